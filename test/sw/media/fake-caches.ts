/** As much of Cache Storage as the media cache uses. A deleted cache lives on, out of reach. */
export function fakeCaches() {
  const all = new Map();
  function createCache() {
    const entries = new Map();
    return {
      keys: async () => [...entries.values()].map(({ request }) => request),
      match: async (url) => entries.get(url)?.response.clone(),
      put: async (request, response) => void entries.set(request.url, { request, response }),
      delete: async (url) => entries.delete(url),
    };
  }
  return {
    keys: async () => [...all.keys()],
    open: async (name) => all.get(name) ?? all.set(name, createCache()).get(name),
    delete: async (name) => all.delete(name),
  };
}

/** Stands for an opaque response, but lets the test read which one it is. */
export function opaque(response: Response): Response {
  const clone = () => opaque(Response.prototype.clone.call(response));
  return Object.defineProperties(response, { type: { value: "opaque" }, clone: { value: clone } });
}

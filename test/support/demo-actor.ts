import type { Login } from "../../server/demo/logins.ts";

/** A server's address, or an address with a function that reaches it without the network. */
export type Target = string | { origin: string; fetch: (request: Request) => Promise<Response> };

type Params = Record<string, unknown>;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Tests read answers freely.
type Answer = Record<string, any>;

/** Someone who uses Zulip's public API, on the demo or on a real server. */
export function actAs(login: Login, target: Target) {
  const { origin, fetch: send } = typeof target === "string" ? { origin: target, fetch } : target;
  let credentials: Promise<{ apiKey: string; email: string; userId: number }> | undefined;

  async function request(method: string, path: string, params: Params | FormData, headers = {}) {
    const url = new URL(`/api/v1${path}`, origin);
    const form = params instanceof FormData ? params : encode(params);
    if (method === "GET") url.search = String(form);
    const response = await send(
      new Request(url, { method, headers, body: method === "GET" ? null : form }),
    );
    return { ...((await response.json()) as Answer), httpStatus: response.status } as Answer;
  }

  function logIn() {
    const params = { username: login.email, password: login.password };
    credentials ??= request("POST", "/fetch_api_key", params)
      .then(succeed)
      .then((answer) => ({ apiKey: answer.api_key, email: answer.email, userId: answer.user_id }));
    return credentials;
  }

  /** Returns the answer even if it is an error. */
  async function call(method: string, path: string, params: Params | FormData = {}) {
    const { email, apiKey } = await logIn();
    return request(method, path, params, { authorization: `Basic ${btoa(`${email}:${apiKey}`)}` });
  }

  const checked =
    (method: string) =>
    (path: string, params?: Params | FormData): Promise<Answer> =>
      call(method, path, params).then(succeed);
  const [get, post] = [checked("GET"), checked("POST")];
  const postMessage = async (params: Params): Promise<number> =>
    (await post("/messages", { ...params, read_by_sender: true })).id;

  return {
    logIn,
    call,
    get,
    post,
    patch: checked("PATCH"),
    delete: checked("DELETE"),
    /** Sends to a channel, given by id or name, and returns the message's id. */
    send: (channel: number | string, topic: string, content: string) =>
      postMessage({ type: "stream", to: channel, topic, content }),
    sendDirect: (userIds: number[], content: string) =>
      postMessage({ type: "direct", to: userIds, content }),
    /** The newest messages of a narrow such as `{ channel: 7, topic: "x" }`, as Markdown. */
    async messages(narrow: Params = {}, count = 1000): Promise<Answer[]> {
      const page = await get("/messages", {
        narrow: Object.entries(narrow).map(([operator, operand]) => ({ operator, operand })),
        anchor: "newest",
        num_before: count,
        num_after: 0,
        apply_markdown: false,
        allow_empty_topic_name: true,
      });
      return page.messages;
    },
    /** Uploads a file and returns its path. */
    async upload(file: File): Promise<string> {
      const form = new FormData();
      form.set("file", file);
      return (await post("/user_uploads", form)).uri;
    },
  };
}

export type Actor = ReturnType<typeof actAs>;

function encode(params: Params): URLSearchParams {
  return new URLSearchParams(
    Object.entries(params)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]),
  );
}

function succeed(answer: Answer): Answer {
  if (answer.result !== "success") throw new Error(`Zulip refused: ${answer.msg} (${answer.code})`);
  return answer;
}

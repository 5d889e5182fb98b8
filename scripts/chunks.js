// Decides which file each module of the page goes into. Left alone, the bundler makes 150 tiny
// ones, which the first visit must all fetch and the first file must all name.

/** What the app opens on. Each is loaded with the entry, and with nothing else, to first paint. */
const FIRST_VIEWS = {
  conversation: "/app/messages/narrow-view.tsx",
  navigation: "/app/shell/navigation.ts",
};

/** What loads later, by where the imported file is. Anything else goes with the other lists. */
const FEATURES = {
  formula: /\/app\/content\/formula/,
  content: /\/app\/content\//,
  login: /\/app\/(login|accounts)\//,
  settings: /\/app\/(settings|storage)\//,
  writing: /\/app\/(compose|drafts|scheduled|emoji|outbox)\//,
  messages: /\/app\/(messages|actions|people|widgets|media)\//,
  background: /\/app\/(background|notifications|share)\b|workbox-window/,
  parts: /\/app\/ui\//,
};

/** These import nothing from a feature, so the login page can have them without the features. */
const LOW_LAYERS = /\/(app\/(ui|link|state)|sw\/(api|model|store))\/[^/]+$|^\0icon:/;

/** Each module's chunk. A chunk imports only from those placed before it, so there is no cycle. */
function place(graph) {
  function reach(roots) {
    const reached = new Set(roots);
    for (const id of reached) graph.getModuleInfo(id).importedIds.forEach((to) => reached.add(to));
    return reached;
  }
  const modules = [...graph.getModuleIds()].map((id) => graph.getModuleInfo(id));
  const chunks = new Map();

  /** Gives each owner what only it needs, and asks `shared` where the rest goes. */
  function divide(rootsByOwner, shared) {
    const owners = new Map();
    for (const [owner, roots] of rootsByOwner) {
      for (const id of reach(roots)) owners.set(id, owners.has(id) ? shared(id) : owner);
    }
    for (const [id, owner] of owners) if (!chunks.has(id)) chunks.set(id, owner);
  }
  const idsOf = (isWanted) => modules.filter(isWanted).map(({ id }) => id);

  divide([["app", idsOf(({ isEntry }) => isEntry)]]);
  divide(
    Object.entries(FIRST_VIEWS).map(([view, path]) => [view, idsOf(({ id }) => id.endsWith(path))]),
    () => "app",
  );
  // One stylesheet compresses better than two, and message lists have the fewest bytes to spare.
  for (const [id, chunk] of chunks) {
    if (chunk === "conversation" && id.endsWith(".css")) chunks.set(id, "app");
  }
  const features = new Map();
  for (const id of idsOf(
    ({ id, dynamicImporters }) => dynamicImporters.length && !chunks.has(id),
  )) {
    const feature = Object.keys(FEATURES).find((name) => FEATURES[name].test(id)) ?? "lists";
    features.set(feature, [...(features.get(feature) ?? []), id]);
  }
  divide(features, (id) => (LOW_LAYERS.test(id) ? "parts" : "shared"));
  return chunks;
}

/** The worker's build names its own input, and the command is built for Node. */
export const isPage = ({ config: { build } }) => !build.rolldownOptions.input && !build.ssr;

/** @returns {import("vite").Plugin} */
export function chunks() {
  let placed = new Map();
  return {
    name: "chunks",
    applyToEnvironment: isPage,
    buildEnd(error) {
      if (!error) placed = place(this);
    },
    outputOptions: (options) => ({
      ...options,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ debugName: "placed", name: (id) => placed.get(id) ?? "app" }],
      },
    }),
  };
}

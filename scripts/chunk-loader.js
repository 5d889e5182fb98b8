// The start of the page's first script, where it stands in for `import()`. See classic-scripts.js.
/* global CHUNKS -- by id: the ids of the chunks that it imports, its script, its stylesheets. */
/* exported importChunk */

const folder = document.currentScript.src;
/** By id: a chunk's exports, or the promise of them. */
const ready = [];

async function importChunk(id) {
  // The first script has its exports only once it has run to its end.
  await Promise.resolve();
  return exportsOf(id);
}

function exportsOf(id) {
  return (ready[id] ??= loadChunk(...CHUNKS[id]).catch((error) => {
    // So that the next use tries again.
    ready[id] = undefined;
    dispatchEvent(new Event("chunkerror"));
    throw error;
  }));
}

async function loadChunk(needs, ...files) {
  // In this order, so that a chunk's styles come after those of the parts that it uses.
  const [imports, script] = await Promise.all([
    Promise.all(needs.map(exportsOf)),
    ...files.map(addFile),
  ]);
  return script.run(importChunk, ...imports);
}

function addFile(name) {
  const isStylesheet = name.endsWith(".css");
  const url = new URL(name, folder);
  const element = document.createElement(isStylesheet ? "link" : "script");
  Object.assign(element, isStylesheet ? { rel: "stylesheet", href: url } : { src: url });
  return new Promise((resolve, reject) => {
    element.onload = () => resolve(element);
    element.onerror = () => reject(new Error(`${name} did not load.`));
    document.head.append(element);
  });
}

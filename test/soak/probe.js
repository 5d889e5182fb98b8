// Added to the page for the soak test. It logs in, hides its tab behind another, and reports each
// numbered topic that the Inbox shows. It sets no timer and never talks to the worker.
const report = (fields) => fetch(`soak-report?${new URLSearchParams(fields)}`);
const seen = new Set();

function once(name, work) {
  if (seen.has(name)) return;
  seen.add(name);
  work();
}

new MutationObserver(() => {
  const buttons = [...document.querySelectorAll("button")];
  const demo = buttons.find(({ textContent }) => textContent === "Try the demo");
  if (demo) once("login", () => demo.click());
  for (const [topic] of document.body.textContent.matchAll(/soak-\d+-end/g)) {
    once(topic, () => report({ topic, visibility: document.visibilityState }));
    once("hide", () => open("icons/icon.svg", "_blank", "noopener"));
  }
}).observe(document.documentElement, { childList: true, subtree: true, characterData: true });

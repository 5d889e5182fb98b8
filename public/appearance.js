// Runs before the first paint, which a module cannot, so that the page never shows in the wrong
// theme. app/settings/appearance.ts writes what this reads, and takes over once it has loaded.
/* global document, localStorage */
try {
  const { theme, fontSize } = JSON.parse(localStorage.getItem("bulb-appearance") ?? "{}");
  if (theme) document.documentElement.dataset.theme = theme;
  if (fontSize) document.documentElement.style.fontSize = fontSize;
} catch {
  // The browser refuses storage, so the system's theme applies.
}

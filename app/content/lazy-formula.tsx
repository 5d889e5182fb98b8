import { signal } from "@preact/signals";

const module = signal<typeof import("./formula.tsx")>();
let requested = false;

/** Shows a formula's TeX until KaTeX's stylesheet has loaded, and for good if it cannot. */
export function LazyFormula({ source }: { source: Element }) {
  if (module.value) return <module.value.Formula source={source} />;
  if (!requested) {
    requested = true;
    import("./formula.tsx").then((loaded) => (module.value = loaded), console.error);
  }
  return <code>{(source.querySelector("annotation") ?? source).textContent}</code>;
}

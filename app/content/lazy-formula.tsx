import { signal } from "@preact/signals";
import { afterFirstPaint } from "../ui/first-paint.ts";

const module = signal<typeof import("./formula.tsx") | null>();
let requested = false;

/** Shows a formula's TeX until KaTeX's stylesheet has loaded, and for good if it cannot. */
export function LazyFormula({ source }: { source: Element }) {
  if (module.value) return <module.value.Formula source={source} />;
  if (!requested) {
    requested = true;
    afterFirstPaint
      .then(async () => (module.value = await import("./formula.tsx")))
      .catch((error: unknown) => {
        console.error(error);
        module.value = null;
      });
  }
  return (
    <code data-unsized={module.value === undefined || undefined}>
      {(source.querySelector("annotation") ?? source).textContent}
    </code>
  );
}

import { classes } from "./classes.ts";

/** Makes a component of an icon's outline. The build turns each Lucide icon into a call of this. */
export function drawIcon(outline: string) {
  return ({ strokeWidth = 2, ...props }: { class?: string; strokeWidth?: number }) => (
    <svg
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      stroke-width={strokeWidth}
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden={"aria-label" in props ? undefined : true}
      {...props}
      class={classes("lucide", props.class)}
    >
      <path d={outline} />
    </svg>
  );
}

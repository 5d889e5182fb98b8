import type { FunctionComponent } from "preact";

/** An icon from lucide-preact. The stylesheet sizes it, so that it grows with the text. */
export type Icon = FunctionComponent<{ class?: string }>;

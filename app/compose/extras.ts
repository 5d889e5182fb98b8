// All of compose that the first paint can do without.
export { LocalContent } from "./local-content.tsx";
export { Tools } from "./tools.tsx";
export { Typists } from "./typing/typists.tsx";

// Compiles each imported Lucide icon to one path, which is a third of the bytes and one element.
import { join } from "node:path";
import * as lucide from "lucide-preact";
import { ROOT } from "./project.js";

const PREFIX = "\0icon:";
const IMPORT = /import \{([^}]+)\} from "lucide-preact";/;

function ellipse({ cx, cy, r, rx = r, ry = r }) {
  return `M${cx - rx} ${cy}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0`;
}

function rect({ x = 0, y = 0, width, height, ry, rx: r = ry ?? 0 }) {
  const corner = (dx, dy) => `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}`;
  const [across, down] = [width - 2 * r, height - 2 * r];
  return (
    `M${Number(x) + Number(r)} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}` +
    `h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}`
  );
}

const OUTLINES = {
  // A path's first move counts from the origin, even when it is written as relative.
  path: ({ d }) => (d.startsWith("m") ? `M0 0${d}` : d),
  line: ({ x1, y1, x2, y2 }) => `M${x1} ${y1} ${x2} ${y2}`,
  polyline: ({ points }) => `M${points}`,
  polygon: ({ points }) => `M${points}z`,
  circle: ellipse,
  ellipse,
  rect,
};

function outlineOf(name) {
  if (!(name in lucide)) throw new Error(`Lucide has no icon named ${name}.`);
  const shapes = lucide[name]({}).props.icon.node;
  return shapes.map(([tag, attributes]) => OUTLINES[tag](attributes)).join("");
}

function importEach(_, names) {
  const bindings = names.match(/\w+( as \w+)?/g).map((binding) => binding.split(" as "));
  return bindings.map(([name, local = name]) => `import ${local} from "icon:${name}";`).join("");
}

/** @type {import("vite").Plugin} */
export const iconModules = {
  name: "icon-modules",
  transform: {
    filter: { code: IMPORT },
    handler: (code) => ({ code: code.replace(IMPORT, importEach), map: null }),
  },
  resolveId: { filter: { id: /^icon:/ }, handler: (id) => `\0${id}` },
  load(id) {
    if (!id.startsWith(PREFIX)) return undefined;
    return `import { drawIcon } from ${JSON.stringify(join(ROOT, "app/ui/draw-icon.tsx"))};
      export default drawIcon(${JSON.stringify(outlineOf(id.slice(PREFIX.length)))});`;
  },
};

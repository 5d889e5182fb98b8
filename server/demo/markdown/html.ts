/** Escapes text for an element's content. Like Zulip, it leaves quotes alone there. */
export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

type Attributes = Record<string, string | number | undefined>;

export function openTag(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeHtml(String(value)).replaceAll('"', "&quot;")}"`,
  );
  return `<${name}${pairs.join("")}>`;
}

export function element(name: string, attributes: Attributes, html: string): string {
  return `${openTag(name, attributes)}${html}</${name}>`;
}

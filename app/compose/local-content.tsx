export function LocalContent({ markdown }: { markdown: string }) {
  return <div class="content">{markdown}</div>;
}

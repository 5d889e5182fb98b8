export function Suggestions({ input }: { input: HTMLInputElement }) {
  return <span hidden>{input.value}</span>;
}

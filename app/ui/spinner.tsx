import "./spinner.css";

/** Without a label it is decorative, for use beside text that says what is happening. */
export function Spinner({ label }: { label?: string }) {
  return <span class="spinner" role={label ? "progressbar" : undefined} aria-label={label} />;
}

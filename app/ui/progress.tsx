import "./progress.css";

/** `value` runs from 0 to 1. */
export function Progress({ label, value }: { label: string; value: number }) {
  const percent = Math.round(Math.min(Math.max(value || 0, 0), 1) * 100);
  return (
    <div class="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div style={`width:${percent}%`} />
    </div>
  );
}

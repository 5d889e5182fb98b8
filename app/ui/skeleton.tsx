import "./skeleton.css";

interface SkeletonProps {
  rows?: number;
  avatar?: boolean;
}

/** Stands in for a list while it loads. It fades in late, so that a quick load shows no flash. */
export function Skeleton({ rows = 5, avatar }: SkeletonProps) {
  return (
    <div class="skeleton" role="progressbar" aria-label="Loading">
      {Array.from({ length: rows }, (_, row) => (
        <div class={avatar ? "skeleton-avatar" : undefined}>
          <span style={`width:${22 + ((row * 7) % 18)}%`} />
          <span style={`width:${90 - ((row * 23) % 45)}%`} />
        </div>
      ))}
    </div>
  );
}

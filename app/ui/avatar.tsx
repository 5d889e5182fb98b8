import "./avatar.css";
import { useLoadFailure } from "./use-load-failure.ts";

interface AvatarProps {
  name: string;
  src?: string | null | undefined;
  /** In pixels at the default text size. */
  size?: number;
  presence?: "active" | "idle" | "offline" | undefined;
}

/** The first letters of a name's first and last words. */
export function initials(name: string): string {
  const [first = "", ...others] = name.match(/(?<=^|\s)[\p{L}\p{N}]\p{M}*/gu) ?? [];
  return (first + (others.at(-1) ?? "")).toUpperCase() || (Array.from(name.trim())[0] ?? "");
}

function hue(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = (hash * 31 + name.charCodeAt(i)) % 360;
  return hash;
}

/** A picture over initials. It is decorative: the name belongs beside it. */
export function Avatar({ name, src, size = 36, presence }: AvatarProps) {
  const { failed, onError } = useLoadFailure(src ?? undefined);
  return (
    <span class="avatar" style={`--size:calc(var(--unit)*${size / 16});--hue:${hue(name)}`}>
      <span class="avatar-initials" aria-hidden="true" data-initials={initials(name)} />
      {src && !failed && <img src={src} alt="" loading="lazy" decoding="async" onError={onError} />}
      {presence && presence !== "offline" && (
        <span class={`avatar-presence avatar-${presence}`} role="img" aria-label={presence} />
      )}
    </span>
  );
}

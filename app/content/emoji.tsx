import { emojiGlyph } from "./emoji-glyph.ts";
import "./emoji.css";
import { useLoadFailure } from "../ui/use-load-failure.ts";

interface EmojiProps {
  /** Zulip's name for it, without colons. */
  name: string;
  /** A Unicode emoji's code. */
  code?: string | undefined;
  /** A custom emoji's picture. */
  src?: string | undefined;
}

/** The system's own glyph, a custom picture, or failing both, `:name:`. */
export function Emoji({ name, code, src }: EmojiProps) {
  const { failed, onError } = useLoadFailure(src);
  const label = name.replaceAll("_", " ");
  if (src && !failed) {
    return <img class="emoji" src={src} alt={`:${name}:`} title={label} onError={onError} />;
  }
  const glyph = !src && code && emojiGlyph(code);
  if (!glyph) return <span class="emoji-name">:{name}:</span>;
  return (
    <span class="emoji" role="img" aria-label={label || glyph} title={label}>
      {glyph}
    </span>
  );
}

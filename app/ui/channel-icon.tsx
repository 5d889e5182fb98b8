import { Archive, Globe, Hash, Lock } from "lucide-preact";

const KINDS = {
  public: { Glyph: Hash, label: undefined },
  private: { Glyph: Lock, label: "Private" },
  "web-public": { Glyph: Globe, label: "Web-public" },
  archived: { Glyph: Archive, label: "Archived" },
};

interface ChannelIconProps {
  kind?: keyof typeof KINDS;
  /** The channel's colour; without it, the nearest `--channel` applies. */
  color?: string | undefined;
}

export function ChannelIcon({ kind = "public", color }: ChannelIconProps) {
  const { Glyph, label } = KINDS[kind];
  return (
    <Glyph
      strokeWidth={2.25}
      style={{ color: "var(--channel-ink)", ...(color && { "--channel": color }) }}
      {...(label && { role: "img", "aria-label": label })}
    />
  );
}

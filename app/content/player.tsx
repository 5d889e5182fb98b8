import { VideoOff, VolumeOff } from "lucide-preact";
import { useLoadFailure } from "../ui/use-load-failure.ts";
import { isPlainClick } from "../ui/plain-click.ts";
import { OUTSIDE } from "./link.tsx";
import "./picture.css";

interface PlayerProps {
  kind: "video" | "audio";
  src: string | undefined;
  name: string;
  href: string;
  download: (() => void) | undefined;
}

/** The browser's own player, or when that fails, a link to the file in the same space. */
export function Player({ kind: Kind, src, name, href, download }: PlayerProps) {
  const { failed, onError } = useLoadFailure(src);
  if (src && !failed) {
    return (
      <Kind
        class={`content-${Kind}`}
        src={src}
        controls
        preload="metadata"
        aria-label={name}
        onError={onError}
      />
    );
  }

  function save(event: MouseEvent) {
    if (!download || !isPlainClick(event)) return;
    event.preventDefault();
    download();
  }

  return (
    <a class={`content-${Kind}`} href={href} {...OUTSIDE} onClick={save}>
      <span class="content-missing">
        {Kind === "video" ? <VideoOff /> : <VolumeOff />}
        <span class="truncate">{name}</span>
        <small>{navigator.onLine ? "Cannot be played here" : "Not on this device"}</small>
      </span>
    </a>
  );
}

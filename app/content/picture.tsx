import { ImageOff, Play } from "lucide-preact";
import { classes } from "../ui/classes.ts";
import { openOverlay } from "../ui/overlays.tsx";
import { Spinner } from "../ui/spinner.tsx";
import { useLoadFailure } from "../ui/use-load-failure.ts";
import { isPlainClick } from "../ui/plain-click.ts";
import { OUTSIDE } from "./link.tsx";
import "./picture.css";

/** A picture, as the lightbox needs it. */
export interface Slide {
  name: string;
  /** Where it lives, on the server or elsewhere. */
  href: string;
  preview: string | undefined;
  full: string | undefined;
  download: (() => void) | undefined;
}

const slides = new WeakMap<Element, Slide>();

/** Opens the lightbox on `picture`, among all those that its view shows. */
async function openLightbox(picture: HTMLElement): Promise<void> {
  const view = picture.closest("main, dialog") ?? picture.closest(".content");
  // Pictures in closed spoilers have no box, and stay secret.
  const shown = [...(view?.querySelectorAll<HTMLElement>(".content-picture") ?? [])].filter(
    (other) => slides.has(other) && other.offsetParent,
  );
  const all = shown.flatMap((other) => slides.get(other) ?? []);
  const { Lightbox } = await import("./lightbox.tsx");
  openOverlay((close) => <Lightbox slides={all} start={shown.indexOf(picture)} onClose={close} />);
}

interface PictureProps {
  slide: Slide;
  /** The style that holds its place; without it, a standard box. */
  space: string | undefined;
  /** The server is still making the thumbnail. */
  pending: boolean;
  /** It stands for a video on another site. */
  isVideoLink: boolean;
}

export function Picture({ slide, space, pending, isVideoLink }: PictureProps) {
  const { failed, onError, retry } = useLoadFailure(slide.preview);

  function open(event: MouseEvent & { currentTarget: HTMLElement }) {
    if (isVideoLink || !isPlainClick(event)) return;
    event.preventDefault();
    retry();
    void openLightbox(event.currentTarget);
  }

  return (
    <a
      ref={(element) => {
        if (element && !isVideoLink) slides.set(element, slide);
      }}
      class={classes("content-picture", isVideoLink && "content-video-link")}
      style={space}
      href={slide.href}
      {...OUTSIDE}
      onClick={open}
    >
      {pending ? (
        <Spinner label={`Preparing ${slide.name}`} />
      ) : slide.preview && !failed ? (
        <img src={slide.preview} alt={slide.name} loading="lazy" onError={onError} />
      ) : (
        <span class="content-missing">
          {!isVideoLink && <ImageOff />}
          <span class="truncate">{slide.name}</span>
          <small>Not on this device</small>
        </span>
      )}
      {isVideoLink && <Play />}
    </a>
  );
}

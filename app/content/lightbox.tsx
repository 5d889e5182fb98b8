import {
  ChevronLeft,
  ChevronRight,
  Download,
  ExternalLink,
  ImageOff,
  X,
  ZoomIn,
  ZoomOut,
} from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { formatNumber } from "../ui/format-number.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { useLoadFailure } from "../ui/use-load-failure.ts";
import { useModal } from "../ui/use-modal.ts";
import "./lightbox.css";
import { OUTSIDE } from "./link.tsx";
import "./picture.css";
import type { Slide } from "./picture.tsx";
import { useZoom } from "./use-zoom.ts";
import type { Zoom } from "./zoom.ts";

const ZOOM_STEP = 1.6;
const PAN_PX = 80;

interface LightboxProps {
  slides: readonly Slide[];
  start: number;
  onClose: () => void;
}

export function Lightbox({ slides, start, onClose }: LightboxProps) {
  const modal = useModal(onClose);
  const [index, setIndex] = useState(start);
  const { zoom, frame, scaleBy, panBy, reset } = useZoom((direction) => {
    if (direction === "down") onClose();
    else step(direction === "left" ? 1 : -1);
  });
  const slide = slides[index];
  if (!slide) return null;

  function step(by: number) {
    setIndex((now) => (now + by + slides.length) % slides.length);
    reset();
  }

  function onKeyDown(event: KeyboardEvent) {
    modal.onKeyDown(event);
    const sideways = (by: number) => (zoom.scale > 1 ? panBy(-by * PAN_PX, 0) : step(by));
    const action = new Map([
      ["ArrowLeft", () => sideways(-1)],
      ["ArrowRight", () => sideways(1)],
      ["ArrowUp", () => panBy(0, PAN_PX)],
      ["ArrowDown", () => panBy(0, -PAN_PX)],
      ["+", () => scaleBy(ZOOM_STEP)],
      ["=", () => scaleBy(ZOOM_STEP)],
      ["-", () => scaleBy(1 / ZOOM_STEP)],
      ["0", reset],
    ]).get(event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  return (
    <dialog {...modal} class="lightbox" aria-label="Image viewer" onKeyDown={onKeyDown}>
      <div class="lightbox-bar">
        <IconButton icon={X} label="Close" onClick={onClose} />
        <p class="truncate" aria-live="polite">
          {slide.name}
        </p>
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => scaleBy(1 / ZOOM_STEP)} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => scaleBy(ZOOM_STEP)} />
        {slide.download ? (
          <IconButton icon={Download} label="Download" onClick={slide.download} />
        ) : (
          <a class="icon-button" href={slide.href} {...OUTSIDE} aria-label="Open the original">
            <ExternalLink />
          </a>
        )}
      </div>
      <div class="lightbox-frame" data-zoomed={zoom.scale > 1} {...frame}>
        <SlideImage key={index} slide={slide} zoom={zoom} />
      </div>
      {slides.length > 1 && (
        <div class="lightbox-bar lightbox-steps">
          <IconButton icon={ChevronLeft} label="Previous image" onClick={() => step(-1)} />
          {`${formatNumber(index + 1)} of ${formatNumber(slides.length)}`}
          <IconButton icon={ChevronRight} label="Next image" onClick={() => step(1)} />
        </div>
      )}
    </dialog>
  );
}

/** Shows the thumbnail at once and the original when it arrives, which offline it may not. */
function SlideImage({ slide, zoom }: { slide: Slide; zoom: Zoom }) {
  const [src, setSrc] = useState(slide.preview ?? slide.full);
  const { failed, onError } = useLoadFailure(src);
  useEffect(() => {
    if (!slide.full) return;
    const original = new Image();
    original.onload = () => setSrc(slide.full);
    original.src = slide.full;
  }, [slide]);

  if (!src || failed) {
    return (
      <p class="content-missing">
        <ImageOff />
        This image is not on this device.
      </p>
    );
  }
  return (
    <img
      src={src}
      alt={slide.name}
      draggable={false}
      style={{ transform: `translate(${zoom.x}px, ${zoom.y}px) scale(${zoom.scale})` }}
      onError={onError}
    />
  );
}

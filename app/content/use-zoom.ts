import { useRef, useState } from "preact/hooks";
import { confine, FITTED, zoomAt, type Point, type Zoom } from "./zoom.ts";

const SWIPE_PX = 60;
const CENTRE = { x: 0, y: 0 };

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** Pinch, wheel, double click and drag for the `img` in a frame. Unzoomed, a drag is a swipe. */
export function useZoom(onSwipe: (direction: "left" | "right" | "down") => void) {
  const ref = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState(FITTED);
  const pointers = useRef(new Map<number, Point>()).current;
  const swipeStart = useRef<Point | undefined>(undefined);

  function change(update: (zoom: Zoom) => Zoom) {
    const frame = ref.current?.getBoundingClientRect();
    const picture = ref.current?.querySelector("img");
    if (frame && picture) setZoom((now) => confine(update(now), picture, frame));
  }
  const scaleBy = (factor: number, at = CENTRE) => change((now) => zoomAt(now, factor, at));
  const panBy = (x: number, y: number) => change((now) => ({ ...now, x: now.x + x, y: now.y + y }));

  function locate({ clientX, clientY }: MouseEvent): Point {
    const box = ref.current?.getBoundingClientRect() ?? new DOMRect();
    return { x: clientX - box.x - box.width / 2, y: clientY - box.y - box.height / 2 };
  }

  function release(event: PointerEvent) {
    pointers.delete(event.pointerId);
    const start = swipeStart.current;
    if (!start) return;
    swipeStart.current = undefined;
    setZoom(FITTED);
    if (event.type === "pointercancel") return;
    const end = locate(event);
    const [x, y] = [end.x - start.x, end.y - start.y];
    if (Math.abs(x) > Math.max(SWIPE_PX, Math.abs(y))) onSwipe(x < 0 ? "left" : "right");
    else if (y > 2 * SWIPE_PX) onSwipe("down");
  }

  const frame = {
    ref,
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      ref.current?.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, locate(event));
      swipeStart.current = pointers.size === 1 && zoom.scale === 1 ? locate(event) : undefined;
    },
    onPointerMove(event: PointerEvent) {
      const from = pointers.get(event.pointerId);
      if (!from) return;
      const to = locate(event);
      pointers.set(event.pointerId, to);
      const other = [...pointers.values()].find((point) => point !== to);
      const start = swipeStart.current;
      if (other) scaleBy(distance(to, other) / Math.max(1, distance(from, other)), other);
      else if (start) setZoom({ scale: 1, x: to.x - start.x, y: Math.max(0, to.y - start.y) });
      else panBy(to.x - from.x, to.y - from.y);
    },
    onPointerUp: release,
    onPointerCancel: release,
    onDblClick: (event: MouseEvent) => scaleBy(zoom.scale > 1 ? 0 : 2.5, locate(event)),
    onWheel(event: WheelEvent) {
      event.preventDefault();
      // A trackpad's pinch arrives as small steps with the Control key.
      scaleBy(Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 400)), locate(event));
    },
  };

  return { zoom, frame, scaleBy, panBy, reset: () => setZoom(FITTED) };
}

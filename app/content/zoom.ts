/** How a picture sits in its frame. Points are measured from the frame's centre. */
export interface Zoom extends Point {
  scale: number;
}

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export const FITTED: Zoom = { scale: 1, x: 0, y: 0 };
const MAX_SCALE = 8;

/** Scales by `factor`, keeping what is under `point` where it is. */
export function zoomAt(zoom: Zoom, factor: number, point: Point): Zoom {
  const scale = Math.min(MAX_SCALE, Math.max(1, zoom.scale * factor));
  const ratio = scale / zoom.scale;
  return {
    scale,
    x: point.x - (point.x - zoom.x) * ratio,
    y: point.y - (point.y - zoom.y) * ratio,
  };
}

/** Stops the picture's edges from being dragged into the frame. */
export function confine({ scale, x, y }: Zoom, picture: Size, frame: Size): Zoom {
  const limit = (offset: number, length: number, room: number) => {
    const slack = Math.max(0, (length * scale - room) / 2);
    return Math.min(slack, Math.max(-slack, offset));
  };
  return {
    scale,
    x: limit(x, picture.width, frame.width),
    y: limit(y, picture.height, frame.height),
  };
}

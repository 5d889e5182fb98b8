import { useLayoutEffect, useRef } from "preact/hooks";

/** Listens on an element that another component rendered, and ahead of that one's handlers. */
export function useListener<Type extends keyof HTMLElementEventMap>(
  target: HTMLElement | null | undefined,
  type: Type,
  listener: (event: HTMLElementEventMap[Type]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const forward = (event: HTMLElementEventMap[Type]) => latest.current(event);
    target?.addEventListener(type, forward, true);
    return () => target?.removeEventListener(type, forward, true);
  }, [target, type]);
}

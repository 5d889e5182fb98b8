const HOLD_MS = 450;
/** A finger that strays further than this is scrolling. */
const DRIFT = 10;

const CONTROLS = ".message-body :is(a, button, input, video, audio)";

/** There is one finger to follow, whatever the number of rows. */
let press: { x: number; y: number; timer: ReturnType<typeof setTimeout> } | undefined;
let hasFired = false;

function cancel(): void {
  clearTimeout(press?.timer);
  press = undefined;
}

/** Handlers for a long press by touch. iOS has no `contextmenu` event, so it is timed here. */
export function longPressHandlers(onPress: (element: Element) => void) {
  return {
    onPointerDown({ pointerType, clientX: x, clientY: y, currentTarget, target }: PointerEvent) {
      cancel();
      hasFired = false;
      // Links and controls have presses of their own, and a selection has its handles.
      if (pointerType !== "touch" || (target as Element).closest(CONTROLS)) return;
      if (getSelection()?.isCollapsed === false) return;
      const fire = () => {
        hasFired = true;
        getSelection()?.removeAllRanges();
        onPress(currentTarget as Element);
      };
      press = { x, y, timer: setTimeout(fire, HOLD_MS) };
    },
    onPointerMove({ clientX, clientY }: PointerEvent) {
      if (press && Math.hypot(clientX - press.x, clientY - press.y) > DRIFT) cancel();
    },
    onPointerUp: cancel,
    onPointerCancel: cancel,
    onContextMenu(event: Event) {
      if (press) event.preventDefault();
    },
    onTouchEnd(event: Event) {
      // Lifting the finger would otherwise click on the sheet that has opened under it.
      if (hasFired && event.cancelable) event.preventDefault();
    },
  };
}

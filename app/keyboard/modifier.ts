// Shortcuts go with Ctrl, or on Apple's devices with Cmd.

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export const MODIFIER_NAME = IS_APPLE ? "⌘" : "Ctrl";

export function holdsModifier({ metaKey, ctrlKey }: KeyboardEvent): boolean {
  return IS_APPLE ? metaKey : ctrlKey;
}

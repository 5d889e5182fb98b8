// Shortcuts go with Ctrl, or on Apple's devices with Cmd.

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export const MODIFIER_NAME = IS_APPLE ? "⌘" : "Ctrl";

export function holdsModifier({ metaKey, ctrlKey }: KeyboardEvent): boolean {
  return IS_APPLE ? metaKey : ctrlKey;
}

/** `event.key`, but on a Russian, Greek or other such layout the Latin letter in the same place. */
export function latinKey({ key, code }: Pick<KeyboardEvent, "key" | "code">): string {
  const isOtherScript = /[^\p{ASCII}\p{Script=Latin}\p{Script=Common}]/u.test(key);
  return (isOtherScript && /^Key(.)$/.exec(code)?.[1]) || key;
}

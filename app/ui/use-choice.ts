import { useLayoutEffect, useState } from "preact/hooks";

/** One that stores the value gives a promise of whether it could. */
export type OnChoice<Value> = (value: Value) => unknown;

/** What a control shows: the user's choice at once, and the old value again if storing it fails. */
export function useChoice<Value>(
  value: Value,
  onChoice: OnChoice<Value>,
): [shown: Value, choose: (value: Value) => void] {
  const [choice, setChoice] = useState<{ value: Value }>();
  useLayoutEffect(() => setChoice(undefined), [value]);

  async function choose(chosen: Value): Promise<void> {
    setChoice({ value: chosen });
    // A stored value is read back a moment after its write has ended.
    if ((await onChoice(chosen)) !== true) setChoice(undefined);
  }
  return [choice ? choice.value : value, (chosen) => void choose(chosen)];
}

import { useEffect, useState } from "preact/hooks";

/** Whether `condition` has held for `ms` without a break. */
export function useHasLasted(condition: boolean, ms: number): boolean {
  const [hasLasted, setHasLasted] = useState(false);
  useEffect(() => {
    setHasLasted(false);
    if (!condition) return undefined;
    const timer = setTimeout(() => setHasLasted(true), ms);
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && hasLasted;
}

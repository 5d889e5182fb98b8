import { useLayoutEffect, useState } from "preact/hooks";

/** Remembers that `src` failed to load, until the connection returns or `retry` is called. */
export function useLoadFailure(src: string | undefined) {
  const [failedSrc, setFailedSrc] = useState<string>();
  const retry = () => setFailedSrc(undefined);
  useLayoutEffect(() => {
    if (failedSrc === undefined) return undefined;
    addEventListener("online", retry);
    return () => removeEventListener("online", retry);
  }, [failedSrc]);
  return {
    failed: src !== undefined && src === failedSrc,
    onError: () => setFailedSrc(src),
    retry,
  };
}

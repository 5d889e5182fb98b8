/** Bulb's mark. It is decorative: the name belongs beside it. `size` is in pixels. */
export function Logo({ size = 32 }: { size?: number }) {
  return <img src="icons/icon.svg" alt="" width={size} height={size} />;
}

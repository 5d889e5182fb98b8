const SIZE_UNITS = ["byte", "kilobyte", "megabyte", "gigabyte", "terabyte"];

// Making a formatter costs far more than using one.
let numberFormat: Intl.NumberFormat | undefined;

export function formatNumber(value: number): string {
  return (numberFormat ??= new Intl.NumberFormat()).format(value);
}

/** "1 message", "2,000 messages". */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "1.5 MB". Units step by 1,024, as Zulip's upload limits do. */
export function formatSize(bytes: number): string {
  let step = 0;
  while (bytes >= 1024 ** (step + 1) && step < SIZE_UNITS.length - 1) step++;
  const amount = bytes / 1024 ** step;
  return amount.toLocaleString(undefined, {
    style: "unit",
    unit: SIZE_UNITS[step],
    unitDisplay: step === 0 ? "long" : "short",
    maximumFractionDigits: amount < 10 ? 1 : 0,
  });
}

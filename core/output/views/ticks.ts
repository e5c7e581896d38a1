import { formatForTable } from "../../text/numbers.ts";

/** Four digits go without a comma, so that years read as years. */
export function tickText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e6 && size < 1e15)
    return value
      .toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 })
      .replace("-", "−");
  return size < 1e4 && size >= 1e-4
    ? String(Number(value.toPrecision(8))).replace("-", "−")
    : formatForTable(value);
}

import { formatForTable } from "../../text/numbers.ts";

/** Past these, a figure is better written with an exponent. */
const MAX_DECIMALS = 7;
const LARGEST = 1e12;

/** "95.1 ± 0.7": a figure with its Monte Carlo error, to no more decimals than that error allows. */
export function formatWithError(value: number | null, error: number | null, scale = 1): string {
  if (value === null) return formatForTable(null);
  const [figure, margin] = [value * scale + 0, Math.abs((error ?? 0) * scale)];
  // An error this far below its figure is only the rounding of a value that never varies.
  if (margin <= 1e-7 * Math.abs(figure)) return formatForTable(Number(figure.toPrecision(7)));
  // An error that starts with a 1 gets a second digit.
  const decimals = Math.max(0, -Math.floor(Math.log10(margin / 2)));
  if (decimals > MAX_DECIMALS || Math.abs(figure) > LARGEST)
    return `${formatForTable(figure)} ± ${formatForTable(Number(margin.toPrecision(2)))}`;
  const fixed = (number: number): string =>
    (Number(number.toFixed(decimals)) + 0)
      .toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
      .replace("-", "−");
  return `${fixed(figure)} ± ${fixed(margin)}`;
}

/** A share for a sentence. Only all is "100%". */
export function formatShare(share: number): string {
  if (share < 1 && share > 0.999) return "over 99.9%";
  return `${Number((100 * share).toPrecision(share < 0.1 ? 2 : 3)).toLocaleString("en-US", { maximumFractionDigits: 8 })}%`;
}

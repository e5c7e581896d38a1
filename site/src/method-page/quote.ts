import { QUANTITIES, type Quantity } from "@recapture/core/result/quantities";
import type { Estimate, Result } from "@recapture/core/result/result";
import { formatForTable, formatInterval, formatRounded } from "@recapture/core/text/numbers";

/** One number of a result, for a sentence. Set one of `of`, `count`, `step`, `statistic` and `is`. */
export interface Quote {
  /** An estimate. */
  of?: Quantity;
  /** Which part of the estimate; `range` reads "714 to 1,663". The default is its value. */
  part?: "value" | "se" | "lower" | "upper" | "range";
  /** One of `working.counts`. */
  count?: string;
  /** The sample, from 1, for an estimate by sample or a count that is a list. */
  sample?: number;
  /** The label of one of `working.steps`. */
  step?: string;
  statistic?: string;
  /** Any number that the page has worked out itself. */
  is?: number;
  /** Decimal places. The default is whole animals, and three figures of any other estimate. */
  digits?: number;
  /** Writes 0.131 as 13.1%. */
  percent?: boolean;
}

function estimateIn(result: Result, { of, sample }: Quote): Estimate | undefined {
  return of && (sample ? result.occasions[sample - 1] : result.estimates)?.[of];
}

function numberIn(result: Result, quote: Quote): unknown {
  const { part = "value", count, sample, step, statistic } = quote;
  if (step) return result.working.steps.find(({ label }) => label === step)?.value;
  if (statistic) return result.statistics[statistic];
  if (!count) return part === "range" ? undefined : estimateIn(result, quote)?.[part];
  const counts = result.working.counts[count];
  return sample && Array.isArray(counts) ? counts[sample - 1] : counts;
}

/** Throws where the result has no such number, so that a mistake stops the build rather than leave a gap. */
export function quoteFigure(quote: Quote, result: () => Result): string {
  const { of, part, is, digits, percent } = quote;
  const animals = of !== undefined && QUANTITIES[of].kind === "animals";
  const estimate = part === "range" && estimateIn(result(), quote);
  const range = estimate && formatInterval(estimate, animals);
  if (range) return range;

  const found = is ?? numberIn(result(), quote);
  if (typeof found !== "number" || !Number.isFinite(found))
    throw new Error(`The result has no number for ${JSON.stringify(quote)}.`);
  const [value, sign] = percent ? [100 * found, "%"] : [found, ""];
  if (digits === undefined && percent) return `${Number(value.toPrecision(3))}%`.replace("-", "−");
  if (digits === undefined) return of ? formatRounded(value, animals) : formatForTable(value);
  const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return value.toLocaleString("en-US", places).replace("-", "−") + sign;
}

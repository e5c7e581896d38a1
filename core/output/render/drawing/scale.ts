import { tickText } from "../../views/ticks.ts";

export interface Scale {
  /** Where a value is drawn. */
  place(value: number): number;
  ticks: { value: number; text: string }[];
}

interface ScaleOptions {
  log?: boolean;
  /** Ticks only at whole numbers: there is no sample 2½. */
  whole?: boolean;
  /** Whether the axis goes on to the next tick at each end. */
  extend?: boolean;
  /** About how many ticks to aim for. */
  count?: number;
}

const ROUND_STEPS = [1, 2, 5];

function multiples(low: number, high: number, step: number): number[] {
  const first = Math.floor(low / step + 1e-9);
  return Array.from({ length: Math.ceil(high / step - 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

/** Round values, from one at or below `low` to one at or above `high`. */
function roundValues(low: number, high: number, { log, whole, count = 6 }: ScaleOptions): number[] {
  if (log) {
    const powers = multiples(Math.log10(low), Math.log10(high), 1);
    const all = powers.flatMap((power) =>
      (powers.length > 4 ? [1] : ROUND_STEPS).map((step) => step * 10 ** power),
    );
    return all.filter((_, i) => !(all[i + 1] <= low) && !(all[i - 1] >= high));
  }
  const least = Math.max((high - low) / count, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  return multiples(low, high, power * (ROUND_STEPS.find((step) => step * power >= least) ?? 10));
}

/** A scale that has room for the values, between two places on the page. */
export function scaleOf(
  values: readonly number[],
  [start, end]: [number, number],
  options: ScaleOptions,
): Scale {
  const usable = values.filter((value) => Number.isFinite(value) && (!options.log || value > 0));
  let low = usable.reduce((a, b) => Math.min(a, b), usable[0] ?? 1);
  let high = usable.reduce((a, b) => Math.max(a, b), low);
  // Values that differ only by rounding error need an axis as much as one value does.
  if (high - low <= 1e-9 * Math.abs(high))
    [low, high] = options.log ? [low / 2, high * 2] : [low === 0 ? 0 : low - 1, high + 1];
  const round = roundValues(low, high, options);
  if (options.extend) [low, high] = [Math.min(low, round[0]), Math.max(high, round[round.length - 1])];
  const along = options.log ? Math.log : (value: number): number => value;
  return {
    place: (value) =>
      start + ((end - start) * (along(Math.max(value, low)) - along(low))) / (along(high) - along(low)),
    ticks: round
      .filter((value) => value >= low && value <= high)
      .map((value) => ({ value, text: tickText(value + 0) })),
  };
}

import type { Random } from "./random.ts";

/** A distribution on the whole numbers whose log chances lie on a concave curve. */
export interface LogConcave {
  least: number;
  most: number;
  mode: number;
  /** It sets the speed only, so a rough value serves. */
  variance: number;
  /** The log of the chance of x, up to a constant. */
  logWeight(x: number): number;
}

export type Sampler = (random: Random) => number;

/** A geometric series that lies over one tail. `start` is the first value in the tail. */
interface Tail {
  start: number;
  logHeight: number;
  slope: number;
  area: number;
}

/**
 * Rejection sampling, under an envelope that is flat about the mode and geometric beyond. Log-concavity keeps the
 * envelope above the distribution, so the draws are exact, and most are accepted however wide it is.
 */
export function logConcaveSampler({ least, most, mode, variance, logWeight }: LogConcave): Sampler {
  if (least === most) return () => least;
  const logWeightAtMode = logWeight(mode);
  const halfWidth = Math.max(1, Math.round(Math.sqrt(variance)));

  const tailOf = (direction: number): Tail => {
    const start = mode + direction * (halfWidth + 1);
    if (start < least || start > most) return { start, logHeight: 0, slope: -1, area: 0 };
    const logHeight = logWeight(start) - logWeightAtMode;
    // A chord, where the difference between neighbours would be lost in rounding at counts near 1e9.
    const back = Math.ceil(halfWidth / 8);
    const slope = (logHeight + logWeightAtMode - logWeight(start - direction * back)) / back;
    return { start, logHeight, slope, area: Math.exp(logHeight) / -Math.expm1(slope) };
  };
  const [left, right] = [tailOf(-1), tailOf(1)];
  const first = Math.max(least, mode - halfWidth);
  const flat = Math.min(most, mode + halfWidth) - first + 1;

  const chanceOf = (x: number, envelope: number): number =>
    Math.exp(logWeight(x) - logWeightAtMode - envelope);
  /** Most draws fall on the flat part, and a sampler may serve a whole simulation. */
  const flatChances: number[] = [];
  return (random) => {
    for (;;) {
      const position = random() * (flat + left.area + right.area);
      if (position < flat) {
        const at = Math.floor(position);
        flatChances[at] ??= chanceOf(first + at, 0);
        if (random() < flatChances[at]) return first + at;
        continue;
      }
      const tail = position < flat + left.area ? left : right;
      const steps = Math.floor(Math.log(1 - random()) / tail.slope);
      const x = tail === left ? tail.start - steps : tail.start + steps;
      if (x >= least && x <= most && random() < chanceOf(x, tail.logHeight + steps * tail.slope)) return x;
    }
  };
}

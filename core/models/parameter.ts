// A parameter turns some of the optimiser's coordinates into the real values that a likelihood reads.

export interface Parameter {
  /** The bounds of its coordinates. A coordinate whose bounds are equal is held there. */
  lower: number[];
  upper: number[];
  /** Coordinates inside their bounds, no two alike, at which nothing is confounded by coincidence. */
  typical: number[];
  /** The real values. The engine sets them, and the family reads them. */
  real: Float64Array;
  /** The family adds the derivative of its log-likelihood with respect to each real value here. */
  byReal: Float64Array;
  /** The distance over which the likelihood changes much with coordinate j, when that is at `value`. */
  unit(value: number, j: number): number;
  /** Sets `real` from its own coordinates. */
  set(x: Float64Array): void;
  /** The chain rule: writes the gradient with respect to its coordinates into a list of zeros. */
  chain(into: Float64Array): void;
  /** Whether its coordinates are logarithms, whose link can make the Hessian indefinite far from the maximum. */
  logarithmic?: boolean;
}

/** Spread evenly over (0, 1) without ever repeating. */
export function quasiRandom(j: number): number {
  return ((j + 1) * Math.SQRT2) % 1;
}

/** Below this, a difference would be lost in rounding. */
const MIN_UNIT = 1e-4;

/** The unit of a coordinate that lies `distance` from a bound at which its logarithm is infinite. */
export function unitNear(distance: number): number {
  return distance === 0 ? 0.01 : Math.max(distance, MIN_UNIT);
}

/** Real values that have no formula, and are their own coordinates. */
export function plainParameter(
  typical: number[],
  lower: number,
  upper: number,
  unit: Parameter["unit"] = () => 1,
): Parameter {
  const [real, byReal] = [new Float64Array(typical.length), new Float64Array(typical.length)];
  return {
    lower: typical.map(() => lower),
    upper: typical.map(() => upper),
    typical,
    real,
    byReal,
    unit,
    set: (x) => real.set(x),
    chain: (into) => into.set(byReal),
  };
}

/** Numbers from 0 to `most`, whose coordinates are log(1 + number). */
export function countParameter(typical: number[], most: number): Parameter {
  const plain = plainParameter(typical.map(Math.log1p), 0, Math.log1p(most));
  const { real, byReal } = plain;
  return {
    ...plain,
    logarithmic: true,
    set(x) {
      for (let j = 0; j < real.length; j++) real[j] = Math.expm1(x[j]);
    },
    chain(into) {
      for (let j = 0; j < real.length; j++) into[j] = byReal[j] * (1 + real[j]);
    },
  };
}

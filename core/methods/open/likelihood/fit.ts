import { covarianceAt, type Surface } from "../../../numerics/curvature.ts";
import { flatDirections, gradientsOf, isEstimable } from "../../../numerics/estimable.ts";
import { maximise, type Summit } from "../../../numerics/maximise.ts";
import type { Peak } from "../../../numerics/profile-limit.ts";
import { sumOver } from "../../../numerics/sums.ts";
import { ENOUGH_RECAPTURES } from "../../warnings.ts";
import type { Trellis } from "../trellis.ts";

export interface Model extends Surface {
  /** The parameters that give about this survival and capture probability throughout. */
  level(phi: number, p: number): number[];
  typical: number[];
  unitsAt(x: readonly number[]): number[];
  /** The expected values of the sufficient statistics: all that the data can tell of the parameters. */
  expected(x: readonly number[]): number[];
}

/** A function of the parameters, at the fit. */
export interface Derived {
  value: number;
  variance: number;
  /** Whether the fit fixes it; and whether a study of this design would, wherever the fit fell. */
  fixedHere: boolean;
  identifiable: boolean;
}

export interface Fit extends Peak {
  /** The number that can be told apart. One that falls on a boundary still counts. */
  parameters: number;
  derive(f: (x: readonly number[]) => number[]): Derived[];
}

/** Sparse data can have one peak where animals live long and hide, and another where they do neither. */
const STARTS = [
  [0.7, 0.5],
  [0.95, 0.1],
  [0.15, 0.97],
] as const;

/** A later start must do better by more than rounding to replace an earlier one. */
const BETTER = 1e-7;

/** A point, and the directions from it in which the data can tell nothing. */
interface Place {
  x: number[];
  units: number[];
  flat: number[][];
}

function placeOf(model: Model, x: number[]): Place {
  const units = model.unitsAt(x);
  return { x, units, flat: flatDirections(gradientsOf(model.expected, x, units), x.length) };
}

/** The maximum, with its statistics. `measured` goes on to all that errors and intervals need. */
export function fitModel(
  model: Model,
  { recaptured, seenAgain }: Trellis,
): { statistics: Record<string, number>; measured(): Fit } {
  const sparse = Math.min(...recaptured.slice(1), ...seenAgain.slice(0, -1)) < ENOUGH_RECAPTURES;
  const starts = STARTS.slice(0, sparse ? STARTS.length : 1).map(([phi, p]) => model.level(phi, p));
  const summit = starts
    .map((start) => maximise(model, start))
    .reduce((best, next) => (next.height > best.height + (best.converged ? BETTER : -BETTER) ? next : best));
  const anywhere = placeOf(model, model.typical);
  const parameters = summit.x.length - anywhere.flat.length;
  let fit: Fit | undefined;
  return {
    statistics: fitStatistics({ height: summit.height, parameters }),
    measured() {
      fit ??= measure(model, summit, starts[0], anywhere);
      return fit;
    },
  };
}

/** Steps times parameters: about 3 s of profile searches, and twice what an ordinary sparse study needs. */
const PROFILE_WORK = 6e5;

function measure(model: Model, summit: Summit, inside: number[], anywhere: Place): Fit {
  const covariance = covarianceAt(model, summit.x);
  const here = placeOf(model, summit.x);
  return {
    ...summit,
    surface: model,
    covariance,
    inside,
    allowance: { steps: PROFILE_WORK / summit.x.length },
    parameters: summit.x.length - anywhere.flat.length,
    derive(f) {
      const [gradients, typical] = [here, anywhere].map(({ x, units }) => gradientsOf(f, x, units));
      return f(summit.x).map((value, i) => {
        const g = gradients[i].map((change, j) => change / here.units[j]);
        const fixedHere = isEstimable(gradients[i], here.flat);
        return {
          value,
          variance: sumOver(
            g.length,
            (a) => g[a] && g[a] * sumOver(g.length, (b) => covariance[a][b] * g[b]),
          ),
          fixedHere,
          identifiable: fixedHere && isEstimable(typical[i], anywhere.flat),
        };
      });
    },
  };
}

export function fitStatistics({
  height,
  parameters,
}: Pick<Fit, "height" | "parameters">): Record<string, number> {
  return { logLikelihood: height, parameters, aic: 2 * parameters - 2 * height };
}

// The likelihood of Borchers and Efford (2008), conditional on detection, and its gradient. An animal adds
//
//   ln ∫ Pr(history | centre) − ln a,   where a = ∫ (1 − e^−ΣH) is its effective area.
//
// The integrals are sums over a grid. A detector's hazard h is its usage times −ln(1 − g), or times g for counts, and
// H is the sum of the hazards in a sample. Pr(history | centre) is e^−ΣH, times a factor for each detection:
//
//   proximity   (1 − e⁻ʰ) / e⁻ʰ      = eʰ − 1
//   count       hʸ / y!              for y visits
//   trap        (1 − e⁻ᴴ)(h/H) / e⁻ᴴ = h (eᴴ − 1)/H
import { MICROSECONDS_PER_STEP } from "../../models/model.ts";
import type { Parameter } from "../../models/parameter.ts";
import { countWork } from "../../numerics/work.ts";
import { distanceTerm } from "./detection-function.ts";
import type { Curve, Exposure, Histories, History, Setting, Terms } from "./histories.ts";

type Real = Pick<Parameter, "real" | "byReal">;

/** Keeps a hazard finite where g₀ is 1 and a point lies on a detector. */
const MAX_CHANCE = 1 - 1e-12;

/** Below this logarithm of the detection function, a detection's factor is in proportion to g. */
const MIN_LOG_SHAPE = -300;

export interface ArrayLikelihood {
  /** The pairs of a detector and a point within its reach. */
  pairs: number;
  /** At each point, the chance that an animal of this group is ever detected. */
  chanceOfDetection(group: Histories): Float64Array;
  effectiveArea(group: Histories): number;
  /**
   * Returns each history's log-likelihood, and adds the derivatives of their total to `byReal`. To `centres`, it adds
   * the animals that are expected to have their centre at each point, given their histories.
   */
  evaluate(group: Histories, centres?: Float64Array): number[];
}

/** The likelihood of one array's groups of animals, which take turns with the same working space. */
export function arrayLikelihood(
  { array, detectorType, detection, grid, reach }: Setting,
  capture: Real,
  scale: Real,
): ArrayLikelihood {
  const { power } = detection;
  const [isCount, isProximity] = [detectorType === "count", detectorType === "proximity"];
  const size = grid.area.length;
  const { x, y } = grid;
  function distanceTerms(points: Int32Array, k: number, into: Float64Array): Float64Array {
    for (let j = 0; j < points.length; j++)
      into[j] = distanceTerm(detection, x[points[j]] - array.x[k], y[points[j]] - array.y[k]);
    return into;
  }
  const near = array.detectors.map((_, k) => grid.within(array.x[k], array.y[k], reach));
  const pairs = near.reduce((total, { length }) => total + length, 0);
  const terms = near.map((points, k) => distanceTerms(points, k, new Float64Array(points.length)));

  const decayOf = (curve: Curve): number => scale.real[curve.scale] ** -power;

  // For each exposure, H at each point and the derivative of the log-likelihood with respect to it. For each curve
  // and detector, the derivative of the unit hazard with respect to g₀ at each point nearby.
  const [H, byH]: Float64Array[][] = [[], []];
  const slopes: Float64Array[][] = [];
  const [hazards, chances, spare] = [0, 1, 2].map(() => new Float64Array(size));
  const elasticities: Float64Array[] = [];

  /** The detection function at each pair, for the latest σ. Curves that differ only in g₀ share it. */
  const shapes = terms.map(({ length }) => new Float64Array(length));
  let decayOfShapes = Number.NaN;
  function setShapes(decay: number): void {
    if (decay === decayOfShapes) return;
    decayOfShapes = decay;
    terms.forEach((term, k) => {
      const shape = shapes[k];
      for (let j = 0; j < term.length; j++) shape[j] = Math.exp(-decay * term[j]);
    });
  }

  function setHazards(exposures: readonly Exposure[]): Map<Curve, Exposure[]> {
    for (const { place } of exposures) {
      H[place] = H[place]?.fill(0) ?? new Float64Array(size);
      byH[place] = byH[place]?.fill(0) ?? new Float64Array(size);
    }
    const byCurve = Map.groupBy(exposures, ({ curve }) => curve);
    [...byCurve].forEach(([curve, own], c) => {
      setShapes(decayOf(curve));
      slopes[c] ??= terms.map(({ length }) => new Float64Array(length));
      near.forEach((points, k) => {
        const [g0, shape, slope] = [capture.real[curve.capture[k]], shapes[k], slopes[c][k]];
        for (let j = 0; j < points.length; j++) {
          hazards[j] = hazardOf(g0 * shape[j], isCount);
          slope[j] = hazardSlope(g0 * shape[j], isCount) * shape[j];
        }
        for (const { place, effort } of own) {
          const [total, usage] = [H[place], effort[k]];
          for (let j = 0; usage > 0 && j < points.length; j++) total[points[j]] += usage * hazards[j];
        }
      });
    });
    return byCurve;
  }

  /** Adds derivatives with respect to g₀, and with respect to ln g weighted by the distance term. */
  function addSlopes(curve: Curve, k: number, byG0: number, byLogGTimesTerm: number): void {
    capture.byReal[curve.capture[k]] += byG0;
    scale.byReal[curve.scale] += (byLogGTimesTerm * power * decayOf(curve)) / scale.real[curve.scale];
  }

  /** The chain rule, from each H back to g₀ and σ. */
  function chainHazards(byCurve: Map<Curve, Exposure[]>): void {
    [...byCurve].forEach(([curve, own], c) => {
      near.forEach((points, k) => {
        const [term, slope] = [terms[k], slopes[c][k]];
        let [byG0, weighted] = [0, 0];
        for (const { place, effort } of own) {
          const [byTotal, usage] = [byH[place], effort[k]];
          for (let j = 0; usage > 0 && j < points.length; j++) {
            const part = usage * byTotal[points[j]] * slope[j];
            byG0 += part;
            weighted += part * term[j];
          }
        }
        addSlopes(curve, k, byG0, weighted * capture.real[curve.capture[k]]);
      });
    });
  }

  /** Sets `chances` to 1 − e^−ΣH at every point, and returns the effective area. */
  function integrateDetection(undetected: Terms<Exposure>): number {
    chances.fill(0);
    for (const [{ place }, times] of undetected)
      for (let m = 0; m < size; m++) chances[m] += times * H[place][m];
    let area = 0;
    for (let m = 0; m < size; m++) {
      chances[m] = -Math.expm1(-chances[m]);
      area += grid.area[m] * chances[m];
    }
    return area;
  }

  /** Sets `chances` to ln Pr(history | centre) at each of its points. */
  function setLogChances({ points, exposures, visits, held }: History): void {
    chances.fill(0, 0, points.length);
    for (const [{ place }, times] of exposures) {
      const total = H[place];
      for (let j = 0; j < points.length; j++) chances[j] -= times * total[points[j]];
    }
    for (const [{ place }, times] of held) {
      const total = H[place];
      for (let j = 0; j < points.length; j++) chances[j] += times * logHeld(total[points[j]]);
    }
    visits.forEach(([{ curve, detector, usage }, times], v) => {
      const [g0, decay] = [capture.real[curve.capture[detector]], decayOf(curve)];
      if (!(elasticities[v]?.length >= points.length)) elasticities[v] = new Float64Array(points.length);
      const [elasticity, term] = [elasticities[v], distanceTerms(points, detector, spare)];
      for (let j = 0; j < points.length; j++) {
        const logShape = -decay * term[j];
        const g = g0 * Math.exp(Math.max(logShape, MIN_LOG_SHAPE));
        const h = usage * hazardOf(g, isCount);
        const factor = isProximity ? Math.expm1(h) : h;
        chances[j] += times * (Math.log(factor) + Math.min(0, logShape - MIN_LOG_SHAPE));
        // d ln factor / d ln g
        elasticity[j] = (g * usage * hazardSlope(g, isCount) * (isProximity ? 1 + factor : 1)) / factor;
      }
    });
  }

  /** Returns ln ∫ Pr(history | centre), and turns `chances` into the animals expected at each of its points. */
  function integrateHistory({ points, animals }: History): number {
    let largest = Number.NEGATIVE_INFINITY;
    for (let j = 0; j < points.length; j++) largest = Math.max(largest, chances[j]);
    let integral = 0;
    for (let j = 0; j < points.length; j++) {
      chances[j] = grid.area[points[j]] * Math.exp(chances[j] - largest);
      integral += chances[j];
    }
    for (let j = 0; j < points.length; j++) chances[j] *= animals / integral;
    return Number.isFinite(largest) ? largest + Math.log(integral) : largest;
  }

  /** The gradient of ln ∫ Pr is the mean, over the probable centres, of the gradient of ln Pr. */
  function addHistoryGradient({ points, exposures, visits, held }: History): void {
    for (const [{ place }, times] of exposures) {
      const byTotal = byH[place];
      for (let j = 0; j < points.length; j++) byTotal[points[j]] -= times * chances[j];
    }
    for (const [{ place }, times] of held) {
      const [total, byTotal] = [H[place], byH[place]];
      for (let j = 0; j < points.length; j++)
        byTotal[points[j]] += times * chances[j] * logHeldSlope(total[points[j]]);
    }
    visits.forEach(([{ curve, detector }, times], v) => {
      const [elasticity, term] = [elasticities[v], distanceTerms(points, detector, spare)];
      let [byLogG, weighted] = [0, 0];
      for (let j = 0; j < points.length; j++) {
        const part = times * chances[j] * elasticity[j];
        byLogG += part;
        weighted += part * term[j];
      }
      addSlopes(curve, detector, byLogG / capture.real[curve.capture[detector]], weighted);
    });
  }

  function effectiveArea({ undetected }: Histories): number {
    countWork(MICROSECONDS_PER_STEP * ((0.4 + 0.55 * undetected.length) * pairs + size));
    setHazards(undetected.map(([exposure]) => exposure));
    return integrateDetection(undetected);
  }

  return {
    pairs,
    effectiveArea,
    chanceOfDetection(group) {
      effectiveArea(group);
      return chances.slice();
    },
    evaluate({ exposures, histories, undetected }, centres) {
      const byCurve = setHazards(exposures);
      const a = integrateDetection(undetected);
      const n = histories.reduce((total, { animals }) => total + animals, 0);
      for (const [{ place }, times] of undetected)
        for (let m = 0; m < size; m++) byH[place][m] -= (n / a) * times * grid.area[m] * (1 - chances[m]);
      const logLikelihoods = histories.map((history) => {
        setLogChances(history);
        const logIntegral = integrateHistory(history);
        addHistoryGradient(history);
        if (centres) for (const [j, m] of history.points.entries()) centres[m] += chances[j];
        return logIntegral - Math.log(a);
      });
      chainHazards(byCurve);
      return logLikelihoods;
    },
  };
}

/** The hazard of one unit of usage. */
function hazardOf(g: number, isCount: boolean): number {
  return isCount ? g : -Math.log1p(-Math.min(g, MAX_CHANCE));
}

function hazardSlope(g: number, isCount: boolean): number {
  return isCount ? 1 : 1 / (1 - Math.min(g, MAX_CHANCE));
}

/** Below this H, the first term of a series is exact to rounding, or nearly. */
const SMALL_HAZARD = 1e-5;

/** ln((eᴴ − 1)/H) */
function logHeld(H: number): number {
  return H < SMALL_HAZARD ? H / 2 : H + Math.log(-Math.expm1(-H) / H);
}

function logHeldSlope(H: number): number {
  return H < SMALL_HAZARD ? 0.5 : -1 / Math.expm1(-H) - 1 / H;
}

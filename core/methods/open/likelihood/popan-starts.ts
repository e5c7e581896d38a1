import type { Setup } from "../../../models/family.ts";
import type { Heterogeneity, Mixture } from "../../../models/mixture.ts";
import { modelObjective } from "../../../models/model.ts";
import { isFreeBySample } from "../../../models/rate.ts";
import { maximise } from "../../../numerics/maximise.ts";
import { mean, sum } from "../../../numerics/sums.ts";
import { firstCaptures } from "../../../study/tallies.ts";
import type { Trellis } from "../trellis.ts";
import { recaptureLikelihood } from "./cjs-model.ts";
import { rateStarts } from "./rates.ts";

export type PopanSetup = Setup<Trellis, "survival" | "capture" | "entry", { heterogeneity: Heterogeneity }>;

/**
 * Past this many first captures to each recapture, POPAN's maximum lies on a narrow ridge, so the search starts
 * from the Cormack-Jolly-Seber fit. A judgement: that start costs an extra fit.
 */
const FEW_MARKS = 50;

/** The rates that the recaptures alone suggest, kept just off their bounds. */
function nearRecaptureFit(setup: PopanSetup, start: number[]): number[] {
  const shrinkage = 1e-3 / sum(setup.data.caught);
  const parameters = [setup.rates.survival, setup.rates.capture];
  return maximise(modelObjective({ ...recaptureLikelihood(setup), parameters }), start).x.map(
    (at, j) => at + shrinkage * (start[j] - at),
  );
}

/** Each start of the rates, with the entries that would then give the first captures. `animals` go by stratum. */
export function popanStarts(setup: PopanSetup, animals: number[], mixture: Mixture): number[][] {
  const { data, frame, startAt } = setup;
  const { survival, capture, entry } = setup.rates;
  const u = firstCaptures(data);
  const V = frame.variants;
  const fewMarks = sum(u) > FEW_MARKS * sum(data.recaptured);
  const logRatios = animals.slice(1).map((count) => Math.log(count / animals[0]));
  const starts = rateStarts(data).map((start) => {
    const plain = startAt(start).slice(0, survival.lower.length + capture.lower.length);
    const x = fewMarks ? nearRecaptureFit(setup, plain) : plain;
    survival.set(Float64Array.from(x.slice(0, survival.lower.length)));
    capture.set(Float64Array.from(x.slice(survival.lower.length)));
    const U = u.map((count, i) => (count * (animals[0] / sum(animals)) + 0.5) / (capture.real[i * V] || 1));
    const staying = (i: number): number =>
      i < 0 ? 0 : U[i] * (1 - capture.real[i * V]) * survival.real[i * V];
    const [initial, ...B] = U.map((present, i) => Math.max(present - staying(i - 1), present / 20));
    const entries = isFreeBySample(entry)
      ? (cell: number): number => B[Math.floor(cell / V) % u.length]
      : mean(B);
    return [...x, ...entry.startAt(entries), Math.log1p(initial), ...logRatios];
  });
  return Array.from({ length: Math.max(starts.length, mixture.starts.length) }, (_, s) => [
    ...starts[s % starts.length],
    ...mixture.starts[s % mixture.starts.length],
  ]);
}

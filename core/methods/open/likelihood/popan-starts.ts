import type { Mixture } from "../../../models/mixture.ts";
import { modelObjective } from "../../../models/model.ts";
import { maximise } from "../../../numerics/maximise.ts";
import { sum } from "../../../numerics/sums.ts";
import { firstCaptures } from "../../../study/tallies.ts";
import type { Trellis } from "../trellis.ts";
import { cjsModel } from "./cjs-model.ts";
import { type Rates, rateStarts } from "./rates.ts";

/**
 * Past this many first captures to each recapture, POPAN's maximum lies on a narrow ridge, so the search starts
 * from the Cormack-Jolly-Seber fit. A judgement: that start costs an extra fit.
 */
const FEW_MARKS = 50;

/** The rates that the recaptures alone suggest, kept just off their bounds. */
function nearRecaptureFit(data: Trellis, rates: Rates, start: number[]): number[] {
  const shrinkage = 1e-3 / sum(data.caught);
  return maximise(modelObjective(cjsModel(data, rates)), start).x.map(
    (at, j) => at + shrinkage * (start[j] - at),
  );
}

/** Each start of the rates, with the entries that would then give the first captures. `animals` go by stratum. */
export function popanStarts(data: Trellis, rates: Rates, animals: number[], mixture: Mixture): number[][] {
  const { frame, survival, capture } = rates;
  const u = firstCaptures(data);
  const V = frame.variants;
  const fewMarks = sum(u) > FEW_MARKS * sum(data.recaptured);
  const logRatios = animals.slice(1).map((count) => Math.log(count / animals[0]));
  const starts = rateStarts(data, rates).map((plain) => {
    const x = fewMarks ? nearRecaptureFit(data, rates, plain) : plain;
    survival.set(Float64Array.from(x.slice(0, survival.lower.length)));
    capture.set(Float64Array.from(x.slice(survival.lower.length)));
    const U = u.map((count, i) => (count * (animals[0] / sum(animals)) + 0.5) / capture.real[i * V]);
    const staying = (i: number): number =>
      i < 0 ? 0 : U[i] * (1 - capture.real[i * V]) * survival.real[i * V];
    return [
      ...x,
      ...U.map((present, i) => Math.log1p(Math.max(present - staying(i - 1), present / 20))),
      ...logRatios,
    ];
  });
  return Array.from({ length: Math.max(starts.length, mixture.starts.length) }, (_, s) => [
    ...starts[s % starts.length],
    ...mixture.starts[s % mixture.starts.length],
  ]);
}

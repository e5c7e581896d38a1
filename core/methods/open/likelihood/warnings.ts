// What both models refuse, and what they warn of.

import { notEstimable, tooLarge } from "../../../errors.ts";
import type { ModelFit } from "../../../models/fit.ts";
import type { Rate } from "../../../models/rate.ts";
import type { EstimateSet } from "../../../models/strata.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Quantity } from "../../../result/quantities.ts";
import type { Warning } from "../../../result/result.ts";
import { type MessageText, msg } from "../../../text/message.ts";
import { pluralize } from "../../../text/wording.ts";
import { fitWarnings } from "../../results/model-output.ts";
import { fewRecaptures, warning } from "../../results/warnings.ts";
import { checkThreeSamples, type Trellis } from "../trellis.ts";

/** For a model with parameters for each sample, whose worst cost grows as the fourth power of the samples. */
export const MAX_FITTED_SAMPLES = 60;
/** For POPAN with survival or capture varying as well as entry. At this, sparse data take it about 3 s. */
export const MAX_VARYING_POPAN_SAMPLES = 30;

export function checkFittable(title: string, { times, recaptured }: Trellis): void {
  checkThreeSamples(title, times);
  if (sum(recaptured) === 0) {
    throw notEstimable("No animal was caught twice, so nothing can be said of survival or capture.", []);
  }
}

/** `wayOut` finishes a sentence. The options that merge or choose samples exist only for a study. */
export function checkSampleLimit(
  subject: string,
  { times, study }: Pick<Trellis, "times" | "study">,
  wayOut: MessageText,
  most = MAX_FITTED_SAMPLES,
): void {
  if (times.length <= most) return;
  throw tooLarge(
    msg`${subject} takes at most ${most} samples, and this study has ${pluralize(times.length, "sample")}. ${study ? msg`Merge samples with "pool", keep some with "occasions"` : "Enter fewer samples"}, or ${wayOut}.`,
    { value: times.length },
  );
}

/** `sets` are the whole study's estimates and each stratum's. `absent` says which the model never has. */
export function openWarnings(
  fit: ModelFit,
  trellis: Trellis,
  capture: Rate,
  sets: readonly EstimateSet[],
  absent: (quantity: Quantity, sample?: number) => boolean = () => false,
): Warning[] {
  const afterEnd = (name: Quantity, i?: number): boolean =>
    i === trellis.times.length - 1 && (name === "survival" || name === "recruits");
  const warnings = [
    ...fewRecaptures(sum(trellis.recaptured)),
    ...fitWarnings(fit, sets, (name, i) => afterEnd(name, i) || absent(name, i)),
  ];
  const consequence = !capture.bySample
    ? msg`which counts against the constant capture probability. [If no one sampled then, leave it out${trellis.study ? msg` with "occasions"` : ""}.]`
    : "so it tells nothing of the animals present then.";
  trellis.caught.forEach((count, i) => {
    if (count === 0)
      warnings.push(warning("empty-sample", msg`Sample ${i + 1} caught nothing, ${consequence}`, i + 1));
  });
  return warnings;
}

// What both models refuse, and what they warn of.

import { notEstimable, tooLarge } from "../../../errors.ts";
import type { DeclaredModel } from "../../../models/family.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Quantity } from "../../../result/quantities.ts";
import type { Warning } from "../../../result/result.ts";
import { type MessageText, msg } from "../../../text/message.ts";
import { pluralize } from "../../../text/wording.ts";
import { fitWarnings } from "../../results/fit-warnings.ts";
import type { Fitted } from "../../results/model-output.ts";
import { fewRecaptures, warning } from "../../results/warnings.ts";
import { checkThreeSamples, type Trellis } from "../trellis.ts";
import type { RecaptureSetup } from "./rates.ts";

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

/** `absent` says which of a family's own estimates the model never has. */
export function openWarnings(
  fitted: Fitted<DeclaredModel & RecaptureSetup>,
  absent?: (quantity: Quantity, sample?: number) => boolean,
): Warning[] {
  const { data: trellis, rates } = fitted.model;
  const warnings = [...fewRecaptures(sum(trellis.recaptured)), ...fitWarnings(fitted, absent)];
  const consequence = !rates.capture.bySample
    ? msg`which counts against the constant capture probability. [If no one sampled then, leave it out${trellis.study ? msg` with "occasions"` : ""}.]`
    : "so it tells nothing of the animals present then.";
  trellis.caught.forEach((count, i) => {
    if (count === 0 && rates.capture.fixed?.at(new Map(), i) !== 0)
      warnings.push(warning("empty-sample", msg`Sample ${i + 1} caught nothing, ${consequence}`, i + 1));
  });
  return warnings;
}

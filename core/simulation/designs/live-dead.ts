// Animals are newly marked at every sample. In each interval, and in one more after the last sample, an animal dies and
// may be reported, or survives and may leave for good. One that is still in the study area may then be caught.

import * as z from "zod";
import { invalidInput, tooLarge } from "../../errors.ts";
import { wholeCount } from "../../input/fields.ts";
import { strictObject } from "../../input/validate.ts";
import { oneTo, sum } from "../../numerics/sums.ts";
import { StudyBuilder } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { withoutAges } from "./ageless-truth.ts";
import { broadcast, occasions, oneOrList, probabilities, probability } from "./parameters.ts";
import type { Simulator, Truth } from "./simulator.ts";

export const liveDeadSchema = strictObject({
  design: z.literal("live-dead"),
  marked: oneOrList(wholeCount, "a whole number", "Marked", "The animals newly marked at each sample."),
  occasions: occasions("The number of samples.", 2),
  survivalRate: probabilities(
    "Survival rate",
    "The chance of surviving the interval that follows each sample, anywhere.",
  ),
  captureProbability: probability(
    "Capture probability",
    "The chance that an animal in the study area is caught.",
  ),
  reportingProbability: probability("Reporting probability", "The chance that a death is reported."),
  fidelity: probability(
    "Fidelity",
    "The chance that a survivor stays in the study area until the next sample. One that leaves never returns.",
  ).default(1),
});

/** Animals times samples. Each animal is followed by itself, and this many steps take about 20 MB. */
const MAX_STEPS = 2_000_000;

export function liveDeadSimulator(scenario: z.output<typeof liveDeadSchema>): Simulator {
  const { occasions: k, captureProbability: p, reportingProbability: r, fidelity: F } = scenario;
  const marked = broadcast(scenario.marked, k, "scenario.marked");
  const S = broadcast(scenario.survivalRate, k, "scenario.survivalRate");
  const steps = sum(marked.map((count, first) => count * (k - first)));
  const place = { field: "scenario.marked" };
  if (steps === 0) throw invalidInput(msg`"scenario.marked" is 0 at every sample. Mark some animals.`, place);
  if (steps > MAX_STEPS) {
    throw tooLarge(
      `This would follow animals over ${formatCount(steps)} intervals in all, and the limit is ${formatCount(MAX_STEPS)}. Mark fewer, or take fewer samples.`,
      place,
    );
  }

  const throughout = (value: number): number[] => S.map(() => value);
  const survivalRate = S.every((rate) => rate === S[0]) ? S[0] : Number.NaN;
  const known: Truth = {
    study: withoutAges({ survivalRate, captureProbability: p, reportingProbability: r, fidelity: F }),
    samples: {
      survival: S,
      survivalRate: S,
      captureProbability: throughout(p),
      reportingProbability: throughout(r),
      fidelity: throughout(F),
    },
  };

  return {
    samples: k,
    histories: true,
    layouts: [],
    size: { microseconds: 10 + 0.1 * steps, captures: steps, caught: sum(marked) / k },
    draw(random) {
      const builder = new StudyBuilder();
      const deaths = new Uint16Array(sum(marked));
      let animal = 0;
      marked.forEach((count, first) => {
        for (const end = animal + count; animal < end; animal++) {
          builder.capture(first);
          let [i, inArea] = [first, true];
          for (; i < k && random() < S[i]; i++) {
            inArea &&= random() < F;
            if (inArea && i + 1 < k && random() < p) builder.capture(i + 1);
          }
          if (i < k && random() < r) deaths[animal] = i + 1;
          builder.endRow(1, false, animal);
        }
      });
      return { study: builder.build({ times: oneTo(k) }, { deaths }), truth: () => known };
    },
  };
}

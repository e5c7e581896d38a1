// Looks among the study's attributes for the one that best explains who is caught.
import { chiSquareTail } from "../../../numerics/distributions.ts";
import { sum, sumOver } from "../../../numerics/sums.ts";
import type { Study } from "../../../study/study.ts";
import {
  type AttributeGroups,
  FOLLOWS_THE_DATE,
  type GroupLimits,
  screenAttributes,
  type Verdict,
  verdictOn,
} from "../../attributes/attribute-groups.ts";
import { MIN_RECAPTURES, POOR_FIT_LEVEL } from "../../results/warnings.ts";
import { type CandidatePosterior, fitCandidate } from "./fit.ts";
import { SIMPLEST } from "./model-set.ts";
import { type GroupedData, groupedData } from "./segments.ts";

/** Judgements, which bound the work. A number is cut into thirds, since it is not known for the animals never caught. */
const LIMITS: GroupLimits = { attributes: 6, groups: 4, bins: 3, recaptured: MIN_RECAPTURES };

/** The prior standard deviations of the logits between groups. Survival may differ, lest it be taken for capture. */
const GROUP_SDS = { capture: 1, survival: 0.7 };

/** The groups share one pattern of entry. That fails for an attribute that follows the date, such as a cohort. */
function entersAlike({ groups, segments }: GroupedData, { model }: CandidatePosterior): boolean {
  const byGroup = groups.map((_, g) => model.firstCaught(g));
  let [statistic, samples] = [0, 0];
  for (let t = 0; t < segments.k; t++) {
    const caught = sum(groups.map(({ firstCaught }) => firstCaught[t]));
    if (caught === 0) continue;
    const fitted = byGroup.map((each) => each[t]);
    statistic += sumOver(groups.length, (g) => {
      const expected = (caught * fitted[g]) / sum(fitted);
      return (groups[g].firstCaught[t] - expected) ** 2 / expected;
    });
    samples++;
  }
  return samples < 2 || chiSquareTail(statistic, (samples - 1) * (groups.length - 1)) > POOR_FIT_LEVEL;
}

export interface AttributeFit {
  groups: AttributeGroups;
  data: GroupedData;
  fit: CandidatePosterior;
  /** The logarithm of the Bayes factor for an effect on capture. */
  evidence: number;
}

/** The few animals with no value are too few for a group, so they join the largest, where they change least. */
function tryAttribute(study: Study, groups: AttributeGroups): AttributeFit | string {
  const sizes = groups.sizes.slice(1);
  const largest = sizes.indexOf(Math.max(...sizes));
  const groupOf = Array.from(groups.groupOf, (g) => (g === 0 ? largest : g - 1));
  const data = groupedData(study, groupOf, sizes.length);
  const without = fitCandidate(data, { ...SIMPLEST, groups: { ...GROUP_SDS, capture: 0 } });
  const fit = without && fitCandidate(data, { ...SIMPLEST, groups: GROUP_SDS }, without);
  if (!fit) return "No model with it could be fitted.";
  if (!entersAlike(data, fit)) return FOLLOWS_THE_DATE;
  return { groups, data, fit, evidence: fit.logMarginal - without.logMarginal };
}

/** `best` is the attribute with the most evidence, if that outweighs the number tried. */
export function bestAttribute(
  study: Study,
  effortName?: string,
): { best?: AttributeFit; verdicts: Verdict[] } {
  const attributes = study.attributes?.filter(({ name }) => name !== effortName);
  const { candidates, rejected } = screenAttributes({ ...study, attributes }, LIMITS, (groups) =>
    tryAttribute(study, groups),
  );
  const clear = candidates.filter(({ evidence }) => evidence > Math.log(candidates.length));
  const [best] = clear.sort((a, b) => b.evidence - a.evidence);
  const verdicts = candidates.map((each) => verdictOn(each.groups, each === best, clear.includes(each)));
  return { best, verdicts: [...verdicts, ...rejected] };
}

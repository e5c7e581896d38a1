// Looks among a study's attributes for those that explain who is caught. One that is left out does little harm,
// because the hidden differences between animals stand in for it. So each doubtful case is left out.
import { chiSquareTail } from "../../../numerics/distributions.ts";
import { sum, sumOver, zeros } from "../../../numerics/sums.ts";
import { countRows, historiesOf, type Study } from "../../../study/study.ts";
import {
  type AttributeGroups,
  FOLLOWS_THE_DATE,
  type GroupLimits,
  screenAttributes,
  type Verdict,
  verdictOn,
} from "../../attributes/attribute-groups.ts";
import { POOR_FIT_LEVEL } from "../../results/warnings.ts";
import { type AttributeClasses, NO_COVARIATES } from "./classes.ts";

/**
 * Judgements, which bound the work. A fit costs about as much for each group as it does for a study without any.
 * Five bins of equal size keep 90% of the variance of a normal attribute.
 */
const LIMITS: GroupLimits = { attributes: 8, groups: 18, bins: 5, recaptured: 1 };

/** A column for each level, or one with each bin's mean in standard deviations. Group 0 is taken as average. */
function covariatesOf({ attribute, groupOf, sizes }: AttributeGroups, { counts }: Study): AttributeClasses {
  const known = sizes.slice(1);
  if (attribute.kind === "categorical") {
    const values = sizes.map((_, g) =>
      known.map((_, level) => g && Number(level === g - 1) - 1 / known.length),
    );
    return { values, groupOf: (row) => groupOf[row] };
  }
  const totals = zeros(known.length);
  groupOf.forEach((g, row) => {
    if (g > 0) totals[g - 1] += counts[row] * attribute.values[row];
  });
  const deviations = totals.map((total, b) => total / known[b] - sum(totals) / sum(known));
  const sd = Math.sqrt(sumOver(known.length, (b) => known[b] * deviations[b] ** 2) / sum(known));
  return { values: [[0], ...deviations.map((each) => [each / sd])], groupOf: (row) => groupOf[row] };
}

/**
 * Whether the groups differ in when they were first caught, among animals caught equally often. Catchability does
 * not cause that. A tag number or a date does, and would seem to explain capture. It is an analysis of variance.
 */
function followsTheDate(study: Study, { values, groupOf }: AttributeClasses): boolean {
  const [animals, firsts] = [zeros(study.times.length + 1), zeros(study.times.length + 1)];
  for (const { captures, first, count } of historiesOf(study)) {
    animals[captures] += count;
    firsts[captures] += count * first;
  }
  const [sizes, residuals] = [zeros(values.length), zeros(values.length)];
  let squares = 0;
  for (const { row, captures, first, count } of historiesOf(study)) {
    const residual = first - firsts[captures] / animals[captures];
    sizes[groupOf(row)] += count;
    residuals[groupOf(row)] += count * residual;
    squares += count * residual ** 2;
  }
  const between = sumOver(values.length, (g) => sizes[g] && residuals[g] ** 2 / sizes[g]);
  const statistic = (between * sum(sizes)) / squares;
  return chiSquareTail(statistic || 0, sizes.filter(Boolean).length - 1) < POOR_FIT_LEVEL;
}

/** Both sets of columns, with a group for each combination that occurs. */
function crossed(study: Study, a: AttributeClasses, b: AttributeClasses): AttributeClasses {
  const places = new Map<number, number>();
  const values: number[][] = [];
  const groups = Uint16Array.from({ length: countRows(study) }, (_, row) => {
    const [g, h] = [a.groupOf(row), b.groupOf(row)];
    const key = g * b.values.length + h;
    if (!places.has(key)) places.set(key, values.push([...a.values[g], ...b.values[h]]) - 1);
    return places.get(key) ?? 0;
  });
  return { values, groupOf: (row) => groups[row] };
}

/**
 * Adds one attribute at a time, while its Bayes factor is above the number of attributes tried.
 * `logEvidence` gives the logarithm of the marginal likelihood of a model with these covariates.
 */
export function chooseAttributes(
  study: Study,
  logEvidence: (covariates: AttributeClasses) => number,
): { verdicts: Verdict[]; covariates: AttributeClasses } {
  const { candidates, rejected } = screenAttributes(study, LIMITS, (groups) => {
    const covariates = covariatesOf(groups, study);
    return followsTheDate(study, covariates) ? FOLLOWS_THE_DATE : { groups, covariates };
  });
  const used: AttributeGroups[] = [];
  let [covariates, combinations] = [NO_COVARIATES, 1];
  // The animals with no value are not counted, lest one blank decide whether an attribute is tried.
  const hasRoom = ({ sizes }: AttributeGroups): boolean => combinations * (sizes.length - 1) <= LIMITS.groups;
  for (let evidence = candidates.length > 0 ? logEvidence(NO_COVARIATES) : 0; ; ) {
    const [best] = candidates
      .filter(({ groups }) => !used.includes(groups) && hasRoom(groups))
      .map((each) => ({ ...each, covariates: crossed(study, covariates, each.covariates) }))
      .map((each) => ({ ...each, evidence: logEvidence(each.covariates) }))
      .filter((each) => each.evidence > evidence + Math.log(candidates.length))
      .sort((a, b) => b.evidence - a.evidence);
    if (!best) break;
    used.push(best.groups);
    combinations *= best.groups.sizes.length - 1;
    ({ covariates, evidence } = best);
  }
  const reason = `With the attributes that explain more, it would make over ${LIMITS.groups} groups.`;
  const verdicts = candidates.map(
    ({ groups }): Verdict =>
      used.includes(groups) || hasRoom(groups)
        ? verdictOn(groups, used.includes(groups))
        : { attribute: groups.attribute, outcome: "rejected", reason },
  );
  return { covariates, verdicts: [...verdicts, ...rejected] };
}

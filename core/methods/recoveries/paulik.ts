import { invalidInput } from "../../errors.ts";
import { count, countList } from "../../input/fields.ts";
import { atLeast, estimate, logNormalLimits, mapLimits, normalLimits } from "../../numerics/intervals.ts";
import { sum } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import { constantSurvival, noMarkLoss } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { informativeCatches, withLimits } from "../open/mark-ages.ts";
import { warning } from "../results/warnings.ts";
import { rateStep, step } from "../results/working.ts";
import { checkAnyDeaths, deathsWorking, deathWarnings, goodnessOfFit } from "./deaths.ts";
import { cohortOf, deathsByAge, fittedRate } from "./haldane.ts";

interface TagReturns {
  marked: number;
  recoveries: number[];
}

function validateReturns({ marked, recoveries }: TagReturns): TagReturns {
  if (sum(recoveries) <= marked) return { marked, recoveries };
  throw invalidInput(
    msg`${pluralize(sum(recoveries), "tag was", "tags were")} returned, but "marked" is only ${formatCount(marked)}. Give the number of animals that were tagged and released.`,
    { field: "marked", value: marked },
  );
}

/** One warning or none. */
function negativeMortality(natural: number): Warning[] {
  if (!(natural < 0)) return [];
  const message =
    "Natural mortality comes out below 0, which is impossible. Chance does this when fishing causes nearly all the deaths, so this means little or none. If the whole interval is below 0, the fishing probably grew heavier during the study.";
  return [warning("negative-mortality", message)];
}

/**
 * Total, fishing and natural mortality, from the tags of one release that are returned in equal periods.
 * @example
 * paulik({ marked: 1000, recoveries: [160, 95, 60, 35] }).estimates.fishingMortality?.value; // about 0.203
 */
export const paulik = defineMethod({
  id: "paulik",
  title: "Paulik",
  family: "recoveries",
  summary: "Mortality from fishing and from other causes, from the tags that are returned after one release.",
  source: {
    fields: {
      marked: count("Marked", "The animals tagged and released at the start of the first period."),
      recoveries: countList(
        "Recoveries",
        "The tags returned in the first period after the release, the second, and so on. The periods must be of equal length.",
        "Period",
      ),
    },
    fromFields: validateReturns,
    fieldwork: ({ marked, recoveries }) => ({ design: "ring-recoveries", recoveries, ringed: marked }),
  },
  options: {},
  results: { study: ["totalMortality", "fishingMortality", "naturalMortality"] },
  assumptions: [
    {
      ...constantSurvival,
      statement: "Fishing mortality and natural mortality are each the same throughout the study.",
      ifBroken: "Total mortality is too high if the fishing decreases, and too low if it increases.",
    },
    {
      name: "Full reporting",
      statement: "Every tagged animal that is caught is kept, and its tag is returned.",
      ifBroken: "Fishing mortality is too low, and natural mortality too high. Their total is not affected.",
    },
    {
      ...noMarkLoss,
      ifBroken:
        "Natural mortality is too high. Deaths just after tagging also make fishing mortality too low.",
    },
  ],
  references: ["paulik1963", "haldane1955", "eijk1980"],
  alternatives: {
    haldane: "you do not know what share of the tags is returned, or you tagged in several years",
    "cormack-jolly-seber": "the animals were caught again alive and released",
  },
  examples: [
    {
      title: "Five years of tag returns",
      credit:
        "Simulated: 1,000 fish tagged, with a fishing mortality of 0.2 and a natural mortality of 0.3 a year.",
      input: { marked: 1000, recoveries: [160, 87, 60, 27, 34] },
    },
  ],

  estimate({ marked: M, recoveries: d }, { confidence }) {
    const [D, k] = [sum(d), d.length];
    checkAnyDeaths(D);
    const cohorts = informativeCatches([cohortOf(d)]);
    const logSurvival = withLimits(cohorts, fittedRate(cohorts), confidence);

    const [Z, varZ] = [-logSurvival.beta, logSurvival.se ** 2];
    const F = (Z * D) / (M * -Math.expm1(-k * Z));
    // D is binomial, and says nothing of when the tags came back, so its error is independent of that of Z.
    const g = 1 / Z - k / Math.expm1(k * Z); // ∂ ln F / ∂Z
    const c = 1 / D - 1 / M; // Var ln D
    const seOfLogF = Math.sqrt(c + g ** 2 * varZ);
    const seOfNatural = Math.sqrt(F ** 2 * c + (1 - F * g) ** 2 * varZ);
    const naturalLimits = normalLimits(Z - F, seOfNatural, confidence);

    const deaths = deathsByAge([d], cohorts, -Z);
    const statistics = goodnessOfFit(deaths);
    const totalLimits = mapLimits(logSurvival.limits, (beta) => -beta);
    return {
      estimates: {
        totalMortality: estimate(Z, logSurvival.se, atLeast(0, totalLimits)),
        fishingMortality: estimate(F, F * seOfLogF, logNormalLimits(F, seOfLogF, confidence)),
        naturalMortality: estimate(Z - F, seOfNatural, Z < F ? naturalLimits : atLeast(0, naturalLimits)),
      },
      statistics,
      warnings: [...deathWarnings(D, statistics), ...negativeMortality(Z - F)],
      working: () => ({
        counts: { marked: M, recoveries: d },
        steps: [
          step("Tagged", "M", M),
          step("Periods", "k", d.length),
          step("Tags returned", "D = Σd", D),
          step("Survival over one period", "s", Math.exp(-Z)),
          rateStep("Total mortality", "Z = −ln s", Z),
          rateStep("Fishing mortality", "F = ZD / (M(1 − s^k))", F),
          rateStep("Natural mortality", "Z − F", Z - F),
        ],
        ...deathsWorking(deaths, "Period", "tagging"),
      }),
    };
  },
});

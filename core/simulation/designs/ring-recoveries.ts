// One cohort is ringed each year, and all are followed to the same last year.

import * as z from "zod";
import { tooLarge } from "../../errors.ts";
import { strictObject } from "../../input/validate.ts";
import { LIMITS } from "../../limits.ts";
import { usesTerm } from "../../models/formula.ts";
import { drawMultinomial } from "../../numerics/draws.ts";
import { oneTo, sum } from "../../numerics/sums.ts";
import { formatCount } from "../../text/wording.ts";
import { animals, checkOneOf, checkWithin, integerField, probability, survivalByAge } from "./parameters.ts";
import type { Replicate, Simulator, Truth } from "./simulator.ts";

export const ringRecoveriesSchema = strictObject({
  design: z.literal("ring-recoveries"),
  ringed: animals("Ringed", "The animals ringed in each cohort."),
  cohorts: integerField(1, LIMITS.samples, "Cohorts", "The years in which animals are ringed.").default(1),
  years: integerField(
    1,
    LIMITS.samples,
    "Years",
    "How long the first cohort is followed. Each later one has a year less.",
  ),
  survivalRate: probability("Survival rate", "The chance of surviving a year.").optional(),
  survivalByAge: survivalByAge.optional(),
  recoveryProbability: probability(
    "Recovery probability",
    "The chance that a dead animal's ring is reported.",
  ),
});

export function ringRecoveriesSimulator(scenario: z.output<typeof ringRecoveriesSchema>): Simulator {
  checkOneOf(scenario, ["survivalRate", "survivalByAge"], true);
  checkWithin(scenario, "cohorts", "years");
  const { ringed, cohorts, years, survivalRate = 0, survivalByAge: rates = [survivalRate] } = scenario;
  if (ringed * cohorts > LIMITS.count) {
    throw tooLarge(
      `The cohorts together are past the limit of ${formatCount(LIMITS.count)} animals. Ring fewer.`,
      {
        field: "scenario.ringed",
        value: ringed,
      },
    );
  }

  let survivorship = 1;
  const [atRisk, deaths]: number[][] = [[], []];
  for (let age = 0; age < years; age++) {
    const rate = rates[Math.min(age, rates.length - 1)];
    atRisk.push(survivorship);
    deaths.push(survivorship * (1 - rate));
    survivorship *= rate;
  }
  const fates = oneTo(cohorts).map((cohort) => {
    const reported = deaths.slice(0, years - cohort + 1).map((share) => share * scenario.recoveryProbability);
    return [...reported, Math.max(0, 1 - sum(reported))];
  });
  // Where survival varies with age, the truth is its mean over the years that a cohort lives.
  const trueRate = 1 - sum(deaths) / sum(atRisk);
  // Where fishing or hunting returns every tag, the recovery probability is its share of the deaths.
  const Z = -Math.log(trueRate);
  const F = Z * scenario.recoveryProbability;
  const everyYear = (value: number): number[] => deaths.map(() => value);
  const known: Truth = {
    study: {
      survivalRate: trueRate,
      instantaneousDeathRate: Z,
      lifeExpectancy: 1 / Z,
      newlyMarkedSurvivalRate: rates[0],
      newlyMarkedReportingProbability: scenario.recoveryProbability,
      totalMortality: Z,
      fishingMortality: F,
      naturalMortality: Z - F,
      reportingProbability: scenario.recoveryProbability,
    },
    samples: {
      ...(rates.length === 1 && { survival: everyYear(trueRate), survivalRate: everyYear(trueRate) }),
      reportingProbability: everyYear(scenario.recoveryProbability),
    },
  };
  // A model that sets the first year apart estimates the survival of the older animals.
  const older = 1 - sum(deaths.slice(1)) / sum(atRisk.slice(1));
  const truth: Replicate["truth"] = ({ settings }) =>
    usesTerm({ survivalModel: settings.survivalModel ?? "constant" }, "newlyMarked")
      ? { ...known, study: { ...known.study, survivalRate: older } }
      : known;

  return {
    samples: years,
    histories: false,
    layouts: [
      { key: "recoveries", kinds: { recoveries: "rows" } },
      { key: "recoveries", kinds: { recoveries: "list" } },
      { key: "recoveries", kinds: { marked: "number", recoveries: "list" } },
      { key: "ringed", kinds: { ringed: "list", recoveries: "rows" } },
    ],
    size: { microseconds: 2 + 0.8 * cohorts * years, captures: cohorts * years, caught: ringed },
    draw(random) {
      const rows = fates.map((chances) => drawMultinomial(random, ringed, chances).slice(0, -1));
      const pooled = deaths.map((_, age) => sum(rows.map((row) => row[age] ?? 0)));
      const firstCohort = { marked: ringed, recoveries: rows[0] };
      const table = { ringed: rows.map(() => ringed), recoveries: rows };
      return { counts: [{ recoveries: rows }, { recoveries: pooled }, firstCohort, table], truth };
    },
  };
}

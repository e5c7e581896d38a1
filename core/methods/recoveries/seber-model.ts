// The dead-recovery likelihood in Seber's (1970) form. An animal ringed in year i is reported dead in year j with the
// chance Sᵢ … Sⱼ₋₁ (1 − Sⱼ) rⱼ, and each cohort's fates are multinomial.
import { REPORTING, SURVIVAL } from "../../models/common-parameters.ts";
import { defineFamily, type FamilyLikelihood, type Setup } from "../../models/family.ts";
import type { Rate } from "../../models/rate.ts";
import { MISSED, NEWLY_MARKED, SINCE_RELEASE } from "../../models/variable.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import { type Cohort, cohortsOf, type Ringing } from "./ringing.ts";

export interface SeberLikelihood extends FamilyLikelihood {
  cohorts: Cohort[];
  /** The chance that one of the cohort is reported in each year. */
  chancesOf(cohort: Cohort): number[];
}

/** Starting values of S. The likelihood can have a second maximum where both S and r are high. */
const STARTS = [0.5, 0.9];

function likelihood({
  data,
  frame,
  rates,
  startAt,
}: Setup<Ringing, "survival" | "reporting", unknown>): SeberLikelihood {
  const { times, study } = data;
  const { survival, reporting } = rates;
  const { profileOf } = frame;
  const all =
    study && profileOf
      ? cohortsOf(study, profileOf)
      : data.cohorts.map((cohort, row) => ({ ...cohort, profile: profileOf?.[row] ?? 0 }));
  const cohorts = all.filter(({ ringed }) => ringed > 0);
  const [firstYear, later] = [NEWLY_MARKED, MISSED].map((past) => frame.variantOf(past));
  const cellOf = (rate: Rate, { profile, first }: Cohort, age: number): number =>
    rate.cell(profile, first + age, age === 0 ? firstYear : later);

  // For one cohort at a time: the chance of being alive at the start of each year, and of being reported in it.
  const [alive, reported] = [new Float64Array(times.length + 1).fill(1), new Float64Array(times.length)];
  /** Sets those two, and returns the chance of never being reported. */
  function follow(cohort: Cohort): number {
    const years = cohort.recovered.length;
    let unreported = 0;
    for (let age = 0; age < years; age++) {
      const S = survival.real[cellOf(survival, cohort, age)];
      const r = reporting.real[cellOf(reporting, cohort, age)];
      reported[age] = alive[age] * (1 - S) * r;
      unreported += alive[age] * (1 - S) * (1 - r);
      alive[age + 1] = alive[age] * S;
    }
    return unreported + alive[years];
  }
  function chancesOf(cohort: Cohort): number[] {
    follow(cohort);
    return cohort.recovered.map((_, age) => reported[age]);
  }
  const neverReported = cohorts.map(({ ringed, recovered }) => ringed - sum(recovered));
  const ringed = sum(cohorts.map((cohort) => cohort.ringed));
  const shareReported = 1 - sum(neverReported) / ringed;

  return {
    cohorts,
    chancesOf,
    starts: () =>
      STARTS.map((S) => startAt({ survival: S, reporting: Math.min(0.9, shareReported / (1.25 - S)) })),
    work: sum(cohorts.map(({ recovered }) => recovered.length)),
    sampleSize: ringed,
    statistics: () => cohorts.flatMap(chancesOf),
    logLikelihood: () =>
      sumOver(cohorts.length, (c) => {
        const { recovered } = cohorts[c];
        const never = follow(cohorts[c]);
        return (
          (neverReported[c] && neverReported[c] * Math.log(never)) +
          sumOver(recovered.length, (age) => recovered[age] && recovered[age] * Math.log(reported[age]))
        );
      }),
    addGradient() {
      cohorts.forEach((cohort, c) => {
        const { recovered } = cohort;
        const never = follow(cohort);
        // `later` is the derivative with respect to the chance of being alive at the start of the next year.
        for (let age = recovered.length - 1, later = 0; age >= 0; age--) {
          const [atS, atR] = [cellOf(survival, cohort, age), cellOf(reporting, cohort, age)];
          const [S, r] = [survival.real[atS], reporting.real[atR]];
          const byReported =
            (recovered[age] && recovered[age] / reported[age]) -
            (neverReported[c] && neverReported[c] / never);
          survival.byReal[atS] += alive[age] * (later - byReported * r);
          reporting.byReal[atR] += alive[age] * byReported * (1 - S);
          later = byReported * (1 - S) * r + S * later;
        }
      });
    },
  };
}

const menu = { constant: "Constant", time: "Varies with time", newlyMarked: "Differs in the first year" };

export const seberFamily = defineFamily({
  parameters: { survival: { ...SURVIVAL, menu }, reporting: { ...REPORTING, menu } },
  layout: ({ times, gaps, study, cohorts }: Ringing) => ({
    ...{ times, gaps, study, conditions: [SINCE_RELEASE] },
    // A table of recoveries has a row for each cohort, so it tells ages although it has no histories.
    followUp: study ? undefined : cohorts.map(({ first, ringed }, row) => ({ row, first, count: ringed })),
  }),
  followsMarked: true,
  likelihood,
});

// The dead-recovery likelihood in Seber's (1970) form. An animal ringed in year i is reported dead in year j with the
// chance Sᵢ … Sⱼ₋₁ (1 − Sⱼ) rⱼ, and each cohort's fates are multinomial.
import { parseFormula } from "../../models/formula.ts";
import { buildFrame, type Frame, NEWLY_MARKED } from "../../models/frame.ts";
import type { Model } from "../../models/model.ts";
import { type Rate, rateParameter } from "../../models/rate.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import { type Cohort, cohortsOf, type Ringing } from "./ringing.ts";

export interface SeberModel extends Model {
  frame: Frame;
  survival: Rate;
  reporting: Rate;
  cohorts: Cohort[];
  /** The chance that one of the cohort is reported in each year. */
  chancesOf(cohort: Cohort): number[];
}

/** Starting values of S. The likelihood can have a second maximum where both S and r are high. */
const STARTS = [0.5, 0.9];

export function seberModel(
  data: Ringing,
  formulas: Record<"survivalModel" | "reportingModel", string>,
): SeberModel {
  const { times, gaps, study } = data;
  const ofSurvival = parseFormula(formulas.survivalModel, "survivalModel");
  const ofReporting = parseFormula(formulas.reportingModel, "reportingModel");
  const frame = buildFrame(data, [ofSurvival, ofReporting], [NEWLY_MARKED]);
  const survival = rateParameter(frame, { name: "survival", formula: ofSurvival, gaps });
  const reporting = rateParameter(frame, { name: "reporting", formula: ofReporting });
  const cohorts = (study && frame.profileOf ? cohortsOf(study, frame.profileOf) : data.cohorts).filter(
    ({ ringed }) => ringed > 0,
  );
  const V = frame.variants;
  const cellOf = ({ design }: Rate, { profile, first }: Cohort, age: number): number =>
    profile * design.stride + (first + age) * V + (age === 0 ? V - 1 : 0);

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
    frame,
    survival,
    reporting,
    cohorts,
    chancesOf,
    parameters: [survival, reporting],
    starts: () =>
      STARTS.map((S) => [
        ...survival.startAt(S),
        ...reporting.startAt(Math.min(0.9, shareReported / (1.25 - S))),
      ]),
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

// What the average shows of its models: their weights, and the weight of each complication.
import { sum } from "../../../numerics/sums.ts";
import type { SampleCounts } from "../../../study/tallies.ts";
import { attributeTables, type Verdict } from "../../attributes/attribute-groups.ts";
import type { PartialWorking } from "../../definition/method.ts";
import { column, sampleTable, step, timeColumn } from "../../results/working.ts";
import { knownAlive, meanOf } from "./estimates.ts";
import type { CandidateModel } from "./model-set.ts";
import type { GroupedData } from "./segments.ts";
import type { WeightedFit } from "./weigh.ts";

const variesWithTime = ({ time }: CandidateModel): boolean => time.capture > 0;

function complicationsOf(candidate: CandidateModel): string {
  const { heterogeneity, transients, emigration } = candidate;
  const names = [
    heterogeneity !== "none" && `${heterogeneity} heterogeneity`,
    transients && "transients",
    emigration !== "none" && `${emigration} absences`,
    variesWithTime(candidate) && "varying rates",
  ];
  return names.filter(Boolean).join(", ") || "no complication";
}

/** The total weight of the models that have each complication. */
export function complicationWeights(fits: readonly WeightedFit[]): Record<string, number> {
  const weightOf = (has: (candidate: CandidateModel) => boolean): number =>
    Math.min(1, sum(fits.map(({ candidate, weight }) => (has(candidate) ? weight : 0))));
  return {
    heterogeneityWeight: weightOf(({ heterogeneity }) => heterogeneity !== "none"),
    transientsWeight: weightOf(({ transients }) => transients),
    emigrationWeight: weightOf(({ emigration }) => emigration !== "none"),
    timeWeight: weightOf(variesWithTime),
  };
}

export function averageWorking(
  data: GroupedData,
  fits: readonly WeightedFit[],
  counts: SampleCounts & { times: readonly number[] },
  verdicts: readonly Verdict[],
): PartialWorking {
  const known = knownAlive(data);
  const weights = complicationWeights(fits);
  const each = (label: string, symbol: string, f: (fit: WeightedFit) => number | string) =>
    column(label, symbol, fits.map(f));
  return {
    counts: { ...counts },
    tables: [
      {
        title: "The models and their weights",
        reported: true,
        columns: [
          each("Allows for", "", ({ candidate }) => complicationsOf(candidate)),
          each("Prior", "π", ({ prior }) => prior),
          each("Weight", "w", ({ weight }) => weight),
          each("Mean population", "", (fit) => meanOf(data, known) + meanOf(data, fit.hidden)),
          each("Heterogeneity", "σ", ({ rates }) => rates.spread.real[0]),
          each("Transients per resident", "τ", ({ rates }) => rates.transients.real[0]),
          each("Share away", "a", ({ rates }) => rates.away.real[0]),
          each("Log marginal likelihood", "ln m", ({ logMarginal }) => logMarginal),
        ],
      },
      sampleTable("The samples", [
        timeColumn(counts.times),
        column("Caught", "n", counts.caught),
        column("Recaptured", "m", counts.recaptured),
        column("Known to be alive", "K", known),
      ]),
      ...attributeTables(verdicts),
    ],
    steps: [
      step("Weight of heterogeneity", "Σ w where σ > 0", weights.heterogeneityWeight),
      step("Weight of transients", "Σ w where τ > 0", weights.transientsWeight),
      step("Weight of temporary emigration", "Σ w where a > 0", weights.emigrationWeight),
      step("Weight of varying rates", "Σ w where the rates vary", weights.timeWeight),
    ],
  };
}

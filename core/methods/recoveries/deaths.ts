// What the methods for recoveries share: their assumptions, and the check of deaths by age.

import { notEstimable } from "../../errors.ts";
import { field, listOf, wholeCount } from "../../input/fields.ts";
import { oneTo } from "../../numerics/sums.ts";
import type { Warning, Working } from "../../result/result.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { pearsonTest } from "../checks/pearson-test.ts";
import {
  type Assumption,
  ageIndependentSurvival,
  constantSurvival,
  noMarkLoss,
} from "../definition/assumptions.ts";
import { MIN_RECAPTURES, POOR_FIT_LEVEL, warning } from "../results/warnings.ts";
import { column } from "../results/working.ts";

/** Recoveries in year 1, 2, … after ringing, and those that steady survival would give. */
export interface Deaths {
  observed: readonly number[];
  expected: readonly number[];
}

export const cohortRecoveries = field(
  listOf(
    listOf(wholeCount, "a list of one or more counts").min(1),
    "a list of rows, one for each cohort",
  ).min(1),
  "rows",
  "Recoveries",
  "A row for each cohort: the birds found dead in its first year after ringing, its second, and so on. Give every full year that it has been followed, zeros included, and no more.",
  { "x-entry": "Cohort" },
);

export const recoveryAssumptions: Assumption[] = [
  {
    ...ageIndependentSurvival,
    ifBroken:
      "If young birds die faster, the estimate will be too low for adults. Leave out the first year of birds ringed as young.",
  },
  {
    ...constantSurvival,
    ifBroken:
      "The estimate will be an average over the years, weighted towards those in which most ringed birds were alive.",
  },
  {
    name: "Constant reporting",
    statement: "A dead bird has the same chance of being found and reported, whatever its age and the year.",
    ifBroken:
      "The estimate will be too low if young birds are found more easily, or if reporting declines over the years.",
  },
  {
    ...noMarkLoss,
    ifBroken: "The estimate will be too low, because the oldest birds have lost their rings.",
  },
];

export function recoveriesIn({ recoveries, cohorts }: CountsTable): number[] {
  if (recoveries) return recoveries;
  if (cohorts)
    throw notEstimable(
      "This table has a row for each cohort, and the method takes one list of recoveries by age.",
      ["dead-recovery", "haldane"],
    );
  throw notEstimable(
    msg`These are counts of live captures, and the method needs "recoveries": dead birds by year since ringing. [Enter those as counts, or head the numbers released “ringed”.]`,
    ["cormack-jolly-seber"],
  );
}

export function checkAnyDeaths(deaths: number): void {
  if (deaths > 0) return;
  throw notEstimable("There are no recoveries, so nothing is known of the ages at death.", [
    "cormack-jolly-seber",
  ]);
}

/** The test of one survival rate. */
export function goodnessOfFit(deaths: Deaths): Record<string, number> {
  return pearsonTest([deaths], 1) ?? {};
}

export function deathWarnings(deaths: number, { pValue }: Record<string, number>): Warning[] {
  const few = `The estimate rests on ${pluralize(deaths, "recovery", "recoveries")}. With fewer than ${MIN_RECAPTURES} it is rough, and may be biased, so its interval matters more than its value.`;
  const poor = msg`The ages at death fit one survival rate poorly (P < ${POOR_FIT_LEVEL}), so the interval is too narrow. [If the first year stands out, leave it out and estimate adult survival from the rest.]`;
  return [
    ...(deaths < MIN_RECAPTURES ? [warning("few-recaptures", few)] : []),
    ...(pValue < POOR_FIT_LEVEL ? [warning("poor-fit", poor)] : []),
  ];
}

export function deathsWorking(
  { observed, expected }: Deaths,
  period = "Year",
  marking = "ringing",
  model = "Expected with steady survival",
): Pick<Working, "tables" | "figures"> {
  const years = oneTo(observed.length);
  const points = (deaths: readonly number[]): { x: number; y: number }[] =>
    years.map((x, i) => ({ x, y: deaths[i] }));
  return {
    tables: [
      {
        title: `Deaths by ${period.toLowerCase()} since ${marking}`,
        columns: [
          column(period, "x", years),
          column("Recovered", "d", observed),
          column("Expected", "", expected),
        ],
      },
    ],
    figures: [
      {
        title: "Observed and expected deaths",
        x: { label: `${period} since ${marking}` },
        y: { label: "Recoveries" },
        layers: [
          { mark: "bars", label: "Observed", points: points(observed) },
          { mark: "line", label: model, points: points(expected) },
        ],
      },
    ],
  };
}

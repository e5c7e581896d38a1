import { invalidInput, notEstimable, tooLarge } from "../../errors.ts";
import { choice, field, timeOrDate } from "../../input/fields.ts";
import { WORKER_LIMITS } from "../../limits.ts";
import { nameList } from "../../models/options.ts";
import { noEstimate } from "../../numerics/estimate.ts";
import type { Estimate, Figure, Layer, Point, Table } from "../../result/result.ts";
import { stratumLabel } from "../../result/rows.ts";
import { DAYS_IN_UNIT } from "../../result/time-unit.ts";
import { formatTime } from "../../result/units.ts";
import { dayFromIso } from "../../study/dates.ts";
import { msg } from "../../text/message.ts";
import { formatCount, quote } from "../../text/wording.ts";
import { defineMethod } from "../definition/define.ts";
import type { EstimatorOutput, PartialWorking, Settings } from "../definition/method.ts";
import { column, pluck, step, timeColumn } from "../results/working.ts";
import { FATE_ASSUMPTIONS } from "./assumptions.ts";
import { lateDeaths, riskSetWarnings } from "./curve-warnings.ts";
import { collaredHares } from "./examples.ts";
import { dateOf, type FollowUp, fewDeaths, followUpSource, type Spell, totalsOf } from "./follow-up.ts";
import { type LogRankTest, logRank } from "./log-rank.ts";
import { productLimit } from "./product-limit.ts";
import { placesOf, type RiskSet, riskSetsOf } from "./risk-sets.ts";
import { groupSpells } from "./strata.ts";

const options = {
  strata: nameList(
    "Groups to compare",
    "Attributes, such as sex, whose groups each get a curve. The log-rank test compares them.",
  ),
  timeScale: choice(
    "Time is counted",
    "Whether the curve follows the calendar, or each animal's time since it was first followed.",
    {
      study: "By the study's calendar",
      animal: "From each animal's own start",
    },
  ).default("study"),
  from: field(
    timeOrDate,
    "text",
    "Start of the curve",
    "A date, or a time in the unit of the result. The curve is then for the animals that were alive at that time.",
  ).optional(),
};

type Options = Settings<typeof options>;

function startOfCurve({ study }: FollowUp, { from, timeScale }: Options): number {
  if (typeof from !== "string") return from ?? Number.NEGATIVE_INFINITY;
  if (from.trim() !== "" && Number.isFinite(Number(from))) return Number(from);
  const [day, { startDay }] = [dayFromIso(from), study.tracks ?? study];
  if (day !== null && startDay !== undefined && timeScale === "study")
    return (day - startDay) / DAYS_IN_UNIT[study.timeUnit ?? "day"];
  const wanted =
    startDay !== undefined && timeScale === "study"
      ? " or a date written as 2024-07-19"
      : ", as the curve's times are";
  throw invalidInput(msg`"from" is ${quote(from)}, but it must be a number${wanted}.`, { field: "from" });
}

/** The spells on the curve's own scale of time, from its start. */
function onScale(data: FollowUp, settings: Options): Spell[] {
  const from = startOfCurve(data, settings);
  let origin = 0;
  const spells = data.spells.flatMap((spell, i) => {
    if (settings.timeScale === "animal" && spell.row !== data.spells[i - 1]?.row) origin = spell.start;
    // A difference of times has rounding errors, which must not part two deaths at one age.
    const shifted = (time: number): number =>
      settings.timeScale === "animal" ? Number((time - origin).toPrecision(10)) : time;
    const [start, lastAlive, end] = [spell.start, spell.lastAlive, spell.end].map(shifted);
    return end > Math.max(start, from) ? { ...spell, start: Math.max(start, from), lastAlive, end } : [];
  });
  if (spells.length > 0) return spells;
  throw notEstimable(
    msg`No animal was followed after ${quote(settings.from)}. Set "from" to an earlier time.`,
    [],
  );
}

interface Curve {
  label: string;
  sets: RiskSet[];
  /** At the end of each of `sets`. */
  survival: Estimate[];
}

/** A curve at some times. It has no value before its first animal was followed, or after its last. */
function valuesAt({ sets, survival }: Curve, times: readonly number[]): Estimate[] {
  return placesOf(sets, times).map((i, j) =>
    i < 0 ? noEstimate() : (survival[sets[i].to === times[j] ? i : i - 1] ?? { ...noEstimate(), value: 1 }),
  );
}

/** Each death has two points, so that the line falls in steps. */
function stepsOf({ label, sets, survival }: Curve): Layer {
  let level: Omit<Point, "x"> = { y: 1, lower: 1, upper: 1 };
  const points = [{ x: sets[0].from, ...level }];
  for (const [i, { to: x, deaths }] of sets.entries()) {
    if (deaths > 0 || i === sets.length - 1) points.push({ x, ...level });
    if (deaths === 0) continue;
    level = { y: survival[i].value, lower: survival[i].lower, upper: survival[i].upper };
    points.push({ x, ...level });
  }
  return { mark: "line", label, points };
}

function figuresOf(curves: readonly Curve[], x: Figure["x"]): Figure[] {
  const atRisk = curves.map(({ label, sets }): Layer => {
    const points = sets.flatMap(({ from, to, atRisk: y }) => [from, to].map((time) => ({ x: time, y })));
    return { mark: "line", label, points };
  });
  const title = curves.length > 1 ? "Survival curve of each group" : "Survival curve";
  return [
    {
      title,
      x,
      y: { label: "Cumulative survival" },
      layers: curves.map(stepsOf),
      quantity: "cumulativeSurvival",
    },
    { title: "Animals at risk", x, y: { label: "Animals" }, layers: atRisk },
  ];
}

function logRankTable(curves: readonly Curve[], { observed, expected }: LogRankTest): Table {
  const columns = [
    column("Group", "", pluck(curves, "label")),
    column("Deaths", "", observed),
    column("Expected if the groups were alike", "", expected),
  ];
  return { title: "Log-rank test", columns, reported: true };
}

function workingOf({ sets, survival }: Curve): Required<Pick<PartialWorking, "tables" | "steps">> {
  const rows = sets.flatMap((set, i) =>
    set.deaths > 0 ? { ...set, S: survival[i].value ?? Number.NaN } : [],
  );
  const last = rows.at(-1);
  if (!last) return { tables: [], steps: [] };
  const columns = [
    timeColumn(pluck(rows, "to")),
    column("At risk", "", pluck(rows, "atRisk")),
    column("Deaths", "", pluck(rows, "deaths")),
    column("Cumulative survival", "", pluck(rows, "S")),
  ];
  return {
    tables: [{ title: "The times of deaths", columns }],
    steps: [
      step("Survival to just before the last death", "P", rows.at(-2)?.S ?? 1),
      step("Animals at risk then", "n", last.atRisk),
      step("Deaths then", "d", last.deaths),
      step("Cumulative survival", "S = P × (1 − d / n)", last.S),
    ],
  };
}

/** The points of the curves take the memory that the estimates of groups do. */
function checkSize(points: number): void {
  const limit = WORKER_LIMITS.groupedEstimates;
  if (points <= limit) return;
  throw tooLarge(
    msg`The curves would have ${formatCount(points)} points, and the limit is ${formatCount(limit)}. Round the times, or name fewer "strata".`,
  );
}

function estimate(data: FollowUp, settings: Options): EstimatorOutput {
  const spells = onScale(data, settings);
  const groups = groupSpells({ ...data, spells }, settings.strata ?? []);
  function curveOf(label: string, own: readonly Spell[]): Curve {
    const sets = riskSetsOf(own);
    checkSize(sets.length);
    return { label, sets, survival: productLimit(sets, settings.confidence) };
  }
  const whole = curveOf("All animals", spells);
  const times = whole.sets.flatMap(({ to, deaths }) => (deaths > 0 ? to : []));
  checkSize(times.length * (groups.length + 1));
  const curves = groups.map((group) => curveOf(stratumLabel(group), group.spells));
  const test = curves.length > 1 ? logRank(pluck(curves, "sets"), times) : undefined;
  const estimatesOf = (curve: Curve): Required<Pick<EstimatorOutput, "estimates" | "occasions">> => ({
    estimates: { cumulativeSurvival: curve.survival.at(-1) },
    occasions: valuesAt(curve, times).map((cumulativeSurvival) => ({ cumulativeSurvival })),
  });
  const totals = totalsOf(spells);
  const dateAt = (time: number): string | undefined =>
    settings.timeScale === "study" ? dateOf(data, time) : undefined;
  const when = (time: number): string => dateAt(time) ?? `time ${formatTime(time)}`;
  const firstDate = dateAt(0);
  const since =
    settings.timeScale === "animal" ? " since each animal's start" : firstDate ? ` since ${firstDate}` : "";
  return {
    ...estimatesOf(whole),
    times,
    labels: times.flatMap((time) => dateAt(time) ?? []),
    strata: groups.map(({ attributes }, g) => ({ attributes, ...estimatesOf(curves[g]) })),
    statistics: test && {
      logRankChiSquare: test.chiSquare,
      logRankDegreesOfFreedom: test.degreesOfFreedom,
      logRankPValue: test.pValue,
    },
    warnings: [
      ...data.warnings,
      ...fewDeaths(totals.deaths),
      ...(test ? curves : [whole]).flatMap(({ sets, label }) =>
        riskSetWarnings(sets, test ? ` with ${label}` : "", when),
      ),
      ...(data.bounds ? [] : lateDeaths(spells, data.step)),
    ],
    working() {
      const { tables, steps } = workingOf(whole);
      return {
        counts: totals,
        tables: [...(test ? [logRankTable(curves, test)] : []), ...tables],
        steps,
        figures: figuresOf(test ? curves : [whole], { label: `Time${since}`, isTime: true }),
      };
    },
  };
}

/**
 * The survival curve of animals that were followed until they died or were lost, and may have entered at any time.
 * @example
 * const tracks = [{ start: 0, end: 4, died: true }, { start: 0, end: 9, died: false }];
 * kaplanMeier({ tracks }).estimates.cumulativeSurvival?.value; // 0.5
 */
export const kaplanMeier = defineMethod({
  id: "kaplan-meier",
  title: "Kaplan-Meier",
  family: "fates",
  summary:
    "The survival curve of animals whose fates are known, with staggered entry and the log-rank test between groups.",
  source: followUpSource,
  protocol: "tracked",
  options,
  results: { study: ["cumulativeSurvival"], samples: ["cumulativeSurvival"] },
  occasionName: "time of death",
  assumptions: [
    ...FATE_ASSUMPTIONS,
    {
      name: "Known times of death",
      statement: "Each death was found soon after it happened.",
      ifBroken: "The curve will fall too late, so the estimate at a given time will be too high.",
    },
  ],
  modelledAttributes: ({ strata = [] }) => strata,
  references: ["kaplan1958", "pollock1989", "mantel1966"],
  alternatives: {
    "known-fate": "you want a rate of survival or the effect of a measurement, or you visited nests",
    "cormack-jolly-seber": "a live animal could be missed",
  },
  examples: [collaredHares],
  estimate,
});

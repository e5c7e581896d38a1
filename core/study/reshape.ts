import { invalidInput } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { oneTo, sum } from "../numerics/sums.ts";
import type { Warning } from "../result/result.ts";
import { msg } from "../text/message.ts";
import { pluralize, quote, truncate } from "../text/wording.ts";
import type { AttributeValue } from "./attributes.ts";
import { withColumnRuns } from "./changing-attributes.ts";
import type { CountsTable } from "./counts-table.ts";
import { mergeUsage } from "./detectors.ts";
import { RECOVERY, renumberEncounters } from "./encounters.ts";
import {
  checkSampleLimit,
  inTimeUnit,
  isUntimed,
  type Schedule,
  scheduleFromTimes,
  scheduleIn,
} from "./schedule.ts";
import type { StudyOptions } from "./schema.ts";
import { clearSessions, findSessions, SESSION_RULES, sessionNumbers, sessionsFound } from "./sessions.ts";
import { countRows, historiesOf, type Study, StudyBuilder, type StudyWithWarnings } from "./study.ts";
import { hasOnlyTracks, reshapeTracks, sampleOptionIn } from "./tracks.ts";

const RECAPTURES_IGNORED: Warning = {
  code: "recaptures-ignored",
  ...msg`"ignoreNextSample" is deprecated, and this estimate should not be reported. The option drops real recaptures, and no formula allows for that, so populations come out far too high even when the animals mix well. [For animals that are slow to mix, leave it out and use <popan> or <cormack-jolly-seber> with "captureModel" set to "caughtLast".]`,
};

/** Refuses sample numbers that the study lacks, or that are named twice. */
function checkSampleNumbers(numbers: readonly number[], samples: number, field: string): void {
  const seen = new Set<number>();
  for (const value of numbers) {
    if (value > samples) {
      throw invalidInput(
        msg`"${field}" names sample ${value}, but the study has ${pluralize(samples, "sample")}.`,
        {
          field,
          value,
        },
      );
    }
    if (seen.has(value))
      throw invalidInput(msg`"${field}" names sample ${value} twice. Name it once.`, { field, value });
    seen.add(value);
  }
}

const isLengths = (pool: number[] | number[][]): pool is number[] => typeof pool[0] === "number";

/** The kept samples, gathered into the runs that will each become one sample. All are numbered from 1. */
function runsOf(
  kept: readonly number[],
  pool: number | number[] | number[][],
  samples: number,
  field: string,
): number[][] {
  if (typeof pool === "number") {
    return oneTo(Math.ceil(kept.length / pool)).map((run) => kept.slice((run - 1) * pool, run * pool));
  }
  if (isLengths(pool)) {
    if (sum(pool) !== kept.length) {
      const message = msg`"${field}" gives runs of ${truncate(pool.join(", "))} samples, which make ${sum(pool)}, but there are ${kept.length}. Give the length of every run, or list the samples of each: 1, 2; 3, 4, 5.`;
      throw invalidInput(message, { field });
    }
    const rest = [...kept];
    return pool.map((length) => rest.splice(0, length));
  }

  checkSampleNumbers(pool.flat(), samples, field);
  const runs = pool.map((run) => run.toSorted((a, b) => a - b));
  for (const run of runs) {
    const start = kept.indexOf(run[0]);
    const misplaced = run.find((sample, i) => start < 0 || kept[start + i] !== sample);
    if (misplaced === undefined) continue;
    throw invalidInput(
      msg`"${field}" puts sample ${misplaced} in a run with a gap or a sample that is not kept. List every sample of each run.`,
      { field, value: misplaced },
    );
  }
  const pooled = new Set(runs.flat());
  const alone = kept.filter((sample) => !pooled.has(sample)).map((sample) => [sample]);
  return [...runs, ...alone].sort((a, b) => a[0] - b[0]);
}

/** The runs that `pool` asks for, among the kept samples. All are numbered from 1. */
export function poolRuns(
  schedule: Schedule,
  kept: readonly number[],
  pool: NonNullable<StudyOptions["pool"]>,
  field = "pool",
): number[][] {
  if (typeof pool !== "string") return runsOf(kept, pool, schedule.times.length, field);
  // Calendar periods may need the unit that was named for plain numbers.
  const given = { ...schedule, ...(pool === "gaps" && schedule.asGiven) };
  const times = kept.map((sample) => given.times[sample - 1]);
  const labels = schedule.labels && kept.map((sample) => schedule.labels?.[sample - 1] ?? "");
  const untimed = isUntimed(given) || undefined;
  return findSessions({ ...scheduleIn(given), times, labels, untimed }, pool, field).map((run) =>
    run.map((i) => kept[i]),
  );
}

/** A merged sample takes the mean of its numbers, or the first of its texts. */
function mergeValues<Value extends AttributeValue>(values: readonly Value[], runs: number[][]): Value[] {
  return runs.map((run) => {
    const merged = run.map((sample) => values[sample - 1]);
    return merged.every((value) => typeof value === "number")
      ? ((sum(merged as number[]) / run.length) as Value)
      : merged[0];
  });
}

function mergeSchedule(schedule: Schedule, runs: number[][]): Schedule {
  const { times, labels, sampleAttributes, columnRuns } = schedule;
  const span = (names: readonly string[], run: number[]): string =>
    [...new Set([names[run[0] - 1], names[run[run.length - 1] - 1]])].join(" to ");
  return {
    ...scheduleIn(schedule),
    times:
      sessionNumbers(
        schedule,
        runs.map((run) => run.map((sample) => sample - 1)),
      ) ?? mergeValues(times, runs),
    labels: labels && runs.map((run) => span(labels, run)),
    sampleAttributes:
      sampleAttributes &&
      Object.fromEntries(
        Object.entries(sampleAttributes).map(([name, values]) => [name, mergeValues(values, runs)]),
      ),
    columnRuns:
      columnRuns &&
      new Map([...columnRuns].map(([name, columns]) => [name, runs.map(([first]) => columns[first - 1])])),
    pooledFrom: runs.some(({ length }) => length > 1)
      ? { times, ...(labels && { labels }), runs }
      : undefined,
  };
}

/** Makes one sample of each run. An animal's state in it is that of its first capture in the run. */
export function mergeSamples(study: Study, runs: number[][], ignoreNextSample = false): Study {
  const target = new Int16Array(study.times.length).fill(-1);
  runs.forEach((run, i) => {
    for (const sample of run) target[sample - 1] = i;
  });
  const builder = new StudyBuilder();
  const newRow = new Int32Array(study.encounters ? countRows(study) : 0);
  let rows = 0;
  for (const history of historiesOf(study)) {
    let lastKept = -2;
    let sample = -1;
    for (let k = 0; k < history.captures; k++) {
      sample = target[history.sampleAt(k)];
      if (sample < 0 || sample === lastKept || (ignoreNextSample && sample === lastKept + 1)) continue;
      builder.capture(sample, history.stateAt(k));
      lastKept = sample;
    }
    // A removal in a sample that is left out becomes an unobserved death. One at an ignored capture moves to the
    // kept capture just before it, or its mark would count as at large for ever.
    const captures = builder.endRow(history.count, history.removed && sample >= 0, history.row);
    if (study.encounters) newRow[history.row] = captures > 0 ? rows++ : -1;
  }
  // A death now follows the latest sample that is kept. One after the end of the kept period is not seen.
  const end = runs.at(-1)?.at(-1) ?? 0;
  const runBefore = target.slice();
  for (let i = 1; i < end; i++) if (runBefore[i] < 0) runBefore[i] = runBefore[i - 1];
  const deaths = study.deaths?.map((sample) => (runBefore[sample - 1] ?? -1) + 1);
  const { encounters, detectors } = study;
  const newSample = (sample: number, kind: number): number => (kind < RECOVERY ? target : runBefore)[sample];
  return {
    ...builder.build(mergeSchedule(withColumnRuns(study), runs), { ...study, deaths }),
    ...(encounters && { encounters: renumberEncounters(encounters, newRow, newSample) }),
    ...(detectors && { detectors: mergeUsage(detectors, runs) }),
  };
}

/** The attributes that have a value for each of so many samples. */
function attributesOfLength(
  given: StudyOptions["sampleAttributes"],
  samples: number,
): Schedule["sampleAttributes"] {
  const fitting = Object.entries(given ?? {}).filter(([, values]) => values.length === samples);
  return fitting.length > 0 ? Object.fromEntries(fitting) : undefined;
}

/** Sample attributes may describe the samples as they were given, or as they are once kept and pooled. */
function withSampleAttributes(study: Study, given: StudyOptions["sampleAttributes"]): Study {
  if (!given) return study;
  const sampleAttributes = { ...study.sampleAttributes, ...attributesOfLength(given, study.times.length) };
  const name = Object.keys(given).find((key) => !Object.hasOwn(sampleAttributes, key));
  if (name === undefined) return { ...study, sampleAttributes };
  throw invalidInput(
    msg`"sampleAttributes" has ${pluralize(given[name].length, "value")} of ${quote(name)}, but the study has ${pluralize(study.times.length, "sample")}. Give one value for every sample.`,
    { field: "sampleAttributes", value: truncate(name) },
  );
}

/** Where dates fall in clusters, the gaps that rates are about are those between the clusters. */
function unitFor(study: Study, wanted: StudyOptions["timeUnit"]): StudyOptions["timeUnit"] {
  const sessions = wanted === "auto" && clearSessions(study);
  if (!sessions) return wanted;
  const times = sessions.runs.map(([first]) => study.times[first]);
  return inTimeUnit({ times, timeUnit: study.timeUnit }, wanted).timeUnit;
}

const NO_SESSIONS: Warning = {
  code: "no-sessions",
  ...msg`"pool" is "gaps", but the gaps between the samples do not divide into short and long ones, so nothing was pooled. [Pool by "week", "month" or "year", or give the runs of samples.]`,
};

/**
 * Applies the study options in order: `times`, `occasions`, `pool`, `ignoreNextSample`, `timeUnit`. Sample
 * numbers are those of the
 * original study, and a pooled sample takes the mean of its times.
 */
export function reshape(
  { study: given, warnings }: StudyWithWarnings,
  options: StudyOptions,
  timesField = "times",
): StudyWithWarnings {
  if (hasOnlyTracks(given)) return { study: reshapeTracks(given, options), warnings };
  const { times, occasions, pool, ignoreNextSample = false, sampleAttributes, timeUnit } = options;
  const samples = given.times.length;
  const retimed = times
    ? {
        ...given,
        timeUnit: undefined,
        startDay: undefined,
        asGiven: undefined,
        ...scheduleFromTimes(times, samples, timesField),
      }
    : given;
  let study = inTimeUnit(withColumnRuns(retimed, given));
  if (occasions || pool || ignoreNextSample) {
    if (occasions) checkSampleNumbers(occasions, samples, "occasions");
    const kept = occasions?.toSorted((a, b) => a - b) ?? oneTo(samples);
    const described = { ...study, sampleAttributes: attributesOfLength(sampleAttributes, samples) };
    study = mergeSamples(described, poolRuns(study, kept, pool ?? 1), ignoreNextSample);
    if (isUntimed(retimed)) study = { ...study, untimed: true };
  }
  if (study.times.length > LIMITS.samples) {
    const choices = Object.entries(SESSION_RULES).map(([value, label]) => ({ value, label }));
    const advice = pool ? msg`Pool them in longer runs than these, or split the study.` : undefined;
    checkSampleLimit(
      study.times.length,
      { option: "pool", choices: choices.filter(({ value }) => value !== pool) },
      advice,
    );
  }
  const outdatedBy = sampleOptionIn(options);
  if (given.tracks && outdatedBy) study = { ...study, tracks: { ...given.tracks, outdatedBy } };
  const asGiven = study.asGiven ?? { times: study.times, timeUnit: study.timeUnit };
  const converted = inTimeUnit(withSampleAttributes(study, sampleAttributes), unitFor(study, timeUnit));
  return {
    study: timeUnit ? { ...converted, asGiven } : converted,
    warnings: [
      ...warnings,
      ...(pool ? [] : sessionsFound({ ...study, ...asGiven })),
      ...(pool === "gaps" && !study.pooledFrom ? [NO_SESSIONS] : []),
      ...(ignoreNextSample ? [RECAPTURES_IGNORED] : []),
    ],
  };
}

/** Of the study options, a table of counts can take only `times` and `timeUnit`. */
export function reshapeTable(table: CountsTable, { times, timeUnit, ...others }: StudyOptions): CountsTable {
  const [field] = Object.entries(others).find(([, value]) => value !== undefined) ?? [];
  if (field)
    throw invalidInput(msg`"${field}" works on each animal's history, and these data hold only totals.`, {
      field,
    });
  if (!times) return inTimeUnit(table, timeUnit);
  const { startDay, ...schedule } = scheduleFromTimes(
    times,
    (table.caught ?? table.recaptured ?? []).length,
    "times",
  );
  return inTimeUnit({ ...table, timeUnit: undefined, ...schedule }, timeUnit);
}

/** The same captures with time running backwards, so that an arrival becomes a death. */
export function reverseTime(study: Study): Study {
  const builder = new StudyBuilder();
  for (const history of historiesOf(study)) {
    for (let k = history.captures - 1; k >= 0; k--)
      builder.capture(study.times.length - 1 - history.sampleAt(k));
    builder.endRow(history.count);
  }
  return builder.build({ times: study.times.map((time) => -time).reverse() });
}

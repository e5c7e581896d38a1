import type * as z from "zod";
import { invalidInput, notEstimable } from "../../errors.ts";
import { confidence } from "../../input/fields.ts";
import { type Input, strictObject, validate } from "../../input/validate.ts";
import type { Warning } from "../../result/result.ts";
import type { TimeUnit } from "../../result/time-unit.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import { studyFromJson } from "../../study/from-json.ts";
import type { ParsedData } from "../../study/parsed-data.ts";
import { reshape, reshapeTable } from "../../study/reshape.ts";
import { inTimeUnit, scheduleFromTimes } from "../../study/schedule.ts";
import { type StudyOptions, studyOptions } from "../../study/schema.ts";
import type { Study, StudyWithWarnings } from "../../study/study.ts";
import { hasOnlyTracks } from "../../study/tracks.ts";
import { joinNames, msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import type { Method, Settings } from "../definition/method.ts";
import { afterRelease, withoutDefaultMarked } from "./after-release.ts";
import { ignoredEffort } from "./effort.ts";
import { ignoredDeaths, knownFates } from "./found-dead.ts";
import { ratesOfPooled } from "./pooled-rates.ts";

/** Input that has passed every check, ready for the estimator. */
export interface PreparedInput {
  counts: unknown;
  study?: Study;
  settings: Settings<z.ZodRawShape>;
  labels?: readonly string[];
  timeUnit?: TimeUnit;
  warnings: Warning[];
}

const schemas = new WeakMap<Method, Record<"settings" | "withCounts" | "withStudy", z.ZodObject>>();

/** Built on first use, to keep the Worker's start short. */
function schemasOf(method: Method): Record<"settings" | "withCounts" | "withStudy", z.ZodObject> {
  const known = schemas.get(method);
  if (known) return known;
  const settings = { ...method.options, confidence };
  const built = {
    settings: strictObject(settings),
    withCounts: strictObject({ ...method.source.fields, timeUnit: studyOptions.timeUnit, ...settings }),
    withStudy: strictObject({ ...studyOptions, ...settings }),
  };
  schemas.set(method, built);
  return built;
}

/** Checks a method's options alone, and fills in their defaults. */
export function settingsFor(method: Method, options: unknown): Settings<z.ZodRawShape> {
  return validate(schemasOf(method).settings, options) as Settings<z.ZodRawShape>;
}

/** Whether a method that is made for histories finds here none of the counts that it could take instead. */
function needsHistories({ source, ifOnlyTotals }: Method, given: object): boolean {
  return ifOnlyTotals !== undefined && !Object.keys(source.fields).some((name) => name in given);
}

function fromOwnCounts(method: Method, input: Input): PreparedInput {
  const { fields, fromFields } = method.source;
  if (!fromFields || needsHistories(method, input)) {
    const message = msg`${method.title} needs each animal's history. Send a "study", or a file of captures or histories.`;
    throw invalidInput(message, { field: "study" });
  }
  const stray = Object.keys(studyOptions).find(
    (name) => name !== "times" && name !== "timeUnit" && input[name] !== undefined && !(name in fields),
  );
  if (stray) {
    throw invalidInput(
      msg`"${stray}" works on each animal's history, so it needs a study rather than counts.`,
      {
        field: stray,
      },
    );
  }
  const values = validate(schemasOf(method).withCounts, input);
  const { times, timeUnit: unit } = values as StudyOptions;
  const dated = times?.some((time) => typeof time === "string")
    ? inTimeUnit(scheduleFromTimes(times, times.length, "times"), unit)
    : undefined;
  return {
    counts: fromFields(dated ? { ...values, times: dated.times } : values),
    settings: values as PreparedInput["settings"],
    labels: dated?.labels,
    timeUnit: dated?.timeUnit ?? (unit === "auto" ? undefined : unit),
    warnings: [],
  };
}

function fromStudy(
  method: Method,
  input: Input,
  read: (options: StudyOptions) => StudyWithWarnings,
): PreparedInput {
  const { fields, fromStudy } = method.source;
  const stray = Object.keys(fields).find((name) => input[name] !== undefined && !(name in studyOptions));
  if (stray) {
    throw invalidInput(
      msg`"${stray}" is given as well as a study, which has counts of its own. Send one or the other.`,
      {
        field: stray,
      },
    );
  }
  const values = Object.entries(validate(schemasOf(method).withStudy, input));
  const { study, warnings } = read(Object.fromEntries(values.filter(([name]) => name in studyOptions)));
  const takesTracks = method.protocol === "tracked";
  if (hasOnlyTracks(study) && !takesTracks) throw knownFates();
  if (!fromStudy) {
    const cause = msg`${method.title} needs ${joinNames(Object.keys(fields), "and")}, which a study of live captures does not hold.`;
    throw notEstimable(cause, Object.keys(method.alternatives), Object.keys(fields));
  }
  const settings = Object.fromEntries(
    values.filter(([name]) => !(name in studyOptions)),
  ) as PreparedInput["settings"];
  const ofDeaths = method.family === "recoveries" || takesTracks ? [] : ignoredDeaths(method.title, study);
  return {
    study,
    counts: fromStudy(study, settings),
    settings,
    labels: study.labels,
    timeUnit: study.timeUnit,
    warnings: [...warnings, ...ofDeaths, ...ratesOfPooled(method, study)],
  };
}

/** The fields that a table can supply: a column, under its own name, to each field that takes it. */
function columnsFor(method: Method, table: CountsTable, input: Input): Input {
  const columns: Input = {};
  for (const [name, schema] of Object.entries(method.source.fields) as [string, z.ZodType][]) {
    const column: unknown = Reflect.get(table, name);
    if (input[name] !== undefined) {
      if (column === undefined || name === "times") continue;
      throw invalidInput(
        msg`"${name}" is given both in the file and as a separate option. Give it only once.`,
        {
          field: name,
        },
      );
    }
    if (column !== undefined) columns[name] = column;
    else if (!schema.safeParse(undefined).success) {
      const cause =
        schema.type === "number"
          ? msg`${method.title} needs "${name}" as one number, apart from the table's columns. ${schema.description}`
          : msg`${method.title} needs "${name}", which this table of counts does not hold. Add it to the data${method.source.fromStudy ? ", or give each animal's captures" : ""}.`;
      throw notEstimable(cause, Object.keys(method.alternatives), [name]);
    }
  }
  return columns;
}

function fromTable(
  method: Method,
  { timeUnit: unit, ...input }: Input,
  data: ParsedData & { table: CountsTable },
): PreparedInput {
  const { fromFields, fromTable } = method.source;
  const timeUnit = validate(studyOptions.timeUnit, unit, ["timeUnit"]);
  const table = withoutDefaultMarked(data, input.marked);
  if (fromTable) {
    const { times, ...options } = input;
    const timed = reshapeTable(table, { times: validate(studyOptions.times, times, ["times"]), timeUnit });
    const settings = settingsFor(method, options);
    return {
      counts: fromTable(timed, settings),
      settings,
      labels: timed.labels,
      timeUnit: timed.timeUnit,
      warnings: [],
    };
  }
  if (!fromFields || needsHistories(method, table)) {
    const cause = `${method.title} needs each animal's history, and this file holds only the totals of each sample.`;
    throw notEstimable(cause, method.ifOnlyTotals ?? Object.keys(method.alternatives));
  }
  const released = method.family === "single-release" && (input.marked ?? table.marked) !== undefined;
  const used = released
    ? afterRelease(table, data.untimedRelease, input.times !== undefined)
    : { table, warnings: [] };
  // Times that are given beside the file replace its own, and so does their unit.
  const timed = reshapeTable(
    input.times === undefined ? used.table : { ...used.table, timeUnit: undefined, times: undefined },
    { timeUnit },
  );
  const own = fromOwnCounts(method, {
    ...input,
    timeUnit,
    ...columnsFor(method, method.source.completeTable?.(timed) ?? timed, input),
  });
  return {
    ...own,
    labels: own.labels ?? table.labels,
    timeUnit: timed.timeUnit ?? own.timeUnit,
    warnings: used.warnings,
  };
}

/** Takes a method's counts from wherever the input has them: its own fields, a study, or a file. */
export function prepareInput(method: Method, given: unknown, reading?: ParsedData): PreparedInput {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    const example = JSON.stringify(Object.keys(method.examples[0].input)).slice(1, -1);
    throw invalidInput(
      `The input is ${quote(given)}, but it must be an object of named fields, such as ${example}.`,
    );
  }
  const { study, ...input } = given as Input;
  if (!reading) {
    return study === undefined
      ? fromOwnCounts(method, input)
      : fromStudy(method, input, (options) => studyFromJson(study, options));
  }
  if (study !== undefined) {
    throw invalidInput(msg`"study" is given as well as a file. Send one or the other.`, { field: "study" });
  }
  const prepared = reading.study
    ? fromStudy(method, input, (options) =>
        reading.reshaped
          ? { study: reading.study, warnings: [] }
          : reshape({ study: reading.study, warnings: [] }, options),
      )
    : fromTable(method, input, reading);
  const ofEffort = ignoredEffort(method, reading.table?.effort);
  return { ...prepared, warnings: [...reading.warnings, ...ofEffort, ...prepared.warnings] };
}

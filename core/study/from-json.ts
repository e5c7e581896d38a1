import { invalidInput } from "../errors.ts";
import { checkSameLength } from "../input/checks.ts";
import { type Input, validate } from "../input/validate.ts";
import { type HostLimits, LOCAL_LIMITS, overHostLimit } from "../limits.ts";
import { msg } from "../text/message.ts";
import { formatCount, formatList, pluralize } from "../text/wording.ts";
import { foldValue } from "./attributes.ts";
import type { Detectors } from "./detectors.ts";
import { studyFromCaptures } from "./from-captures.ts";
import { studyFromDateMarks } from "./from-date-marks.ts";
import { studyFromHistories } from "./from-histories.ts";
import { jsonColumn, jsonScanner } from "./json-attributes.ts";
import {
  describedDetectors,
  detectorColumn,
  detectorsFromJson,
  withDetections,
  withSites,
} from "./json-detectors.ts";
import { studyFromTracks } from "./json-tracks.ts";
import { mixedGroups, populationKindOf } from "./mixed-groups.ts";
import type { DataGroups } from "./parsed-data.ts";
import { reshape } from "./reshape.ts";
import { RowGroups, type Selection } from "./row-groups.ts";
import { inTimeUnit, scheduleFromTimes, scheduleIn, withDatesFromLabels } from "./schedule.ts";
import { type StudyOptions, shallowStudySchema } from "./schema.ts";
import { detectorsInGroup, keepDetectors } from "./select-detectors.ts";
import { countSharedTags } from "./separate-groups.ts";
import type { Study, StudyWithWarnings } from "./study.ts";

const FORMS = ["histories", "captures", "dateMarks", "tracks"] as const;

/** Refuses a study with more rows than a host can hold. It may be called before the study is validated. */
export function checkRowLimit(json: unknown, limits: HostLimits): void {
  for (const form of FORMS) {
    const rows: unknown = Reflect.get(Object(json), form);
    if (!Array.isArray(rows) || rows.length <= limits.rows) continue;
    const field = `study.${form}`;
    const message = msg`"${field}" has ${pluralize(rows.length, "row")}, and the limit is ${formatCount(limits.rows)}. Send each distinct history once, with its count.`;
    throw overHostLimit(limits, message, { field });
  }
}

/** Joins the options given inside a study to those given beside it. */
export function mergeOptions(inside: Input, beside: Input): Input {
  const merged = { ...beside };
  for (const [name, value] of Object.entries(inside)) {
    if (value === undefined) continue;
    if (beside[name] !== undefined)
      throw invalidInput(
        msg`"${name}" is given both inside the study and as a separate option. Give it only once.`,
        {
          field: name,
        },
      );
    merged[name] = value;
  }
  return merged;
}

interface JsonStudy {
  /** Its histories or captures. */
  rows: readonly unknown[];
  detectors?: Detectors;
  /** The study options that stand inside it. */
  options: StudyOptions;
  /** The study of some of its rows, by index, or of all. */
  parse(selected?: readonly number[]): StudyWithWarnings;
}

function openJson(json: unknown): JsonStudy {
  const {
    histories,
    captures,
    dateMarks,
    tracks,
    detectors,
    habitat,
    surveyAttribute,
    onlySuccessful,
    labels,
    stateNames,
    where,
    by,
    ...inside
  } = validate(shallowStudySchema, json, ["study"]);
  const given = FORMS.filter((form) => ({ histories, captures, dateMarks, tracks })[form] !== undefined);
  if (given.length !== 1) {
    const found = given.length === 0 ? "none" : formatList(given, "and");
    const message = `A study needs exactly one of ${formatList(FORMS, "or")}, and this one has ${found}.`;
    throw invalidInput(message, { field: "study" });
  }
  const rows = histories ?? captures ?? tracks;
  const field = `study.${given[0]}`;
  if (rows?.length === 0)
    throw invalidInput(msg`"${field}" is empty. A study needs at least one animal.`, { field });
  checkRowLimit(json, LOCAL_LIMITS);
  if (detectors && !rows) {
    const message = msg`"study.detectors" needs captures or histories, which can say where each animal was caught.`;
    throw invalidInput(message, { field: "study.detectors" });
  }
  const described = { habitat, surveyAttribute, onlySuccessful };
  const [stray] = Object.entries(described).find(([, value]) => value !== undefined) ?? [];
  if (stray && !detectors)
    throw invalidInput(msg`"study.${stray}" needs "study.detectors".`, { field: `study.${stray}` });
  const listed =
    detectors && withSites(describedDetectors(detectorsFromJson(detectors), described), rows as never[]);

  // Beside plain numbers, `timeUnit` says what they are, and a `timeUnit` outside the study may then convert them.
  const { times, timeUnit } = inside;
  const numbered =
    !tracks && typeof times?.[0] === "number" && (labels !== undefined || timeUnit !== undefined);
  const declared = numbered && timeUnit !== "auto" ? timeUnit : undefined;
  return {
    rows: rows ?? [],
    detectors: listed,
    options: { ...inside, ...(numbered && { times: undefined }), ...(declared && { timeUnit: undefined }) },
    parse(selected) {
      const read = captures
        ? studyFromCaptures(captures, selected, listed, times)
        : {
            study: dateMarks
              ? studyFromDateMarks(dateMarks)
              : tracks
                ? studyFromTracks(tracks, selected)
                : studyFromHistories(rows ?? [], selected, stateNames),
            warnings: [],
          };
      checkSameLength({ "the study's samples": read.study.times, "study.labels": labels });
      let study: Study = labels ? { ...read.study, labels } : read.study;
      if (listed && histories) study = withDetections(study, histories, listed, selected);
      if (numbered) {
        const schedule = withDatesFromLabels({
          ...scheduleFromTimes(times, study.times.length, "study.times"),
          labels,
        });
        study = { ...study, timeUnit: undefined, startDay: undefined, ...scheduleIn(schedule) };
        if (declared) study = inTimeUnit(study, declared);
      }
      return { study, warnings: read.warnings };
    },
  };
}

function withMixedGroups(
  { study, warnings }: StudyWithWarnings,
  { where = {}, by }: Selection = {},
): StudyWithWarnings {
  const filtered = Object.keys(where).map(foldValue);
  const pooled = (study.attributes ?? [])
    .filter(({ name }) => populationKindOf(name) && !filtered.includes(foldValue(name)))
    .map((attribute) => ({
      name: attribute.name,
      values:
        attribute.kind === "categorical"
          ? attribute.levels
          : [...new Set(attribute.values)].filter(Number.isFinite).map(String),
    }));
  return { study, warnings: [...warnings, ...mixedGroups(pooled, by)] };
}

/** Reads a study in any of its JSON forms, and applies its options. `beside` are those given outside it. */
export function studyFromJson(json: unknown, beside: StudyOptions = {}): StudyWithWarnings {
  const { options, parse } = openJson(json);
  // This refuses times that are given twice, even where `parse` has taken those inside.
  mergeOptions({ times: Reflect.get(Object(json), "times") }, beside);
  return reshape(
    withMixedGroups(parse()),
    mergeOptions(options, beside),
    options.times ? "study.times" : "times",
  );
}

/** The groups of a JSON study, and the options inside it, which are left for the caller to apply. */
export function groupsFromJson(json: unknown, selection: Selection): DataGroups & { options: StudyOptions } {
  const { rows, detectors, options, parse } = openJson(json);
  const groups = new RowGroups(
    selection,
    (name, field) =>
      (detectors && detectorColumn(rows as never[], detectors, name)) ??
      jsonColumn(rows as never[], name, field),
    jsonScanner(rows as never[]),
    (): number[] => [],
  );
  for (let row = 0; row < rows.length; row++) groups.of(row)?.push(row);
  const listed = groups.list();
  const tagged = listed.map(({ group, rows: selected }) => {
    const tags = selected.flatMap((row) => Reflect.get(Object(rows[row]), "animal") ?? []).map(String);
    const distinct = new Set(tags);
    return { group, tags: distinct, repeats: tags.length - distinct.size };
  });
  return {
    options,
    sharedTags: countSharedTags(tagged),
    groups: listed.map(({ group, rows: selected }) => ({
      group,
      parse() {
        const { study, warnings } = withMixedGroups(parse(selected), selection);
        const own = detectors ? keepDetectors(study, detectorsInGroup(detectors, selection, group)) : study;
        return { study: own, warnings: [...groups.warnings(), ...warnings] };
      },
    })),
  };
}

// Gives each group of a log that has coordinates its own detectors, its samples, and the effort in each.

import { attempt, invalidInput, RecaptureError } from "../../errors.ts";
import { cutFrom, cutText } from "../../input/cuts.ts";
import { sum } from "../../numerics/sums.ts";
import type { GroupKey } from "../../result/grouped.ts";
import type { Warning } from "../../result/result.ts";
import { COORDINATE_ROLES, USAGE_ROLES } from "../../roles.ts";
import { type Attribute, AttributeBuilder, foldValue } from "../../study/attributes.ts";
import { isoFromDay } from "../../study/dates.ts";
import { type Detectors, MAX_USAGE } from "../../study/detectors.ts";
import { MAX_ATTRIBUTES } from "../../study/json-attributes.ts";
import type { Selection } from "../../study/row-groups.ts";
import { detectorsInGroup, keepDetectors } from "../../study/select-detectors.ts";
import type { Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount, quote, truncate } from "../../text/wording.ts";
import { isMissing, parseNumber } from "../table/cells.ts";
import { findColumn } from "../table/columns.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { Cells } from "../table/table.ts";
import type { SampleIndex } from "../times/sample-index.ts";
import type { Samples } from "../times/sample-times.ts";
import { habitatOfTable } from "./habitat-table.ts";
import { LogPlaces, type Place } from "./log-places.ts";
import type { LogRows } from "./log-rows.ts";
import { type Usage, usageOf } from "./usage.ts";

const SEARCH =
  "Nearly every row has a place of its own, as when an area is searched for droppings or tracks. A density needs fixed detectors, including those that caught nothing. Divide the searched area into cells, and give each cell as a detector with its effort.";

type Readable = ReturnType<SampleIndex["readableSamples"]>;

/** The samples of the whole file, with those in which nothing was caught. */
interface Timing extends Readable {
  /** Each place's effort at a time. */
  efforts?: ((time: number) => number)[];
  note?: string;
}

/** What the groups of a log share. */
interface WholeSurvey {
  places: Place[];
  /** For each station, the number of its detector. Both count from 1. */
  numbers: Uint16Array;
  detectors: Detectors;
  timing?: Timing;
}

/** What one group takes of the whole survey. */
export interface GroupSurvey extends WholeSurvey {
  /** Those of the timing's samples that it has, even if it caught nothing in them. */
  emptyTimes: number[];
  /** Leaves out the other groups' detectors. `kept` are the samples that the study has. */
  finish(study: Study, kept: readonly number[]): Study;
}

/** The stations and the ids of the samples in some rows. */
interface Met {
  stations: Set<number>;
  ids: Set<number>;
}

/** The samples in which a group's detectors worked. A group that is a stretch of time has none outside it. */
function samplesWorked(
  { ids, samples, efforts }: Timing,
  isKept: (detector: number) => boolean,
  period?: { own: Met; others: Met[] },
): number[] {
  const sampleOf = new Map(ids.map((id, i) => [id, samples.sampleOf[i]]));
  const samplesOf = (met: Met): number[] => [...met.ids].flatMap((id) => sampleOf.get(id) ?? []);
  const [own, theirs] = [
    period ? samplesOf(period.own) : [0, samples.values.length],
    new Set(period?.others.flatMap(samplesOf)),
  ];
  const [first, last] = [Math.min(...own), Math.max(...own)];
  const [working, withRows] = [efforts?.filter((_, k) => isKept(k)), new Set(samples.sampleOf)];
  return [...samples.values.keys()].filter(
    (sample) =>
      first <= sample &&
      sample <= last &&
      !theirs.has(sample) &&
      (working ? working.some((effort) => effort(samples.values[sample]) > 0) : !withRows.has(sample)),
  );
}

/** The samples, with one for each of these times too. */
function withTimes(samples: Samples, times: readonly number[]): Samples {
  const values = [...new Set([...samples.values, ...times])].sort((a, b) => a - b);
  const at = new Map(values.map((value, i) => [value, i]));
  const named = new Map(samples.values.map((value, i) => [value, samples.labels?.[i]]));
  return {
    ...samples,
    values,
    sampleOf: samples.sampleOf.map((sample) => at.get(samples.values[sample]) ?? 0),
    ...(samples.labels && { labels: values.map((value) => named.get(value) ?? isoFromDay(value)) }),
  };
}

export class LogSurvey {
  readonly #table: PlannedTable;
  readonly #index: SampleIndex;
  readonly #places: LogPlaces;
  readonly #surveyAt?: number;
  /** The ids of the samples in each survey's rows. */
  readonly #sampled = new Map<string, Set<number>>();
  /** By group. Rows that no group keeps come under undefined. An empty trap may be shared by all. */
  readonly #met = new Map<LogRows | "shared" | undefined, Met>();
  #whole?: WholeSurvey | RecaptureError;

  constructor(table: PlannedTable, index: SampleIndex) {
    [this.#table, this.#index, this.#places] = [table, index, new LogPlaces(table)];
    this.#surveyAt = table.columnWith("survey");
  }

  /** Takes every row, even one that records no animal or is in no group. It returns the number of its station. */
  note(cells: Cells, line: number, id: number, group: LogRows | "shared" | undefined): number {
    const station = this.#places.numberOf(cells, line);
    const survey = foldValue(cells[this.#surveyAt ?? -1] ?? "");
    this.#sampled.set(survey, (this.#sampled.get(survey) ?? new Set<number>()).add(id));
    const met = this.#met.get(group) ?? { stations: new Set(), ids: new Set() };
    this.#met.set(group, { stations: met.stations.add(station), ids: met.ids.add(id) });
    return station;
  }

  #attributesOf(places: readonly Place[], count: number): Attribute[] {
    const table = this.#table;
    const columns = table
      .withRole("survey", "attribute", "group", "measurement")
      .filter((column) => column === this.#surveyAt || places.some(({ cells }) => cells[column]));
    const rows = new Uint32Array(count).map((_, k) => k);
    // A column that both tables have is kept once, under the log's heading.
    const once = columns.filter((column) => !table.source.detectors?.twins.has(column));
    return once.slice(0, MAX_ATTRIBUTES).flatMap((column) => {
      const builder = new AttributeBuilder(
        table.nameOf(column),
        column === this.#surveyAt ? undefined : parseNumber,
      );
      for (const [k, { cells, survey }] of places.entries()) {
        const value = (column === this.#surveyAt ? survey : cells[column]) ?? "";
        if (!isMissing(value)) builder.set(k, value);
      }
      return builder.build(rows) ?? [];
    });
  }

  #resolve(): WholeSurvey {
    const [table, { stations, isListed, isSearch, isFull }] = [this.#table, this.#places];
    if (isSearch) throw invalidInput(SEARCH);
    if (isFull)
      throw invalidInput(
        `The rows name ${formatCount(stations.length)} or more detectors, which is too many for a density.`,
      );
    const { places, numbers: listedAs } = this.#places.resolve();
    const repeated = Map.groupBy(places, ({ name }) => foldValue(name));
    const scopeOf = ({ survey, cells }: Place): string =>
      survey ?? cells[table.source.detectors?.within ?? cells.findIndex(Boolean)];
    const names = places.map((place) =>
      truncate(repeated.get(foldValue(place.name))?.[1] ? `${place.name} (${scopeOf(place)})` : place.name),
    );
    const numbers = Uint16Array.from([
      0,
      ...listedAs.map((number, i) => number || names.push(truncate(stations[i].name))),
    ]);

    const timing = this.#timingOf(places);
    const habitat = table.source.habitats?.flatMap(habitatOfTable);
    const warnings: Warning[] = [
      ...this.#places.warnings,
      ...(timing?.note ? [{ code: "usage-assumed", message: timing.note }] : []),
    ];
    const detectors = {
      names,
      attributes: this.#attributesOf(places, names.length),
      isListed,
      coordinates: this.#places.coordinatesOf(places),
      warnings,
      placeColumns: table.withRole("place", ...COORDINATE_ROLES).map((column) => table.nameOf(column)),
      ...(habitat && { habitat }),
      ...(this.#surveyAt !== undefined && { surveyAttribute: table.nameOf(this.#surveyAt) }),
    };
    return { places, numbers, detectors, timing };
  }

  /** Undefined if the detectors say nothing of the samples, so that each group has those of its own rows. */
  #timingOf(places: readonly Place[]): Timing | undefined {
    const [table, { isListed }] = [this.#table, this.#places];
    const isNumbered = table.has("occasion") && !table.has("time", "month");
    if (this.#surveyAt === undefined && !(isListed && (isNumbered || table.has(...USAGE_ROLES))))
      return undefined;
    const ids = [...new Set([...this.#sampled.values()].flatMap((each) => [...each]))].sort((a, b) => a - b);
    const readable = this.#index.readableSamples(ids);
    const usage = usageOf(table, isListed ? places.flatMap(({ rows }) => rows) : [], readable.samples);
    const efforts = this.#effortsOf(places, usage, readable);
    const samples = withTimes(readable.samples, usage.times);
    if (efforts && places.length * samples.values.length > MAX_USAGE)
      throw invalidInput(
        `The detectors have more than the limit of ${formatCount(MAX_USAGE)} values of usage. Check the years of their dates, or analyse fewer at a time.`,
      );
    return { ...readable, samples, efforts, note: usage.note };
  }

  /** Unless the usage says so, a survey lasts from its first sample to its last. Numbered ones all start at 1. */
  #effortsOf(places: readonly Place[], usage: Usage, { ids, samples }: Readable): Timing["efforts"] {
    if (!usage.effort && this.#sampled.size < 2) return undefined;
    const timeOf = new Map(ids.map((id, i) => [id, samples.values[samples.sampleOf[i]]]));
    const isWithin = new Map(
      [...this.#sampled].map(([survey, own]) => {
        const times = [...own].flatMap((id) => timeOf.get(id) ?? []);
        const [first, last] = [
          samples.kind === "numbers" && usage.times[0] === 1 ? 1 : Math.min(...times),
          Math.max(...times),
        ];
        return [survey, (time: number): boolean => first <= time && time <= last];
      }),
    );
    const isDated = this.#table.has("usageStart") && !usage.note && samples.values.length > 1;
    return places.map(({ rows, survey = "" }) => {
      const parts = usage.effort ? rows.map(usage.effort) : [() => 1];
      const within = isWithin.get(foldValue(survey));
      const hasOwnRow = rows[0].cells[this.#surveyAt ?? -1];
      const isBounded = this.#sampled.size > 1 && (!usage.effort || (isDated && !hasOwnRow));
      return (time) => {
        const total = isBounded && !within?.(time) ? 0 : sum(parts.map((part) => part(time)));
        // A camera that is checked and set again on one day works for that one day.
        return isDated ? Math.min(1, total) : total;
      };
    });
  }

  /** `where` and `by`, with each column under its own heading. */
  #selection(): Selection {
    const { where = {}, by = [] } = this.#table.selection;
    const heading = (name: string): string => {
      const column = findColumn(this.#table, name.trim());
      return column < 0
        ? name
        : this.#table.nameOf(this.#table.source.detectors?.twins.get(column) ?? column);
    };
    const groupAt = this.#table.columnWith("group");
    const { group } = this.#table.plan;
    return {
      where: {
        ...Object.fromEntries(Object.entries(where).map(([name, value]) => [heading(name), value])),
        ...(group !== undefined && groupAt !== undefined && { [this.#table.nameOf(groupAt)]: group }),
      },
      by: by.map((term) => {
        const cut = cutFrom(term);
        return cut ? cutText({ ...cut, column: heading(cut.column) }) : heading(term);
      }),
    };
  }

  /** What is wrong with the detectors, or else how one group is to be read. */
  of(rows: LogRows, group: GroupKey): GroupSurvey | RecaptureError {
    this.#whole ??= attempt(() => this.#resolve());
    if (this.#whole instanceof RecaptureError) return this.#whole;
    const { places, numbers, detectors, timing } = this.#whole;
    const table = this.#table;
    const selection = this.#selection();
    const coordinates = table.withRole("place", ...COORDINATE_ROLES).map((column) => ({
      name: table.nameOf(column),
      read: (k: number) => places[k]?.rows[0].cells[column] ?? "",
    }));
    const isSelected = detectorsInGroup(detectors, selection, group, coordinates);

    // A group whose rows share no sample with the others is a stretch of time, such as a year.
    const own: Met = this.#met.get(rows) ?? { stations: new Set(), ids: new Set() };
    const isAtOwn = ({ stations }: Met): boolean =>
      [...stations].some((station) => station > 0 && isSelected(numbers[station] - 1));
    const others = [...this.#met].flatMap(([key, met]) =>
      key !== rows && key !== "shared" && isAtOwn(met) ? met : [],
    );
    const isPeriod = others.length > 0 && others.every(({ ids }) => [...own.ids].every((id) => !ids.has(id)));
    const named = new Set([...own.stations].map((station) => numbers[station] - 1));
    const isKept = (k: number): boolean =>
      k < places.length && (isPeriod && !detectors.isListed ? named.has(k) : isSelected(k));
    return {
      ...this.#whole,
      emptyTimes: timing ? samplesWorked(timing, isKept, isPeriod ? { own, others } : undefined) : [],
      finish(study, kept) {
        const times = kept.map((sample) => timing?.samples.values[sample] ?? 0);
        const usage = timing?.efforts?.map((effort, k) =>
          isKept(k) || named.has(k) ? times.map(effort) : [],
        );
        const isWorking = (k: number): boolean => isKept(k) && (usage?.[k].some(Boolean) ?? true);
        return keepDetectors({ ...study, detectors: { ...detectors, ...(usage && { usage }) } }, isWorking);
      },
    };
  }

  /** The detectors by name alone, for a log whose survey has a fault. */
  faulty({ errors: [fault] }: RecaptureError): Detectors {
    const names = this.#places.stations.map(({ name }) => truncate(name));
    return { names, attributes: [], isListed: this.#places.isListed, fault };
  }

  /** Surveys have their own animals, so a method that knows nothing of them adds them together. */
  pooledSurveys({ detectors }: Study): Warning[] {
    const attribute = detectors?.attributes.find(({ name }) => name === detectors.surveyAttribute);
    if (attribute?.kind !== "categorical" || attribute.levels.length < 2) return [];
    const by = [...(this.#table.selection.by ?? []), attribute.name];
    const message = msg`The data hold ${attribute.levels.length} surveys under ${quote(attribute.name)}, and the counts are those of all their animals together. [For a separate answer for each, set "by" to ${quote(by.join())}.]`;
    return [{ code: "mixed-groups", ...message, suggestion: { options: { by }, confident: false } }];
  }
}

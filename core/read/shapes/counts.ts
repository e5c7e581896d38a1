import { malformed } from "../../errors.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import type { UntimedRelease } from "../../study/parsed-data.ts";
import type { Schedule } from "../../study/schedule.ts";
import { msg } from "../../text/message.ts";
import { isMissing, parseInteger } from "../table/cells.ts";
import { ambiguousColumn } from "../table/columns.ts";
import { selectedColumns } from "../table/groups.ts";
import { type Meaning, RECAPTURE_MEANINGS, TALLY_MEANINGS } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import { dateParts } from "../times/date-text.ts";
import { scheduleOf } from "../times/sample-times.ts";
import { timeSources } from "../times/time-columns.ts";
import { type CountColumn, type NamedCounts, nameCounts } from "./counts-columns.ts";
import { type Counts, type RowReader, type SampleRows, sampleRows } from "./counts-rows.ts";
import { completeCounts } from "./counts-totals.ts";
import { distributionIn, readDistribution } from "./distributions.ts";
import { effortColumn, effortOf } from "./effort.ts";
import { columnSeries } from "./grid-columns.ts";
import { lastSeenFrom, refusePartialArray } from "./last-seen.ts";
import type { TableGroups } from "./parsed-table.ts";
import { readReleaseRows, releaseRowsIn } from "./release-rows.ts";
import { isPassColumn } from "./removals-across.ts";
import {
  fromRelease,
  givenReleaseTime,
  releaseDateColumn,
  releaseSizeColumn,
  releaseTime,
  takeRelease,
  untimedRelease,
} from "./single-release.ts";
import { restartedSeries } from "./stacked-series.ts";
import { namedStatuses, statusColumn, trapReader } from "./trap-records.ts";
import { assumeCountNames, assumeTimeColumn } from "./unnamed-counts.ts";

/** Names that mean something else when their column holds no counts. */
const AMBIGUOUS_NAMES: readonly Meaning[] = ["c", "u", "total", "count", "timesCaught", "recoveries"];

/** The columns of a last-seen table: numbered or dated alike, and holding nothing but counts. */
export function lastSeenColumns(table: InputTable): number[] {
  if (table.givenAs("lastSeen").length > 0) return table.givenAs("lastSeen");
  const counted = table.unused().filter((column) => !table.meanings[column]);
  const [series = []] = columnSeries(table, counted);
  const hasEmptyRow = table.head.some(({ cells }) =>
    series.every((column) => !parseInteger(cells[column] ?? "")),
  );
  const name = table.names[series[0]] ?? "";
  const namesSample =
    dateParts(name) ||
    /^([djmstxy]|occ\w*|sample|day|week|year|time|mark\w*|recap\w*)?[\W_]*\d|^first/i.test(name);
  const fits = (namesSample && series.length >= table.head.length - 2) || /last|seen|from|prev/i.test(name);
  return hasEmptyRow && fits ? series : [];
}

interface SampleTotals extends SampleRows {
  named: NamedCounts;
  lastSeen?: number[][];
}

/** How a table's rows are summed, and which count each of the sums is. */
interface CountLayout extends RowReader {
  name(rows: SampleRows): Pick<SampleTotals, "named" | "lastSeen">;
}

const columnOf = (sums: readonly Counts[], index: number, i: number): CountColumn => ({
  index,
  values: sums.map((row) => row[i]),
});

function fromTrapRecords(table: InputTable, statusAt: number): CountLayout {
  table.roles[statusAt] = "status";
  const constants = [releaseDateColumn(table), releaseSizeColumn(table)];
  const sources = timeSources(table, true);
  if (!sources.time && !sources.occasion)
    throw ambiguousColumn(table, "timeColumn", "the dates", table.unused());
  return {
    sources,
    constants,
    countsIn: trapReader(table, statusAt),
    countColumns: [],
    summed: true,
    mendable: true,
    name: ({ sums }) => ({ named: namedStatuses(sums, statusAt) }),
  };
}

/** A row for each animal, with no tag and no count, as electrofishing crews keep it. */
function fromAnimalRows(table: InputTable, sources: RowReader["sources"], column: number): CountLayout {
  const isAssumed = !table.absent.has("count");
  table.warn(
    "columns-assumed",
    msg`Each row was taken as one animal, so a sample with no rows is not in the study.${isAssumed ? msg` [If a column counts the animals, set "countColumn".]` : ""}`,
  );
  const numeric = table.unused().filter((at) => table.mostly(at, (cell) => parseInteger(cell) !== undefined));
  const name = ({ sums }: SampleRows): ReturnType<CountLayout["name"]> => {
    // The same number of rows in every sample is the mark of a table of totals, such as one with a column for each species.
    const isEven = sums.length > 1 && sums.every(([rows]) => rows === sums[0][0]);
    if (isEven && isAssumed && numeric.length > 0 && !table.options.shape)
      throw ambiguousColumn(table, "countColumn", "the numbers caught", numeric, true);
    return { named: { caught: columnOf(sums, column, 0) } };
  };
  return { sources, countsIn: () => [1], countColumns: [], summed: true, mendable: true, name };
}

function fromColumns(table: InputTable): CountLayout {
  // In a table of counts these two options name counts like any other, which are found by their meanings.
  for (const [role, meaning] of [
    ["count", "caught"],
    ["removed", "removed"],
  ] as const) {
    for (const column of table.givenAs(role))
      [table.roles[column], table.meanings[column]] = ["ignored", meaning];
  }
  const constants = [releaseDateColumn(table)];
  assumeTimeColumn(table);
  const opensWithMarks = table
    .named(...RECAPTURE_MEANINGS)
    .some((column) => parseInteger(table.head[0].cells[column] ?? ""));
  const sources = timeSources(table, opensWithMarks || table.named("unmarked").length > 0);
  const series = lastSeenColumns(table);
  const tallies = table
    .named(...TALLY_MEANINGS)
    .filter(
      (column) =>
        !AMBIGUOUS_NAMES.includes(table.meanings[column] as Meaning) ||
        table.mostly(column, (cell) => parseInteger(cell) !== undefined),
    );
  const source = sources.time ?? sources.occasion;
  const isDeclared = table.options.shape || table.absent.has("animal");
  if (
    source &&
    (table.absent.has("count") ||
      (tallies.length === 0 && (isDeclared || isPassColumn(table, source.column))))
  )
    return fromAnimalRows(table, sources, source.column);
  if (tallies.length === 0) {
    throw malformed(
      msg`No column is named as a count. Head them “caught”, “recaptured” and “released”, or “marked” and “unmarked”, or give their roles in "columns".`,
    );
  }
  if (series.length === 0) refusePartialArray(table);
  const countColumns = [...tallies, ...series];
  const selected = selectedColumns(table);
  const parts = [...table.named("group"), ...table.givenAs("attribute")].filter(
    (column) => !selected.includes(column),
  );
  return {
    sources,
    constants,
    countColumns,
    summed: parts.length > 0 || table.roles.includes("group"),
    countsIn: (cells, line) =>
      countColumns.map((column) => (isMissing(cells[column]) ? null : table.countAt(cells, line, column))),
    name({ sums, lines }) {
      const columns = countColumns.map((index, i) => columnOf(sums, index, i));
      const lastSeen =
        series.length > 0 ? lastSeenFrom(table, columns.slice(tallies.length), lines) : undefined;
      return { lastSeen, named: nameCounts(table, columns.slice(0, tallies.length), lastSeen !== undefined) };
    },
  };
}

/** A lone row of marked, caught and recaptured is a marking sample and a second one. */
function twoSamples(marked: number, { caught = [], recaptured = [] }: CountsTable): CountsTable {
  return { caught: [marked, ...caught], recaptured: [0, ...recaptured] };
}

/** Whether the recaptures could only be those of a single release: some at the first catch, or some not looked for. */
function followsRelease({ recaptured, unmarked, released }: NamedCounts): boolean {
  const [first, ...later] = recaptured?.values ?? [];
  return !released && Boolean(first || (unmarked && later.includes(null)));
}

function countsOf(
  table: InputTable,
  { named, lines, samples, lastSeen }: SampleTotals,
  releasedAt: string | undefined,
): { counts: CountsTable; untimedRelease?: UntimedRelease } {
  const release = lastSeen ? undefined : takeRelease(table, named);
  if (release && named.recaptured && lines.length === 1)
    return { counts: twoSamples(release.marked, completeCounts({ table, lines }, named, false)) };
  const isEarly = samples?.kind === "numbers" && samples.values[0] < 0;
  const single = !lastSeen && (isEarly || followsRelease(named) || (release ?? releasedAt) !== undefined);
  const dropped = release?.alone ? release.row : undefined;
  if (dropped !== undefined) for (const column of Object.values(named)) column?.values.splice(dropped, 1);
  const source = { table, lines: lines.filter((_, row) => row !== dropped) };
  const counts = {
    ...completeCounts(source, named, single, lastSeen),
    ...(release && { marked: release.marked }),
  };
  if (samples && single) {
    const start = releaseTime(table, samples, releasedAt, release) ?? (isEarly ? 0 : undefined);
    if (start !== undefined) return { counts: fromRelease(counts, samples, start, release) };
  }
  const recaptured = named.recaptured?.values ?? counts.recaptured;
  const { startDay, ...schedule }: Partial<Schedule> = samples ? scheduleOf(samples) : {};
  return {
    counts: { ...counts, ...schedule },
    untimedRelease: recaptured && untimedRelease(recaptured, samples),
  };
}

/** A row for each sample, or rows that are summed into samples. */
export function readCounts(table: InputTable): TableGroups {
  const distribution = distributionIn(table);
  if (distribution) return readDistribution(table, distribution);
  const releases = releaseRowsIn(table);
  if (releases) return readReleaseRows(table, releases);
  const statusAt = statusColumn(table);
  if (statusAt === undefined && !table.header && table.given.size === 0) assumeCountNames(table);
  const effortAt = statusAt === undefined ? effortColumn(table) : undefined;
  const layout = statusAt === undefined ? fromColumns(table) : fromTrapRecords(table, statusAt);
  return sampleRows(table, layout, (rows, group) => {
    const [[date, otherDate] = [], [size, otherSize] = []] = rows.constants.map((values) => [...values]);
    const releasedAt = givenReleaseTime(table, group) ?? (otherDate ? undefined : date);
    const { counts, untimedRelease } = countsOf(table, { ...rows, ...layout.name(rows) }, releasedAt);
    // A table that begins with the row of a single release has fewer samples than rows.
    const effort =
      effortAt !== undefined && counts.caught?.length === rows.sums.length && effortOf(table, effortAt, rows);
    const marked = otherSize ? undefined : parseInteger(size ?? "");
    return {
      table: { ...counts, ...(marked && { marked }), ...(effort && { effort }) },
      ...(marked && { markedIsDefault: true }),
      untimedRelease,
      dateOrder: rows.samples?.dateOrder,
      pooled: restartedSeries(table, layout, rows, counts),
    };
  });
}

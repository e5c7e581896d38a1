import { ambiguousInput, malformed } from "../../errors.ts";
import { type Role, type Shape, TIME_ROLES } from "../../roles.ts";
import { msg } from "../../text/message.ts";
import { labelledChoices, SHAPES } from "../options.ts";
import { cellKind, parseBoolean, parseInteger } from "../table/cells.ts";
import { columnChoices } from "../table/columns.ts";
import {
  CATCH_MEANINGS,
  isEffortName,
  isListed,
  type Meaning,
  RECAPTURE_MEANINGS,
  TIME_MEANINGS,
} from "../table/names.ts";
import { isStackOfTrials } from "../table/trials.ts";
import { holdsFlags, partitionOf } from "./animal-column.ts";
import { lastSeenColumns } from "./counts.ts";
import { distributionIn } from "./distributions.ts";
import type { Draft } from "./draft.ts";
import { codedColumns, columnSeries, givenSampleColumns, possibleSamples } from "./grid-columns.ts";
import { historyColumn } from "./histories.ts";
import { hasRecaptureDates } from "./log-times.ts";
import { canLack } from "./protocol.ts";
import { releaseRowsIn } from "./release-rows.ts";
import { isPassColumn, passColumns } from "./removals-across.ts";
import { holdsDates, holdsSamples } from "./time-columns.ts";
import { holdsTracks } from "./tracks.ts";
import { statusColumn } from "./trap-records.ts";
import { censusNames, filledColumns, seemsSingleRelease } from "./unnamed-counts.ts";
import { unnamedTimes } from "./unnamed-log.ts";

const isBinary = (cell: string): boolean => parseBoolean(cell) !== undefined;

function holdsBinary(table: Draft, columns: readonly number[]): boolean {
  const values = columns.flatMap((column) => table.firstValues(column));
  return values.filter(isBinary).length > values.length / 2;
}

/** Whether the names are those of a table of counts. A log may have the same names over ones and zeros. */
function hasCountHeadings(table: Draft, tagged: boolean, timed: boolean): boolean {
  const numeric = (...meanings: readonly Meaning[]): number[] =>
    table
      .named(...meanings)
      .filter((column) => table.firstValues(column).some((cell) => parseInteger(cell) !== undefined));
  const catches = numeric(...CATCH_MEANINGS, "unmarked", "u", "newlyMarked");
  if (tagged && catches.every((column) => table.firstValues(column).every(isBinary))) return false;
  const recaptures = numeric(...RECAPTURE_MEANINGS);
  const besideEffort = table.names.filter((name) => !isEffortName(name));
  if (catches.length === 0) return !tagged && timed && recaptures.length > 0;
  return (
    recaptures.length > 0 ||
    (!tagged && (timed || catches.length > 1 || numeric("caught").length === besideEffort.length))
  );
}

function binaryColumns(table: Draft): number[] {
  return possibleSamples(table).filter((column) => table.mostly(column, isBinary));
}

/** Beside a date, the words yes and no answer questions about a capture: was blood taken, was it photographed? */
function holdsAnswers(table: Draft, columns: readonly number[]): boolean {
  return columns.some((column) =>
    table.firstValues(column).some((cell) => /^\p{L}{2,}$|^[YNS]$/iu.test(cell)),
  );
}

/** With tags, dates and binary columns, it is a log unless those columns are the samples of animals that each have one row. */
function gridOrLog(table: Draft, tagAt: number, series?: readonly number[]): Shape {
  if (!series && holdsAnswers(table, binaryColumns(table))) return "log";
  const { values, rows } = partitionOf(table, tagAt);
  // A grid whose samples are named as such may have a few tags typed twice.
  return values === rows || (series && values > 0.95 * rows) ? "grid" : "log";
}

/** An "id" beside columns of counts numbers the rows, unless it recurs: then it may be a trap or an animal. */
function countsDespiteIds(table: Draft, idAt: number): Shape {
  const ids = table.firstValues(idAt);
  if (table.absent.has("animal") || new Set(ids).size === ids.length) return "counts";
  throw ambiguousInput(
    msg`${columnChoices(table, [idAt])} may tell animals apart, or only traps or sites. [Set "shape" to "log" if each row is one capture, or to "counts" if each row is one sample.]`,
    { field: "shape", choices: labelledChoices(SHAPES, ["log", "counts"]) },
  );
}

function shapeFromContents(table: Draft, timed: boolean): Shape {
  const filled = filledColumns(table);
  const dated = timed || filled.some((column) => holdsDates(table, column));
  const binary = binaryColumns(table);
  if (!table.header && dated && censusNames(table)) return "counts";
  if (!dated && historyColumn(table) !== undefined) return "histories";
  const census = !table.header && censusNames(table);
  if (codedColumns(table).length > 0 && !dated && !census) return "grid";
  const answers = dated && holdsAnswers(table, binary);
  if (!answers && binary.length > (dated ? 2 : 1) && !(census && binary.length < filled.length))
    return "grid";
  if (census || (!table.header && seemsSingleRelease(table))) return "counts";
  if (unnamedTimes(table)) return "log";

  const numeric = filled.filter((column) => holdsSamples(table, column));
  const recurs = (column: number): boolean =>
    new Set(table.firstValues(column)).size < table.firstValues(column).length;
  const times = dated
    ? filled.filter(
        (column) => holdsDates(table, column) || TIME_MEANINGS.includes(table.headings[column] as Meaning),
      )
    : numeric;
  if (filled.length > 1 && (dated || (filled.length === 2 && numeric.length === 1)) && times.some(recurs))
    return "log";
  if (table.named("animal").length > 0 && filled.length > 1) return "log";
  // A list of tags is enough for a protocol that needs no dates.
  if (canLack(table, "time") && !canLack(table, "animal") && filled.length > 0) return "log";
  if (filled.length > 1 && numeric.length > 0) {
    throw ambiguousInput(
      msg`The names and the values of the columns (${columnChoices(table, filled)}) do not show how the file is laid out. [Set "shape" to "log", "grid", "histories" or "counts", give the columns' roles in "columns", or head the columns with names such as "tag,date" or "caught,recaptured".]`,
      { field: "shape", choices: labelledChoices(SHAPES) },
    );
  }
  throw malformed(
    msg`The file holds no table of captures. Send a log ("tag,date"), a grid, histories such as 0110, or counts ("caught,recaptured"), or give the columns' roles in "columns".`,
  );
}

/** The shape that the roles given to columns imply, if they imply one. */
function shapeFromRoles(table: Draft): Shape | undefined {
  const has = (...roles: Role[]): boolean => roles.some((role) => table.givenAs(role).length > 0);
  const samples = givenSampleColumns(table) ?? [];
  if (table.givenAs("time").length > 1) return "dates-across";
  if (samples.length > 1 || table.options.sampleColumns !== undefined) {
    if (samples.some((column) => holdsDates(table, column))) return "dates-across";
    return passColumns(table)?.includes(samples[0]) ? "removals" : "grid";
  }
  if (has("history")) return "histories";
  if (has("animal") && has("time", "occasion", "day", "month", "year")) return "log";
  const counts = has(
    "status",
    "caught",
    "marked",
    "recaptured",
    "unmarked",
    "newlyMarked",
    "atLarge",
    "lastSeen",
    "timesCaught",
    "recoveries",
  );
  return counts && !has("animal") ? "counts" : undefined;
}

/** A table's shape: by its options, then by its columns' names, and last by what they hold. */
export function detectShape(table: Draft): Shape {
  if (table.options.shape) return table.options.shape;
  if (holdsTracks(table)) return "tracks";
  if (isStackOfTrials(table)) return "counts";
  const shape = guessShape(table);
  // The rows of a log with no tags can only be counted.
  return shape === "log" && table.absent.has("animal") ? "counts" : shape;
}

/** Whether the tables that were stacked could each be one sample, since they have no columns for samples. */
function isStackedEvents(table: Draft): boolean {
  return (
    table.source.stacked !== undefined &&
    historyColumn(table) === undefined &&
    columnSeries(table, possibleSamples(table)).length === 0 &&
    table.header !== undefined
  );
}

/** Whether each row is a different pattern of ones and zeros with its count, however the columns of the pattern are lettered. */
function countsPatterns(table: Draft): boolean {
  const flags = possibleSamples(table).filter((column) =>
    table.head.every(({ cells }) => cells[column] === "0" || cells[column] === "1"),
  );
  const [count, ...others] = filledColumns(table).filter((column) => !flags.includes(column));
  const patterns = new Set(table.head.map(({ cells }) => flags.map((column) => cells[column]).join()));
  const isCount = table.roleOf(count ?? 0) === "count" || table.named("count", "n").includes(count);
  return (
    flags.length > 1 &&
    others.length === 0 &&
    isCount &&
    patterns.size === table.head.length &&
    patterns.size > 2
  );
}

function guessShape(table: Draft): Shape {
  if (table.sheet.format === "inp") return "inp";
  const given = shapeFromRoles(table);
  if (given) return given;
  if (table.named("history").includes(historyColumn(table) ?? -1)) return "histories";
  if (!table.options.codes && releaseRowsIn(table)) return "counts";
  if (countsPatterns(table)) return "grid";

  const tags = [...table.named("animal"), ...table.named("maybeAnimal"), ...table.named("previousTag")];
  const tagAt = table.columnWith("animal") ?? tags.find((column) => !holdsFlags(table, column)) ?? tags[0];
  const timeGiven = table.has("time") || table.has("occasion");
  const timed =
    table.has(...TIME_ROLES) || table.named(...TIME_MEANINGS).length > 0 || isStackedEvents(table);
  const counted = table.named(...CATCH_MEANINGS).length > 0;
  const tagged = tagAt !== undefined;
  if (!timeGiven && hasRecaptureDates(table)) return "dates-across";
  if (distributionIn(table) || (counted && !tagged && lastSeenColumns(table).length > 0)) return "counts";
  if (!table.options.codes && !table.has("animal") && passColumns(table)) return "removals";
  const mayBePasses = [...table.unused(), ...table.givenAs("occasion")];
  if (!tagged && mayBePasses.some((column) => isPassColumn(table, column))) return "counts";
  const coded = table.header ? codedColumns(table) : [];
  const series = columnSeries(table, possibleSamples(table)).find(
    (columns) => holdsBinary(table, columns) || coded.includes(columns[0]),
  );
  if (series) return tagged && timed ? gridOrLog(table, tagAt, series) : "grid";
  const surelyTagged =
    tagged && (table.roleOf(tagAt) === "animal" || !/^(id|no|nr|mark)$/i.test(table.names[tagAt]));
  const counts = (): Shape =>
    tagged && tagAt !== statusColumn(table) ? countsDespiteIds(table, tagAt) : "counts";
  if (
    !surelyTagged &&
    (timed || !table.header) &&
    (counted || !tagged) &&
    statusColumn(table) !== undefined
  ) {
    const isTag = (column: number): boolean =>
      table.headings[column] === undefined && table.mostly(column, (cell) => cellKind(cell) === "text");
    if (
      counted ||
      table
        .unused()
        .filter(isTag)
        .every((column) => column === statusColumn(table))
    )
      return counts();
  }
  if (!surelyTagged && hasCountHeadings(table, tagged, timed)) return counts();
  if (tagAt !== undefined && statusColumn(table) === tagAt) return "counts";
  if (!tagged || !timed) return shapeFromContents(table, timed);
  // A name such as "WaterID" only suggests a tag, and a catch above one is not a single animal's.
  const isCatch = (column: number): boolean =>
    table.firstValues(column).some((cell) => (parseInteger(cell) ?? 0) > 1);
  if (
    table.roleOf(tagAt) !== "animal" &&
    !isListed(table.names[tagAt]) &&
    table.named("caught").some(isCatch)
  )
    return countsDespiteIds(table, tagAt);
  const binary = binaryColumns(table);
  const allCaught = table.head.every(({ cells }) =>
    binary.some((column) => parseBoolean(cells[column] ?? "")),
  );
  return binary.length > 1 && allCaught ? gridOrLog(table, tagAt) : "log";
}

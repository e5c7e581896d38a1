import { invalidInput } from "../../errors.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { msg } from "../../text/message.ts";
import { truncate } from "../../text/wording.ts";
import { HEAD_ROWS, type SheetRow } from "../containers/sheet.ts";
import type { FileOptions } from "../options.ts";
import { type CellKind, cellKind, isHistoryLike, isMissing, nonDataReason } from "../table/cells.ts";
import { coordinateColumns } from "../table/coordinates.ts";
import {
  isPlaceName,
  type Meaning,
  meaningOf,
  normaliseName,
  TALLY_MEANINGS,
  TIME_MEANINGS,
} from "../table/names.ts";
import { countIn, isConsecutive, isYear, withoutEndBlanks, withoutSymbol } from "../table/triangle.ts";

/** The most rows of titles and export details that may stand above a header. */
const MAX_TITLES = 50;

function meaningsIn({ cells }: SheetRow, options: FileOptions): (Meaning | undefined)[] {
  const given = new Map<string, Meaning>();
  const named = { animal: options.animalColumn, time: options.timeColumn, occasion: options.occasionColumn };
  for (const [meaning, name] of Object.entries(named)) {
    if (/\D/.test(String(name ?? ""))) given.set(normaliseName(String(name)), meaning as Meaning);
  }
  return cells.map((cell) =>
    /\p{L}/u.test(cell) ? (given.get(normaliseName(cell)) ?? meaningOf(cell)) : undefined,
  );
}

/** Whether a top row numbers the columns of a triangle, and has words or blanks over the numbers before it. */
function headsTriangle({ cells, line }: SheetRow, below: readonly SheetRow[]): boolean {
  const start = cells.findIndex((cell) => /\d/.test(cell));
  const run = cells
    .slice(start)
    .filter((cell) => /\d/.test(cell))
    .map((cell) => withoutSymbol(cell).replace(/^\p{L}+ /u, ""));
  if (line > 5 || start < 1 || below.length < 2 || !isConsecutive(run)) return false;
  const [first, second] = below.map((row) => withoutEndBlanks(row.cells.slice(start, start + run.length)));
  const isTriangle = run.length > 2 && (countIn(second[0]) === 0 || second.length < first.length);
  return countIn(below[0].cells[start - 1]) > 1 && (isTriangle || run.every(isYear));
}

function isKnownHeader(row: SheetRow, below: readonly SheetRow[], options: FileOptions): boolean {
  const given = Object.keys(options.columns ?? {}).filter((name) => !/^(Column )?\d+$/.test(name));
  if (
    given.length > 0 &&
    given.every((name) => row.cells.some((cell) => normaliseName(truncate(cell)) === normaliseName(name)))
  )
    return true;
  const meanings = meaningsIn(row, options);
  const isOver = (column: number, test: (cell: string) => boolean): boolean =>
    below.some(({ cells }) => test(cells[column] ?? ""));
  const timed = meanings.some((meaning) => meaning && TIME_MEANINGS.includes(meaning));
  const tallies = meanings.filter(
    (meaning, i) =>
      meaning && TALLY_MEANINGS.includes(meaning) && isOver(i, (cell) => /^\d[\d.,\s']*$/.test(cell)),
  );
  return (
    meanings.some(
      (meaning, i) => meaning === "history" && (isOver(i, isHistoryLike) || isOver(i + 1, isHistoryLike)),
    ) ||
    (timed &&
      (meanings.includes("animal") ||
        meanings.includes("maybeAnimal") ||
        meanings.includes("previousTag"))) ||
    tallies.length >= (timed ? 1 : 2)
  );
}

/** The first row whose headings identify a known shape, or −1. */
export function namedHeader(head: readonly SheetRow[], options: FileOptions): number {
  // Whatever stands above the numbers of a triangle's columns is its title, however many lines that takes.
  const triangle = head.findIndex((row, i) => headsTriangle(row, head.slice(i + 1, i + 4)));
  const isData = ({ cells }: SheetRow): boolean =>
    2 * cells.filter((cell) => /^\d/.test(cell)).length > cells.filter(Boolean).length;
  if (triangle >= 0 && !head.slice(0, triangle).some(isData)) return triangle;
  const isHeader = (i: number): boolean =>
    i < head.length && isKnownHeader(head[i], head.slice(i + 1, i + 4), options);
  const first = head.slice(0, MAX_TITLES).findIndex((_, i) => isHeader(i));
  // Of two such rows together, the upper one names groups of columns, unless the lower is data with codes such as Y and M.
  return first >= 0 && isHeader(first + 1) && headerByCellKinds(head).header !== first ? first + 1 : first;
}

/** What each column mostly holds, by the lower half of the rows. Undefined for text and for empty columns. */
function columnKinds(head: readonly SheetRow[]): (CellKind | undefined)[] {
  const rows = head.filter(({ cells }) => !nonDataReason(cells));
  const lower = rows.slice(Math.min(Math.floor(rows.length / 2), MAX_TITLES));
  const width = Math.max(0, ...rows.map(({ cells }) => cells.findLastIndex((cell) => cell !== "") + 1));
  return Array.from({ length: width }, (_, column) => {
    const kinds = lower.map(({ cells }) => cellKind(cells[column] ?? "")).filter((kind) => kind !== "blank");
    const share = (kind: CellKind): number => kinds.filter((found) => found === kind).length / kinds.length;
    if (kinds.length === 0) return lower.some(({ cells }) => column < cells.length) ? "mark" : undefined;
    if (share("mark") > 0.8) return "mark";
    if (share("date") > 0.5) return "date";
    return share("mark") + share("number") > 0.5 ? "number" : undefined;
  });
}

/** The last row above the data whose cells differ in kind from theirs in most columns, or −1; and where the data begin. */
function headerByCellKinds(head: readonly SheetRow[]): { header: number; data: number } {
  const kinds = columnKinds(head);
  const typed = kinds.filter(Boolean).length;
  // A lone cell above several columns is a title.
  const fewest = head.at(-1)?.cells.slice(1).some(Boolean) || typed > 1 ? 2 : 1;
  let header = -1;
  for (const [i, { cells }] of head.slice(0, MAX_TITLES).entries()) {
    let [fits, misfits] = [0, 0];
    kinds.forEach((kind, column) => {
      const cell = cells[column] ?? "";
      const found = cellKind(cell);
      if (!kind || found === "blank") return;
      const numeric =
        found === "mark" || found === "number" || (found === "text" && /^[\dA-Z.]*0[\dA-Z.]*$/.test(cell));
      if (kind === "number" ? numeric : found === kind) fits++;
      else misfits++;
    });
    const hasMeasurement = cells.some(
      (cell, column) => kinds[column] === "number" && /^-?\d*[.,]\d+$/.test(cell),
    );
    const numbers = cells.filter(
      (cell) => cell !== "" && /^[\d.,]+$/.test(cell) && Number(cell) < 1800,
    ).length;
    const overMarks = cells.filter((cell, column) => kinds[column] === "mark" && cell !== "").map(Number);
    const numbersSamples =
      overMarks.length > 1 && !hasMeasurement && overMarks.every((n, j) => j === 0 || n > overMarks[j - 1]);
    if (numbersSamples && misfits > 0) header = i;
    // Large counts in the first row of data do not make it a second header.
    else if (fits > misfits || (header >= 0 && 2 * numbers > cells.filter(Boolean).length))
      return { header, data: i };
    else if (
      misfits >= Math.max(1, typed / 2) &&
      cells.filter(Boolean).length >= fewest &&
      !nonDataReason(cells)
    )
      header = i;
  }
  return { header, data: 0 };
}

/** Whether a row is of different words throughout, three or more of them headings that we know. */
function isAllHeadings(row: SheetRow | undefined): boolean {
  const cells = row?.cells.filter(Boolean) ?? [];
  const known = cells.filter((cell) => cell.length > 1 && meaningOf(cell));
  return (
    known.length >= 3 &&
    new Set(cells).size === cells.length &&
    cells.every((cell) => cellKind(cell) === "text")
  );
}

/** A table such as "ring,sex" or "trap,x,y" may look like its own header. The header shows in its heading for the names of the rows. */
function headsWords([first, second]: readonly SheetRow[]): boolean {
  const namesRows = (cell: string): boolean =>
    cell.length > 1 &&
    (["animal", "occasion"].includes(meaningOf(cell) ?? "") ||
      isPlaceName(cell) ||
      populationKindOf(cell) !== undefined);
  return (
    second !== undefined &&
    first.cells.every((cell) => !/\d/.test(cell) && !isMissing(cell)) &&
    first.cells.some((cell, column) => namesRows(cell) && cell !== second.cells[column])
  );
}

/** Whether the first row is nothing but rising years, above rows that hold no number as large. */
function namesYears([first, ...rows]: readonly SheetRow[]): boolean {
  const years = first?.cells.filter(Boolean).map(Number) ?? [];
  const rising = years.length > 2 && years.every((year, i) => year > (years[i - 1] ?? 1800) && year < 2200);
  return (
    rising &&
    rows.length > 0 &&
    rows.every(({ cells }) => cells.every((cell, i) => !first.cells[i] || !(Number(cell) > 1800)))
  );
}

/** In a header, x and y are no marks of capture. */
function headsCoordinates([first, second]: readonly SheetRow[]): boolean {
  const columns = second && coordinateColumns(first.cells);
  return columns?.every((column) => /\d/.test(second.cells[column] ?? "")) ?? false;
}

function givenHeader(head: readonly SheetRow[], headerLine: number): { header: number; body: number } {
  const header = head.findIndex(({ line }) => line === headerLine);
  if (header >= 0 || headerLine === 0) return { header, body: header + 1 };
  const message = msg`"headerLine" is ${headerLine}, but that line is blank, or is not among the first ${HEAD_ROWS} rows.`;
  throw invalidInput(message, { field: "headerLine", value: headerLine });
}

/** The header's index among the first rows, or −1, and the index of the first row after any titles. */
export function findHeader(
  head: readonly SheetRow[],
  options: FileOptions,
): { header: number; body: number } {
  if (options.headerLine !== undefined) return givenHeader(head, options.headerLine);
  if (namesYears(head) || headsCoordinates(head)) return { header: 0, body: 1 };
  const named = namedHeader(head, options);
  const unlike = headerByCellKinds(head);
  // A grid's own header, with its tags and its numbered samples, may stand below such names as "Animal, Date".
  const lower = unlike.header > named ? head[unlike.header].cells : [];
  const isGridHeader =
    lower.filter((cell) => /\d/.test(cell)).length > 1 && lower.some((cell) => meaningOf(cell) === "animal");
  const header =
    named >= 0 && !isGridHeader ? named : isGridHeader || !isAllHeadings(head[0]) ? unlike.header : 0;
  if (header >= 0) return { header, body: header + 1 };
  const [top, next] = head.slice(0, 2).map(({ cells }) => cells.filter(Boolean).length);
  const titles = Number(top === 1 && next > 1);
  if (headsWords(head.slice(titles))) return { header: titles, body: titles + 1 };
  // With no header, a row that holds any capture is data, to be read or refused.
  const isTitle = ({ cells }: SheetRow, i: number): boolean =>
    i < unlike.data &&
    (nonDataReason(cells) !== undefined || cells.slice(1).every((cell) => !/^[01x]$/i.test(cell)));
  return {
    header,
    body: Math.max(
      0,
      head.findIndex((row, i) => !isTitle(row, i)),
    ),
  };
}

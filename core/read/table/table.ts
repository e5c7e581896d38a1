import { type Fault, type FaultLocation, malformed, RecaptureError, tooLarge } from "../../errors.ts";
import { LIMITS, overHostLimit } from "../../limits.ts";
import type { Warning } from "../../result/result.ts";
import type { Selection } from "../../study/row-groups.ts";
import { type MessageText, messageOf, msg } from "../../text/message.ts";
import { formatCount, quote, truncate } from "../../text/wording.ts";
import type { DateOrder, LeftOut, Role } from "../../understanding.ts";
import { headOf, type Sheet, type SheetRow } from "../containers/sheet.ts";
import type { FileOptions } from "../options.ts";
import { cellKind, isMissing, nonDataReason, parseInteger } from "./cells.ts";
import { findHeader } from "./header.ts";
import { type Meaning, meaningOf, meaningsOf } from "./names.ts";
import { withoutSymbol } from "./triangle.ts";

export type Cells = readonly string[];

const LINES_NAMED = 10;
const MAX_LOOKUPS = 4;
const MAX_DISTINCT = 20;

export const REASONS = {
  title: "above the table",
  totals: "of totals",
  note: "of notes",
  header: "repeating the header",
  uncaught: "with no capture",
  untagged: "with no tag",
  empty: "that record no animal",
  faulty: "with a fault",
  otherGroup: "of other groups",
} as const;

/** A text, such as the name of a sample, and the cell in which it first appears. */
export interface LocatedText {
  text: string;
  line: number;
  column: number;
}

export function locationOf({ text, line, column }: LocatedText): FaultLocation {
  return { line, column: column + 1, value: truncate(text) };
}

/** A cell that cannot be read. It keeps its parts, so that the same fault can be reported on other lines. */
export class CellError extends RecaptureError {
  readonly cell: { line: number; column: number; value: string; rule: MessageText };

  constructor(fault: Fault, cell: CellError["cell"]) {
    super("invalid-input", fault, [fault]);
    this.cell = cell;
  }
}

/** R's write.table gives no name to its column of row names, so the header is one cell short. */
function lacksRowNames(header: SheetRow, rows: readonly SheetRow[], spaced: boolean): boolean {
  const width = header.cells.length;
  if (!rows.every(({ cells }) => cells.length === width + 1) || !rows.some(({ cells }) => cells[width]))
    return false;
  const names = rows.map(({ cells }) => cells[0]);
  const numbered = names.every((name, i) => Number(name) === i + 1);
  return (
    new Set(names).size === names.length &&
    (spaced || numbered || names.every((name) => cellKind(name) === "text"))
  );
}

/** A sheet with its header found. While it is read, it collects the warnings and the rows left out. */
export class InputTable {
  readonly sheet: Sheet;
  readonly options: FileOptions;
  /** Blank where a column has no name. */
  readonly names: string[];
  readonly meanings: (Meaning | undefined)[];
  readonly roles: Role[];
  /** The first rows of data. */
  readonly head: SheetRow[];
  readonly header?: SheetRow;
  readonly selection: Selection;
  /** The roles that options gave. No guess overrules them. */
  readonly given = new Map<number, Role>();
  /** The roles that options say no column has. */
  readonly absent = new Set<Role>();
  readonly warnings: Warning[] = [];
  /** What `badRows` mended, by line: the rows that it left out, and the deaths that it ignored. */
  readonly mended: { rows: number[]; deaths: number[] } = { rows: [], deaths: [] };
  /** The order of day and month that the dates of all the groups show together. */
  dateOrder?: DateOrder;
  #leftOut = new Map<string, LeftOut & { last: number }>();
  #lookups = 0;
  readonly #distinct = new Map<number, Set<string>>();
  readonly #firstLine: number;
  readonly #threeDecimals: boolean;
  readonly #seemsPadded: boolean;

  constructor(sheet: Sheet, options: FileOptions, selection: Selection = {}) {
    this.sheet = sheet;
    this.selection = selection;
    this.options = options;
    const head = headOf(sheet);
    const { header, body } = sheet.format === "inp" ? { header: -1, body: 0 } : findHeader(head, options);
    this.header = head[header];
    this.head = head.slice(body).filter(({ cells }) => !this.#skipReason(cells));
    if (
      this.head.length === 0 ||
      (head.length === 1 && head[0].cells.some((cell) => cell.length > 1 && meaningOf(cell)))
    ) {
      throw malformed(
        head.length === 0 ? "The file is empty." : "The file has no rows of data below its header.",
      );
    }
    for (const { line } of head.slice(0, header < 0 ? body : header)) this.leaveOut("title", line);
    this.#firstLine = head[body].line;

    const widest = Math.max(...this.head.map(({ cells }) => cells.length));
    const rowNames =
      this.header && lacksRowNames(this.header, this.head, sheet.format === "spaced") ? [""] : [];
    this.names = this.header
      ? [...rowNames, ...this.header.cells.map(withoutSymbol)]
      : new Array<string>(widest).fill("");
    this.meanings = meaningsOf(this.names);
    if (
      sheet.format === "spaced" &&
      this.names.length > widest &&
      this.meanings.at(-1) !== "notes" &&
      !/\d/.test(this.names[widest])
    ) {
      const line = this.header?.line;
      throw malformed(
        `Line ${line} has more names than the rows have cells. Join the words of each name, as in "animal_id", or separate the columns with commas.`,
        { line },
      );
    }
    this.roles = this.names.map(() => "ignored");
    const cells = this.head.flatMap((row) => row.cells.filter((_, i) => this.meanings[i] !== "occasion"));
    this.#threeDecimals =
      sheet.format === "workbook" || sheet.format === "inp" || cells.some((cell) => /^0[.,]000$/.test(cell));
    // A run of numbers such as 12.000 is a number format, unless that mark is not the file's decimal one.
    const padded = sheet.decimalComma ? /^-?\d+,000$/ : /^-?\d+\.000$/;
    this.#seemsPadded = cells.filter((cell) => padded.test(cell)).length >= Math.max(2, this.head.length);
  }

  #skipReason(cells: readonly string[]): keyof typeof REASONS | undefined {
    if (this.sheet.format === "inp") return undefined;
    const names = this.header?.cells;
    if (names && cells[0] === names[0] && names.every((name, i) => name === (cells[i] ?? "")))
      return "header";
    return nonDataReason(cells);
  }

  /** Visits every row of data, each filled out to the table's width. A row that is too long goes to `onFault`. */
  eachRow(visit: (cells: string[], line: number) => void, onFault?: (error: CellError) => void): void {
    const width = this.names.length;
    // In a workbook, a cell beyond the table is a note in the margin. In text, it may be half of a split cell.
    const mayOverflow =
      this.sheet.format === "inp" || this.sheet.format === "workbook" || this.meanings[width - 1] === "notes";

    const { limits } = this.sheet;
    let rows = 0;
    this.sheet.scan((cells, line) => {
      if (line < this.#firstLine) return;
      const reason = this.#skipReason(cells);
      if (reason) return this.leaveOut(reason, line);
      if (++rows > limits.rows) {
        throw overHostLimit(
          limits,
          `The file has more than the limit of ${formatCount(limits.rows)} rows. Send each distinct history once, with its count.`,
        );
      }
      for (let i = width; i < cells.length && !mayOverflow; i++) {
        if (cells[i] === "") continue;
        const rule = `the table has only ${width} columns. Put quotation marks around any cell that holds the separator, or name the column`;
        return onFault?.(this.badCell(line, i, cells[i], rule));
      }
      while (cells.length < width) cells.push("");
      visit(cells, line);
    });
  }

  /** The columns with any of these meanings that have no role yet. */
  named(...meanings: readonly Meaning[]): number[] {
    return this.unused().filter((column) => meanings.includes(this.meanings[column] as Meaning));
  }

  unused(): number[] {
    return this.roles.flatMap((role, column) =>
      role === "ignored" && this.given.get(column) !== "ignored" ? [column] : [],
    );
  }

  /** The columns that an option gave this role, in order. */
  givenAs(role: Role): number[] {
    return [...this.given.keys()].filter((column) => this.given.get(column) === role).sort((a, b) => a - b);
  }

  /** Runs the work on one group, and then undoes the roles, warnings and mended rows that it added. */
  forGroup<Output>(work: () => Output): Output {
    const lists: unknown[][] = [this.warnings, this.mended.rows, this.mended.deaths];
    const [roles, lengths, leftOut] = [[...this.roles], lists.map(({ length }) => length), this.#leftOut];
    this.#leftOut = new Map([...leftOut].map(([why, entry]) => [why, { ...entry, lines: [...entry.lines] }]));
    try {
      return work();
    } finally {
      for (const [i, list] of lists.entries()) list.length = lengths[i];
      Object.assign(this.roles, roles);
      this.#leftOut = leftOut;
    }
  }

  /** One row as it was written. Past the first rows it costs a scan, so it is for messages alone. */
  cellsAt(line: number): readonly string[] {
    let found = this.head.find((row) => row.line === line)?.cells;
    // The groups of one file may each have a fault, and must not each scan it.
    if (!found && this.#lookups++ < MAX_LOOKUPS) {
      this.sheet.scan((cells, at) => {
        found = cells;
        return at >= line;
      });
    }
    return found ?? [];
  }

  /** A column's first values, without those that are missing. */
  firstValues(column: number): string[] {
    return this.head.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
  }

  /** A column's different values in the whole file, up to a few. The first call for a column costs a scan. */
  distinctValues(column: number): string[] {
    const values = this.#distinct.get(column) ?? new Set<string>();
    if (!this.#distinct.has(column)) {
      this.#distinct.set(column, values);
      this.sheet.scan((cells, line) => {
        const cell = cells[column] ?? "";
        if (line >= this.#firstLine && !isMissing(cell) && !this.#skipReason(cells)) values.add(cell);
        return values.size >= MAX_DISTINCT;
      });
    }
    return [...values];
  }

  /** Whether most of a column's first values pass a test. */
  mostly(column: number, test: (cell: string) => boolean): boolean {
    const values = this.firstValues(column);
    return values.filter(test).length > values.length / 2;
  }

  nameOf(column: number): string {
    return truncate(this.names[column] || `Column ${column + 1}`);
  }

  headingOf(column: number): LocatedText {
    return { text: this.names[column], line: this.header?.line ?? 1, column };
  }

  /** Records a row as unused. A second scan adds nothing. */
  leaveOut(why: keyof typeof REASONS, line: number): void {
    const entry = this.#leftOut.get(why) ?? { reason: REASONS[why], rows: 0, lines: [], last: 0 };
    this.#leftOut.set(why, entry);
    if (line <= entry.last) return;
    entry.last = line;
    if (++entry.rows <= LINES_NAMED) entry.lines.push(line);
  }

  get leftOut(): LeftOut[] {
    return [...this.#leftOut.values()].map(({ last, ...entry }) => entry);
  }

  warn(code: string, message: MessageText): void {
    this.warnings.push({ code, ...messageOf(message) });
  }

  /** `rule` finishes the sentence "…, but". */
  badCell(line: number, column: number, value: string, rule: MessageText): CellError {
    const name = this.names[column] ? ` (${quote(this.names[column])})` : "";
    const { transposedFrom } = this.sheet;
    const place = {
      line: transposedFrom?.[column] ?? line,
      column: transposedFrom ? line : column + 1,
      value: truncate(value),
    };
    const message = msg`Line ${place.line}, column ${place.column}${name} is ${value ? quote(value) : "blank"}, but ${rule}.`;
    return new CellError({ ...place, ...message }, { line, column, value, rule });
  }

  /** A cell as a number of animals. Only a `signed` count may be negative. */
  countAt(cells: readonly string[], line: number, column: number, signed = false): number {
    const value = cells[column] ?? "";
    const count = parseInteger(value, this.#threeDecimals || this.#seemsPadded);
    if (
      this.#seemsPadded &&
      !this.#threeDecimals &&
      this.warnings.every(({ code }) => code !== "decimals-assumed") &&
      count !== undefined &&
      count !== parseInteger(value)
    ) {
      this.warn(
        "decimals-assumed",
        msg`${quote(value)}, on line ${line}, was read as ${count}, and so were similar numbers. [If they are thousands, write them with no separator.]`,
      );
    }
    if (count === undefined || (count < 0 && !signed)) {
      throw this.badCell(line, column, value, `a count must be a whole number${signed ? "" : ", 0 or more"}`);
    }
    if (Math.abs(count) <= LIMITS.count) return count;
    throw tooLarge(
      `Line ${line}, column ${column + 1} is ${quote(value)}, and the limit for a count is ${formatCount(LIMITS.count)}. Check it for a typing error.`,
      { line, column: column + 1, value },
    );
  }
}

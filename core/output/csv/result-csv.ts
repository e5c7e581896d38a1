import Papa from "papaparse";
import { answersIn, type Grouped, type GroupKey, isGrouped } from "../../result/grouped.ts";
import { QUANTITIES } from "../../result/quantities.ts";
import type { Covariance, Result } from "../../result/result.ts";
import {
  coefficientRows,
  estimateRows,
  stratumLabel,
  stratumTransitions,
  transitionRows,
} from "../../result/rows.ts";
import { unitOf } from "../../result/units.ts";
import { CONTROLS } from "../../text/wording.ts";

export type Cell = string | number | boolean | null | undefined;

/**
 * The places where a formula could begin. A spreadsheet that divides lines at semicolons takes no notice of a
 * quotation mark in the middle of its cell, so quoting does not protect what follows a semicolon.
 */
const FORMULA_STARTS = /(^|;)(?=[\s"]*[=+\-@])/g;

function asText(cell: Cell): Cell {
  return typeof cell === "string" ? cell.replace(CONTROLS, " ").replace(FORMULA_STARTS, "$1'") : cell;
}

const needsQuotes = (cell: Cell): boolean => typeof cell === "string" && /^'|;/.test(cell);

/** `join` makes one text of Papa Parse's, which the engine holds as a piece for each cell, at many times the size. */
function csvLines(rows: Cell[][]): string {
  if (rows.length === 0) return "";
  const table = rows.map((row) => row.map(asText));
  return [Papa.unparse(table, { quotes: needsQuotes, newline: "\n" }), "\n"].join("");
}

/** CSV at full precision, with a blank for null. Text stays on its line, and never opens as a formula. */
export function toCsv(header: string[], rows: Cell[][]): string {
  return csvLines([header, ...rows]);
}

export const RESULT_HEADER = [
  "method",
  "quantity",
  "occasion",
  "time",
  "label",
  "value",
  "se",
  "lower",
  "upper",
  "interval",
  "confidence",
  "warnings",
  "timeUnit",
  "unit",
  "stratum",
  "term",
] as const;

type ResultCells = Partial<Record<(typeof RESULT_HEADER)[number], Cell>>;

/** A row for each quantity and sample, with the codes of the warnings that bear on it. */
export function resultRows(result: Result): Cell[][] {
  const { method, confidence, warnings, statistics, timeUnit } = result;
  const byOccasion = new Map<Cell, string[]>();
  for (const { occasion, code } of warnings)
    byOccasion.set(occasion, [...(byOccasion.get(occasion) ?? []), code]);
  const general = byOccasion.get(undefined) ?? [];
  const codesFor = (occasion: Cell): string =>
    [
      ...new Set(
        occasion ? [...general, ...(byOccasion.get(occasion) ?? [])] : warnings.map(({ code }) => code),
      ),
    ].join(" ");

  const rowOf = (own: ResultCells): Cell[] => {
    const cells = { method, confidence, timeUnit, warnings: codesFor(own.occasion), ...own };
    return RESULT_HEADER.map((name) => cells[name]);
  };
  const rowsOf = (set: Pick<Result, "estimates" | "occasions">, stratum?: string): Cell[][] =>
    estimateRows(set).map((row) =>
      rowOf({ ...row, ...row.sample, unit: unitOf(QUANTITIES[row.quantity], result), stratum }),
    );
  return [
    ...rowsOf(result),
    ...(result.strata ?? []).flatMap((stratum) => rowsOf(stratum, stratumLabel(stratum))),
    ...[{ attributes: {}, transitions: result.transitions }, ...stratumTransitions(result)].flatMap((set) =>
      transitionRows(set).map(({ from, to, ...estimate }) => {
        const stratum = stratumLabel({ attributes: { ...set.attributes, state: from } });
        return rowOf({ ...estimate, quantity: "transitionProbability", stratum, term: `to=${to}` });
      }),
    ),
    ...coefficientRows(result).map((row) => rowOf({ ...row, quantity: `${row.parameter}Coefficient` })),
    ...Object.entries(statistics).map(([quantity, value]) => rowOf({ quantity, value, confidence: null })),
  ];
}

/** The rows of the total, which are blank in the columns of `by`, and of each group's share of it. */
function totalRows(grouped: Grouped<object>): { group?: GroupKey; cells: Record<string, Cell> }[] {
  const { total: { occasions = [], ...estimates } = {}, shares = [], warnings = [], groups } = grouped;
  const common = {
    method: "total",
    confidence: Reflect.get(answersIn(grouped)[0] ?? {}, "confidence"),
    warnings: [...new Set(warnings.map(({ code }) => code))].join(" "),
  };
  return [
    ...shares.flatMap((own, i) =>
      Object.entries(own).map(([name, share]) => ({
        group: groups[i].group,
        cells: { ...common, ...share, quantity: `${name}Share` },
      })),
    ),
    ...estimateRows({ estimates, occasions }).map(({ sample, quantity, ...sum }) => ({
      cells: { ...common, ...sum, ...sample, quantity: `${quantity}Total` },
    })),
  ];
}

interface CsvLayout<Answer> {
  header: readonly string[];
  rowsOf(answer: Answer): Cell[][];
  /** How many of the last columns follow the one for a group's problem, which keeps its released place. */
  afterProblem?: number;
}

/**
 * An answer's table in parts, a group at a time, so that a large one is never held whole. With `by`, each row begins
 * with its group's values, and has a column for why a group failed. The answer of one group names that group too.
 */
export function* groupedCsv<Answer extends object>(
  output: (Answer & { group?: GroupKey }) | Grouped<Answer>,
  { header, rowsOf, afterProblem = 0 }: CsvLayout<Answer>,
): Generator<string> {
  if (!isGrouped<Answer>(output)) {
    const { group = {} } = output;
    const rows = rowsOf(output).map((row) => [...Object.values(group), ...row]);
    yield toCsv([...Object.keys(group), ...header], rows);
    return;
  }
  const withProblem = (row: readonly Cell[], problem: Cell): Cell[] =>
    row.toSpliced(header.length - afterProblem, 0, problem);
  yield csvLines([[...output.by, ...withProblem(header, "problem")]]);
  for (const entry of output.groups) {
    const values = output.by.map((name) => entry.group[name]);
    const rows = entry.problem ? [header.map(() => null)] : rowsOf(entry);
    yield csvLines(rows.map((row) => [...values, ...withProblem(row, entry.problem?.detail)]));
  }
  yield csvLines(
    totalRows(output).map(({ group, cells }) => [
      ...output.by.map((name) => group?.[name]),
      ...withProblem(
        header.map((name) => cells[name]),
        undefined,
      ),
    ]),
  );
}

/** A row and a column for each coefficient, on the link scale. */
export function covarianceCsv({ coefficients, matrix }: Covariance): string {
  const names = coefficients.map(({ parameter, term }) => `${parameter}: ${term}`);
  return toCsv(
    ["coefficient", ...names],
    matrix.map((row, j) => [names[j], ...row]),
  );
}

export function resultCsv(output: Result | Grouped<Result>): Iterable<string> {
  return groupedCsv(output, { header: RESULT_HEADER, rowsOf: resultRows });
}

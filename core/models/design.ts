// A formula's design matrix, with columns as R's model.matrix builds them. Cells with the same values share a row,
// and a term has at most one entry in a row.

import { invalidInput } from "../errors.ts";
import { independentColumns } from "../numerics/cholesky.ts";
import { oneTo } from "../numerics/sums.ts";
import { msg } from "../text/message.ts";
import { quote } from "../text/wording.ts";
import { argumentOf } from "./calls.ts";
import { type Formula, formatTerm, type Term, termKey } from "./formula.ts";
import { type Frame, placeIn } from "./frame.ts";
import { Groups } from "./groups.ts";
import { checkModelLimit } from "./limits.ts";
import { type Covariates, type Variable, valueFor } from "./variable.ts";

export interface Design {
  formula: Formula;
  variables: Variable[];
  /** The names of the columns, less any that the others make up. */
  columns: string[];
  /** The term that each belongs to, counting the intercept. */
  termOf: number[];
  rows: number;
  /** Each cell's row, or −1 where the parameter does not exist or is fixed. */
  rowOf: Int32Array;
  /** The intercept and the terms. Entry t of row r is at `r × width + t` of the next two lists. */
  width: number;
  column: Uint16Array;
  value: Float64Array;
  /** The lower triangle L for which LLᵀ = XᵀX / rows. A design with priors needs none. */
  factor: Float64Array;
  /** The row, in full, for these covariates at this sample. */
  rowAt(covariates: Covariates, sample: number): number[];
  /** In a saturated design, the row that has exactly these values, or −1. */
  findRow(covariates: Covariates, sample: number): number;
}

/** A variable within a term. `place` gives a level's column, or −1 for the reference level. */
interface Part {
  variable: number;
  place?: number[];
  labels: string[];
}

interface CodedTerm {
  term: Term;
  parts: Part[];
  first: number;
  size: number;
}

function refuseConstant({ name, levels }: Variable, value: number, field: string): never {
  const message = msg`"${field}" uses ${quote(name)}, which is always ${quote(levels ? levels[value] : value)} here, so it can have no effect. Leave it out.`;
  throw invalidInput(message, { field, value: name });
}

/** For a cell in which a variable has no value, or is the logarithm of a number that has none. */
function refuseValue(frame: Frame, variable: Variable, cell: number, field: string): never {
  const { times, variants, profileOf, study } = frame;
  const { name, along, of } = variable;
  const row = profileOf?.indexOf(Math.floor(cell / (variants * times.length))) ?? -1;
  const sources = along === "sample" || along === "variant" ? undefined : study?.sources;
  const animal = sources ? ` for the animal at ${sources.unit} ${sources.numbers[row]}` : "";
  const sample = along.endsWith("sample")
    ? ` in sample ${(Math.floor(cell / variants) % times.length) + 1}`
    : "";
  const given = of?.argument.values[placeIn(frame, variable)(cell)] ?? Number.NaN;
  const message = Number.isNaN(given)
    ? msg`"${field}" uses ${quote(argumentOf(name))}, which is missing${animal}${sample}. The model needs it even where the animal was not caught. Fill in the value, or use an attribute that does not change.`
    : msg`"${field}" has ${quote(name)}, but ${quote(argumentOf(name))} is ${given}${animal}${sample}, which gives no finite value. A logarithm needs a number above 0. Correct the value, or use ${quote(argumentOf(name))} by itself.`;
  throw invalidInput(message, {
    field,
    value: name,
    ...(sources?.unit === "line" && { line: sources.numbers[row] }),
  });
}

/** As in R, a factor drops its first level only if the term without that factor is in the model too. Under a prior it drops none. */
function codeTerms({ terms, field, priors }: Formula, variables: Variable[], taken: number[][]): CodedTerm[] {
  const present = new Set(terms.map(termKey));
  let next = 0;
  const coded = (priors ? terms : [[], ...terms]).map((term: Term): CodedTerm => {
    const parts = term.map((name): Part => {
      const variable = variables.findIndex((each) => each.name === name);
      const { levels } = variables[variable];
      if (!levels) return { variable, labels: [name] };
      const contrasts = term.length === 1 || present.has(termKey(term.filter((other) => other !== name)));
      const kept = priors
        ? taken[variable].filter((level) => level >= 0)
        : taken[variable].slice(contrasts ? 1 : 0);
      const place = levels.map((_, level) => kept.indexOf(level));
      return { variable, place, labels: kept.map((level) => `${name}=${levels[level]}`) };
    });
    const size = parts.reduce((product, { labels }) => product * labels.length, 1);
    next += size;
    return { term, parts, first: next - size, size };
  });
  if (!priors) checkModelLimit("coefficients", next, "coefficients", field);
  return coded;
}

function columnNames({ parts }: CodedTerm): string[] {
  if (parts.length === 0) return ["intercept"];
  // An attribute may itself be called "intercept".
  if (parts.length === 1 && parts[0].labels[0] === "intercept") return ["`intercept`"];
  return parts
    .map(({ labels }) => labels)
    .reduce((names, labels) => labels.flatMap((label) => names.map((name) => `${name}:${label}`)));
}

/** Writes one row's entries from `at` on. `values` are those of the formula's variables. */
function writeRow(
  coded: CodedTerm[],
  values: number[],
  column: Uint16Array,
  value: Float64Array,
  at: number,
): void {
  for (let t = 0; t < coded.length; t++) {
    let index = coded[t].first;
    let step = 1;
    let entry = 1;
    for (const { variable, place, labels } of coded[t].parts) {
      if (!place) entry *= values[variable];
      else if (!(place[values[variable]] >= 0)) entry = 0;
      else index += step * place[values[variable]];
      step *= labels.length;
    }
    column[at + t] = entry === 0 ? 0 : index;
    value[at + t] = entry;
  }
}

/** An interaction may lose the columns of combinations that never occur. Any other loss is refused. */
function checkCollinearity(coded: CodedTerm[], kept: number[], field: string): void {
  for (const { term, first, size } of coded) {
    const left = kept.filter((column) => column >= first && column < first + size).length;
    if (left === size || (left > 0 && term.length > 1)) continue;
    const others = coded.filter((other) => other.first > 0 && other.first < first);
    const before = others.map((other) => formatTerm(other.term)).join(" + ") || "the intercept";
    throw invalidInput(
      msg`In "${field}", the term ${quote(formatTerm(term))} is collinear with what comes before it (${before}), so their effects cannot be told apart. Leave one of them out.`,
      { field, value: formatTerm(term) },
    );
  }
}

/** The lower triangle of XᵀX / rows, for n columns. */
function crossProducts(column: Uint16Array, value: Float64Array, width: number, n: number): Float64Array {
  const [products, rows] = [new Float64Array(n * n), value.length / width];
  for (let first = 0; first < value.length; first += width)
    for (let a = first; a < first + width; a++)
      for (let b = first; b <= a; b++) products[column[a] * n + column[b]] += (value[a] * value[b]) / rows;
  return products;
}

/** The columns, besides the first, that add nothing once each group of cells has an intercept of its own. */
function absorbedColumns(
  { rowOf, column, value, width }: Pick<Design, "rowOf" | "column" | "value" | "width">,
  n: number,
  ownIntercept: (cell: number) => number,
): number[] {
  const rowsIn: Set<number>[] = [];
  rowOf.forEach((row, cell) => {
    const group = row < 0 ? -1 : ownIntercept(cell);
    if (group >= 0) rowsIn[group] = (rowsIn[group] ?? new Set()).add(row);
  });
  const groups = rowsIn.filter(Boolean);
  const pairs = groups.flatMap((rows, group) => Array.from(rows, (row) => ({ group, at: row * width })));
  const [columns, values] = [new Uint16Array(pairs.length * width), new Float64Array(pairs.length * width)];
  // Each row's intercept gives way to its group's, and the other columns follow those of the groups.
  pairs.forEach(({ group, at }, p) => {
    for (let t = 0; t < width; t++) {
      columns[p * width + t] = t === 0 ? group : groups.length + column[at + t];
      values[p * width + t] = value[at + t];
    }
  });
  const size = groups.length + n;
  const { kept } = independentColumns(crossProducts(columns, values, width, size), size);
  return oneTo(n - 1).filter((j) => !kept.includes(groups.length + j));
}

export interface DesignOptions {
  anyFixed?: boolean;
  /** Which of the family's own intercepts a cell has, or −1 if the likelihood never reads it. */
  ownIntercept?(cell: number): number;
}

/** `cells` are those that the formula serves, of the `size` that the parameter has room for. */
export function buildDesign(
  frame: Frame,
  given: Formula,
  cells: Int32Array,
  size: number,
  { anyFixed = false, ownIntercept }: DesignOptions = {},
): Design {
  const formula = cells.length > 0 ? given : { ...given, terms: [], variables: [] };
  const variables = formula.variables.map((name) => frame.variables.get(name) as Variable);
  const places = variables.map((variable) => placeIn(frame, variable));
  const groups = new Groups(cells.length);
  variables.forEach(({ values }, a) => {
    groups.refine(values, (c) => places[a](cells[c]));
  });
  const [rows, examples] = [groups.size, groups.examples()];
  const rowOf = new Int32Array(size).fill(-1);
  for (let c = 0; c < cells.length; c++) rowOf[cells[c]] = groups.groupOf[c];

  const byRow = variables.map((variable, a) => {
    const values = new Float64Array(rows).map((_, r) => variable.values[places[a](cells[examples[r]])]);
    const faulty = values.findIndex((value) => !Number.isFinite(value));
    return faulty < 0 ? values : refuseValue(frame, variable, cells[examples[faulty]], formula.field);
  });
  // Fixed values may leave a variable with one value. Its terms then lose their columns, and that is no fault.
  const constants = variables.filter((_, a) => byRow[a].every((value) => value === byRow[a][0]));
  if (constants.length > 0 && !anyFixed && !formula.priors)
    refuseConstant(constants[0], byRow[variables.indexOf(constants[0])][0], formula.field);
  const taken = variables.map(({ levels }, a) =>
    levels ? [...new Set(byRow[a])].sort((x, y) => x - y) : [],
  );
  const coded = codeTerms(formula, variables, taken);
  const width = coded.length;

  const names = coded.flatMap(columnNames);
  const n = names.length;
  const [column, value] = [new Uint16Array(rows * width), new Float64Array(rows * width)];
  const inRow = variables.map(() => 0.5);
  for (let r = 0; r < rows; r++) {
    for (let a = 0; a < variables.length; a++) inRow[a] = byRow[a][r];
    writeRow(coded, inRow, column, value, r * width);
  }
  const absorbed = ownIntercept ? absorbedColumns({ rowOf, column, value, width }, n, ownIntercept) : [];
  for (let e = 0; absorbed.length > 0 && e < value.length; e++)
    if (absorbed.includes(column[e])) value[e] = 0;
  const { kept, factor } = formula.priors
    ? { kept: [...names.keys()], factor: new Float64Array(0) }
    : independentColumns(crossProducts(column, value, width, n), n);
  const varying = coded.filter(
    ({ term }) =>
      !constants.some(({ name }) => term.includes(name)) &&
      !(ownIntercept && term.every((name) => frame.variables.get(name)?.along === "variant")),
  );
  if (kept.length < n && rows > 0) checkCollinearity(varying, kept, formula.field);
  const renumbered = names.map((_, j) => kept.indexOf(j));
  const dropColumns = (columns: Uint16Array, values: Float64Array): void => {
    for (let e = 0; kept.length < n && e < columns.length; e++) {
      if (renumbered[columns[e]] < 0) values[e] = 0;
      columns[e] = Math.max(0, renumbered[columns[e]]);
    }
  };
  dropColumns(column, value);

  // Only a saturated design is asked for its rows, and it has few.
  const known = rows === kept.length ? byRow : [];
  return {
    ...{ formula, variables, rows, rowOf, width, column, value, factor },
    columns: kept.map((j) => names[j]),
    termOf: kept.map((j) => coded.findIndex(({ first, size }) => j < first + size)),
    rowAt(covariates, sample) {
      const [columns, values] = [new Uint16Array(width), new Float64Array(width)];
      const wanted = variables.map((variable) => valueFor(variable, covariates, sample));
      writeRow(coded, wanted, columns, values, 0);
      dropColumns(columns, values);
      const row = kept.map(() => 0);
      for (let t = 0; t < width && rows > 0; t++) row[columns[t]] += values[t];
      return row;
    },
    findRow(covariates, sample) {
      const wanted = variables.map((variable) => valueFor(variable, covariates, sample));
      return kept.findIndex((_, r) => wanted.every((each, a) => known[a][r] === each));
    },
  };
}

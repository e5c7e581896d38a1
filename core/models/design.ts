// A formula's design matrix, with columns as R's model.matrix builds them. A cell is one profile, sample and
// variant. Cells with the same values share a row, and a term has at most one entry in a row.

import { invalidInput } from "../errors.ts";
import { independentColumns } from "../numerics/cholesky.ts";
import { msg } from "../text/message.ts";
import { quote } from "../text/wording.ts";
import { type Formula, formatTerm, type Term, termKey } from "./formula.ts";
import { type Covariates, type Frame, refineGroups, type Variable } from "./frame.ts";
import { checkModelLimit } from "./limits.ts";

export interface Design {
  formula: Formula;
  variables: Variable[];
  /** The names of the columns, less any that the others make up. */
  columns: string[];
  rows: number;
  /** A cell is at `profile × stride + sample × variants + variant`. The stride is 0 if no attribute is used. */
  stride: number;
  /** Each cell's row, or −1 at a sample that the parameter does not have. */
  rowOf: Int32Array;
  /** The intercept and the terms. Entry t of row r is at `r × width + t` of the next two lists. */
  width: number;
  column: Uint8Array;
  value: Float64Array;
  /** The lower triangle L for which LLᵀ = XᵀX / rows. */
  factor: Float64Array;
  /** The row, in full, for these covariates at this sample. */
  rowAt(covariates: Covariates, sample: number): number[];
  /** The row that has exactly these values, or −1. */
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

/** The values that a variable takes where the parameter exists. One with a single value is refused. */
function valuesTaken(
  { name, along, levels, values }: Variable,
  samples: readonly number[],
  field: string,
): number[] {
  const taken = [...new Set(along === "sample" ? samples.map((i) => values[i]) : Array.from(values))];
  if (taken.length > 1) return levels ? taken.sort((a, b) => a - b) : taken;
  const only = quote(levels ? levels[taken[0]] : taken[0]);
  const message = msg`"${field}" uses ${quote(name)}, which is always ${only} here, so it can have no effect. Leave it out.`;
  throw invalidInput(message, { field, value: name });
}

/** As in R, a factor drops its first level only if the term without that factor is in the model too. */
function codeTerms({ terms, field }: Formula, variables: Variable[], taken: number[][]): CodedTerm[] {
  const present = new Set(terms.map(termKey));
  let next = 0;
  const coded = [[], ...terms].map((term: Term): CodedTerm => {
    const parts = term.map((name): Part => {
      const variable = variables.findIndex((each) => each.name === name);
      const { levels } = variables[variable];
      if (!levels) return { variable, labels: [name] };
      const contrasts = term.length === 1 || present.has(termKey(term.filter((other) => other !== name)));
      const kept = taken[variable].slice(contrasts ? 1 : 0);
      const place = levels.map((_, level) => kept.indexOf(level));
      return { variable, place, labels: kept.map((level) => `${name}=${levels[level]}`) };
    });
    const size = parts.reduce((product, { labels }) => product * labels.length, 1);
    next += size;
    return { term, parts, first: next - size, size };
  });
  checkModelLimit("coefficients", next, "coefficients", field);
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
  column: Uint8Array,
  value: Float64Array,
  at: number,
): void {
  for (let t = 0; t < coded.length; t++) {
    let index = coded[t].first;
    let step = 1;
    let entry = 1;
    for (const { variable, place, labels } of coded[t].parts) {
      if (!place) entry *= values[variable];
      else if (place[values[variable]] < 0) entry = 0;
      else index += step * place[values[variable]];
      step *= labels.length;
    }
    column[at + t] = index;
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

/** Groups the entries of one dimension by the values of the variables that are listed along it. */
function groupsAlong(along: Variable["along"], length: number, variables: Variable[]): Int32Array {
  const groups = new Int32Array(length);
  for (const variable of variables) if (variable.along === along) refineGroups(groups, variable.values);
  return groups;
}

/** The first of `entries` in each group, and each group's place in that list. */
function representatives(
  groups: Int32Array,
  entries: Iterable<number>,
): { first: number[]; place: number[] } {
  const [first, place]: number[][] = [[], []];
  for (const entry of entries) place[groups[entry]] ??= first.push(entry) - 1;
  return { first, place };
}

/** `samples` are those at which the parameter exists. An interval goes by the sample that starts it. */
export function buildDesign(frame: Frame, formula: Formula, samples: readonly number[]): Design {
  const { times, variants } = frame;
  const variables = formula.variables.map((name) => frame.variables.get(name) as Variable);
  const taken = variables.map((variable) => valuesTaken(variable, samples, formula.field));
  const coded = codeTerms(formula, variables, taken);
  const width = coded.length;
  const profiles = variables.some(({ along }) => along === "profile") ? frame.profiles : 1;
  const block = times.length * variants;
  checkModelLimit(
    "designEntries",
    profiles * block * (width + 2),
    "entries in a design matrix",
    formula.field,
  );

  const byProfile = groupsAlong("profile", profiles, variables);
  const bySample = groupsAlong("sample", times.length, variables);
  const byVariant = groupsAlong("variant", variants, variables);
  const P = representatives(byProfile, byProfile.keys());
  const S = representatives(bySample, samples);
  const V = representatives(byVariant, byVariant.keys());
  const [nS, nV] = [S.first.length, V.first.length];
  const rows = P.first.length * nS * nV;
  const rowOf = new Int32Array(profiles * block).fill(-1);
  for (let g = 0; g < profiles; g++) {
    for (const i of samples) {
      const first = (P.place[byProfile[g]] * nS + S.place[bySample[i]]) * nV;
      for (let v = 0; v < variants; v++) rowOf[g * block + i * variants + v] = first + V.place[byVariant[v]];
    }
  }
  const valueInRow = ({ along, values }: Variable, r: number): number => {
    if (along === "profile") return values[P.first[Math.floor(r / (nS * nV))]];
    return values[along === "sample" ? S.first[Math.floor(r / nV) % nS] : V.first[r % nV]];
  };

  const names = coded.flatMap(columnNames);
  const n = names.length;
  const [column, value] = [new Uint8Array(rows * width), new Float64Array(rows * width)];
  const crossProducts = new Float64Array(n * n);
  const inRow = variables.map(() => 0.5);
  for (let r = 0; r < rows; r++) {
    for (let a = 0; a < variables.length; a++) inRow[a] = valueInRow(variables[a], r);
    writeRow(coded, inRow, column, value, r * width);
    for (let a = r * width; a < (r + 1) * width; a++)
      for (let b = r * width; b <= a; b++)
        crossProducts[column[a] * n + column[b]] += (value[a] * value[b]) / rows;
  }
  const { kept, factor } = independentColumns(crossProducts, n);
  if (kept.length < n) checkCollinearity(coded, kept, formula.field);
  const renumbered = names.map((_, j) => kept.indexOf(j));
  const dropColumns = (columns: Uint8Array, values: Float64Array): void => {
    for (let e = 0; kept.length < n && e < columns.length; e++) {
      if (renumbered[columns[e]] < 0) values[e] = 0;
      columns[e] = Math.max(0, renumbered[columns[e]]);
    }
  };
  dropColumns(column, value);

  const valuesAt = (covariates: Covariates, sample: number): number[] =>
    variables.map(
      ({ name, along, values }) => covariates.get(name) ?? (along === "sample" ? values[sample] : 0),
    );
  return {
    formula,
    variables,
    columns: kept.map((j) => names[j]),
    rows,
    stride: profiles > 1 ? block : 0,
    rowOf,
    width,
    column,
    value,
    factor,
    rowAt(covariates, sample) {
      const [columns, values] = [new Uint8Array(width), new Float64Array(width)];
      writeRow(coded, valuesAt(covariates, sample), columns, values, 0);
      dropColumns(columns, values);
      const row = kept.map(() => 0);
      for (let t = 0; t < width; t++) row[columns[t]] += values[t];
      return row;
    },
    findRow(covariates, sample) {
      const wanted = valuesAt(covariates, sample);
      for (let r = 0; r < rows; r++)
        if (variables.every((each, a) => valueInRow(each, r) === wanted[a])) return r;
      return -1;
    },
  };
}

// What the checks look at: the first of the selected rows, with their tags, samples and groups as the plan reads them.

import { attempt, RecaptureError } from "../../errors.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import { TIME_ROLES } from "../../roles.ts";
import { foldValue } from "../../study/attributes.ts";
import type { Schedule } from "../../study/schedule.ts";
import { quote, truncate } from "../../text/wording.ts";
import type { Question } from "../../understanding.ts";
import type { SheetRow } from "../containers/sheet.ts";
import { groupNumbers } from "../execute/groups.ts";
import { tagReader, tagTest } from "../execute/log-tags.ts";
import { MEANS, RowMeanings } from "../execute/meanings.ts";
import { isMissing } from "../table/cells.ts";
import { selectedColumns } from "../table/columns.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import { MAX_CELLS_KEPT } from "../table/source.ts";
import { SampleIndex } from "../times/sample-index.ts";
import { scheduleOf } from "../times/sample-times.ts";
import { timeSources } from "../times/time-sources.ts";
import { type Coded, type CodedColumn, cross, encode } from "./coded.ts";

/** Judgements: so many rows and columns show a habit, and cost little beside reading them. */
const [MAX_ROWS, MAX_COLUMNS] = [20_000, 80];

function selectedRows(table: PlannedTable, index: SampleIndex): { rows: SheetRow[]; groups: number[] } {
  const [meanings, groupOf] = [new RowMeanings(table), groupNumbers(table, index.yearColumn())];
  const found = { rows: [] as SheetRow[], groups: [] as number[] };
  const most = Math.min(MAX_ROWS, MAX_CELLS_KEPT / table.names.length);
  table.eachRow((cells, line) => {
    const group = groupOf(cells);
    if (group === undefined || meanings.of(cells) & MEANS.none) return false;
    found.groups.push(group);
    return found.rows.push({ cells: cells as string[], line }) >= most;
  });
  return found;
}

/** Each row's sample, numbered in order of time. If the dates are refused, the order is that of the rows. */
function samplesOf(rows: readonly SheetRow[], index: SampleIndex): Coded & { schedule?: Schedule } {
  const ids = rows.map(({ cells, line }) => index.idOf(cells, line));
  if (ids.length === 0) return encode(ids, (id) => id);
  const read = attempt(() => index.readableSamples([...new Set(ids)]));
  if (read instanceof RecaptureError) return encode(ids, (id) => id);
  const sampleOf = new Map(read.ids.map((id, i) => [id, read.samples.sampleOf[i]]));
  const codes = Int32Array.from(ids, (id) => sampleOf.get(id) ?? -1);
  const counts = zeros(read.samples.values.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  return { codes, counts, filled: sum(counts), schedule: scheduleOf(read.samples) };
}

export class Profile {
  readonly table: PlannedTable;
  readonly rows: readonly SheetRow[];
  /** The groups of `by`. */
  readonly groups: Coded;
  /** Every row is in one sample where the samples are not down the rows. */
  readonly samples: Coded & { schedule?: Schedule };
  /** The columns that the plan has only kept or ignored, and that the user has not spoken of. */
  readonly unexplained: number[];
  readonly #columns = new Map<number, CodedColumn>();
  #animals?: Animals;

  constructor(table: PlannedTable) {
    const isDown =
      table.plan.shape === "log" || table.plan.layout === "records" || table.plan.layout === "samples";
    const sources = isDown ? timeSources(table) : {};
    const index = new SampleIndex(table, sources);
    const { rows, groups } = selectedRows(table, index);
    this.table = table;
    this.rows = rows;
    this.groups = encode(groups, (group) => group);
    this.samples =
      (sources.time ?? sources.occasion) ? samplesOf(rows, index) : encode(zeros(rows.length), () => 0);
    const selected = selectedColumns(table);
    this.unexplained = table
      .withRole("attribute", "measurement", "ignored", "sampleAttribute")
      .filter((column) => !table.columns[column].confirmed && !selected.includes(column))
      .slice(0, MAX_COLUMNS);
  }

  column(column: number): CodedColumn {
    const coded =
      this.#columns.get(column) ??
      encode(
        this.rows.map(({ cells }) => cells[column]),
        (cell) => (isMissing(cell) ? undefined : foldValue(cell)),
      );
    this.#columns.set(column, coded);
    return coded;
  }

  /** For a log. */
  get animals(): Animals {
    this.#animals ??= animalsOf(this);
    return this.#animals;
  }

  /** The indices of the rows that pass a test. */
  rowsWhere(test: (row: number) => unknown): number[] {
    const found: number[] = [];
    for (let row = 0; row < this.rows.length; row++) if (test(row)) found.push(row);
    return found;
  }

  /** A column's name, as a question quotes it. */
  quoted(column: number): string {
    return quote(this.table.nameOf(column));
  }

  /** Some rows, with their tags, their dates and the columns in doubt. */
  evidence(rows: readonly number[], ...doubted: number[]): Question["evidence"] {
    const { table } = this;
    // A row's place names its table already.
    const columns = [
      ...new Set([...table.withRole("animal", ...TIME_ROLES, "start", "lastAlive", "end"), ...doubted]),
    ]
      .filter((column) => column !== table.source.stacked?.column)
      .sort((a, b) => a - b);
    return {
      columns: columns.map((column) => table.nameOf(column)),
      rows: [...new Set(rows)].slice(0, ROWS_SHOWN).map((row) => ({
        ...table.placeOf(this.rows[row].line),
        cells: columns.map((column) => truncate(this.rows[row].cells[column])),
      })),
    };
  }
}

const ROWS_SHOWN = 5;

/** The animals of a log. A tag that is used in two groups is two animals. */
export interface Animals extends Coded {
  /** The tags themselves. */
  tags: CodedColumn;
  /** Each animal in each sample. */
  captures: Coded;
  /** Whether a row's animal was caught in an earlier sample. */
  isRecapture(row: number): boolean;
  /** The animals that are in more than one sample. */
  recaptured: number;
}

/** Each value's first and last sample. */
export function spansOf({ codes, counts }: Coded, samples: Coded): { first: Int32Array; last: Int32Array } {
  const [first, last] = [
    new Int32Array(counts.length).fill(samples.counts.length),
    new Int32Array(counts.length).fill(-1),
  ];
  for (let row = 0; row < codes.length; row++) {
    const [code, sample] = [codes[row], samples.codes[row]];
    if (code < 0 || sample < 0) continue;
    first[code] = Math.min(first[code], sample);
    last[code] = Math.max(last[code], sample);
  }
  return { first, last };
}

function animalsOf({ table, rows, groups, samples }: Profile): Animals {
  const [tagIn, isTag] = [tagReader(table), tagTest(table)];
  const tags = encode(
    rows.map(({ cells }) => tagIn(cells)),
    (tag) => (isTag(tag) ? tag : undefined),
  );
  const animals = cross(tags, groups);
  const { first, last } = spansOf(animals, samples);
  return {
    ...animals,
    tags,
    captures: cross(animals, samples),
    isRecapture: (row) => samples.codes[row] > first[animals.codes[row]],
    recaptured: first.filter((sample, animal) => sample < last[animal]).length,
  };
}

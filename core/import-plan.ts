// An import plan says all that is needed to read some tables. Users store plans, so every version must be read for ever.
import type { Role, Shape, ValueMeaning } from "./roles.ts";
import type { Message } from "./text/message.ts";

export const PLAN_VERSION = 1;

export type DateOrder = "day-first" | "month-first";

export const TABLE_USES = {
  encounters: "Captures or counts",
  animals: "A row for each animal",
  detectors: "A row for each trap or detector",
  samples: "A row for each sample",
  habitat: "The corners of the habitat",
  ignored: "Not used",
};

export type TableUse = keyof typeof TABLE_USES;

/** Where one table is, and what it is for. Tables of encounters are stacked, and the others are joined to them. */
export interface TablePlan {
  name: string;
  /** Which of the files holds it, from 1. */
  file: number;
  /** That file's name, if it had one. It comes before the number. */
  fileName?: string;
  sheet?: string;
  use: TableUse;
  /** For a text file, what parts its cells: one character, "spaces", "aligned", "slashed", "inp", "json" or "geojson". */
  separator?: string;
  /** Set when the samples run across the page. `corner` is then the heading of their names. */
  transposed?: { corner?: string };
  /** The first and the last of the sheet's columns that it takes, from 1. */
  columnRange?: [number, number];
  /** 0 if there is no header. */
  headerLine: number;
  /** The first line that may hold data. */
  firstLine: number;
  /** Set when the header lacks a cell above the rows' names, as R writes it. */
  rowNames?: boolean;
  /** The headings of a table that has no header. */
  headings?: string[];
  /** The headings that its columns take when it is stacked under another table. */
  rename?: Record<string, string>;
  /**
   * For a table that is joined: its own column of names, and the column of the encounters that holds the same. Without
   * the second, detectors are matched by their coordinates. The names start again within each value of `within`.
   */
  key?: { own: string; encounters?: string; within?: string };
}

export const COLUMN_FORMATS = [
  /** Dates, even when they are written as 19072024 or 19.7. */
  "date",
  "unix-time",
  /** These three take their year from the column of years. */
  "without-year",
  "day-of-year",
  "within-year",
  /** Tags that all hold a digit. */
  "numbered",
  /** Histories that a spreadsheet wrote as 10100.0, or as 10.100. */
  "with-decimals",
  "with-thousands",
  /** Marks at large that are counted after each release, and not before the catch. */
  "after-release",
  "kilometres",
  /** A usage with one digit for each sample. */
  "digits",
  /** Numbers of samples in which a minus marks a loss on capture. */
  "signed",
] as const;

export type ColumnFormat = (typeof COLUMN_FORMATS)[number];

export interface ColumnPlan {
  /** Its heading, or an empty text if it has none and is known by its place. */
  name: string;
  role: Role;
  /** Set when the user gave the role. No question is then asked about it. */
  confirmed?: boolean;
  /** Its place among the columns of its role, where that is not their order in the table. */
  order?: number;
  format?: ColumnFormat;
  /** What its values mean, by their lower-case text. An empty text stands for a blank. */
  meanings?: Record<string, ValueMeaning>;
  /** Set when a value that has no meaning is a fault. Otherwise its row is an ordinary capture. */
  strict?: boolean;
}

/** The kinds of table that have the shape "counts". */
export const COUNT_LAYOUTS = ["samples", "records", "frequencies", "ages", "releases"] as const;

/** The file options that a plan holds as they were given. */
export interface PlanSettings {
  group?: string | number;
  dateOrder?: DateOrder;
  swappedDates?: boolean;
  dayStart?: number;
  occasionsWithinDates?: boolean;
  emptySamples?: "keep" | "leave-out";
  tags?: "exact" | "loose";
  codes?: "live" | "states" | "sightings" | "losses" | "live-dead";
  notCaught?: string | number;
  badRows?: "refuse" | "mend";
  sampleOrder?: string | number;
  releaseTime?: string | number;
  releaseTimeByGroup?: Record<string, string | number>;
  untagged?: "count" | "empty" | "leave-out" | "lost-tag";
}

export interface ImportPlan extends PlanSettings {
  version: typeof PLAN_VERSION;
  tables: TablePlan[];
  shape: Shape;
  /** What a row of counts is: a sample, a record that is added to its sample, a class, or a release. */
  layout?: (typeof COUNT_LAYOUTS)[number];
  /** The columns of the tables once they are stacked and joined. */
  columns: ColumnPlan[];
  /** The columns whose values may share a sample in a table of counts. Such rows are added up. */
  sumOver?: string[];
  /** Set when each column of counts after a history is a group. */
  countsAreGroups?: boolean;
  /** Set when a log has no dates or samples, so that all its rows are one sample. */
  oneSample?: boolean;
  /** Set when each row of a triangle ends in its total. */
  rowTotals?: boolean;
  /** Set when 12.000 is twelve. */
  threeDecimals?: boolean;
  /** The options that chose its tables and roles. */
  options?: Record<string, unknown>;
  /** What the proposal took for granted. Every reading by the plan repeats these warnings. */
  assumptions?: (Message & { code: string })[];
}

export type Shape = "log" | "grid" | "histories" | "inp" | "counts" | "dates-across" | "removals";

export type DateOrder = "day-first" | "month-first";

/** What a column can be taken for, as a menu names it. The option `columns` takes any of these. */
export const ROLES = {
  animal: "Tag",
  previousTag: "Earlier or second tag",
  time: "Date or time",
  occasion: "Sample",
  day: "Day",
  month: "Month",
  year: "Year",
  captures: "Captures in one sample",
  history: "Capture history",
  count: "Number of animals",
  removed: "Died or removed",
  state: "State",
  status: "Marked or unmarked",
  attribute: "Attribute, such as site or sex",
  group: "Group",
  caught: "Total caught",
  recaptured: "Total recaptured",
  unmarked: "Total unmarked",
  released: "Total released",
  newlyMarked: "Total newly marked",
  atLarge: "Marks at large",
  effort: "Effort",
  lastSeen: "Last seen in one sample",
  releaseTime: "Date of release",
  timesCaught: "Times caught",
  recoveries: "Rings recovered",
  ignored: "Ignore",
};

export type Role = keyof typeof ROLES;

/** Rows that were not used, for one reason. */
export interface LeftOut {
  reason: string;
  rows: number;
  /** The first few of them, or all if `badRows` left them out. */
  lines: number[];
}

/** The top of a file's table, and what each column was taken for. */
export interface FilePreview {
  shape?: Shape;
  /** Every column in order. The column options take its `name`, or its place from 1. */
  columns: { name: string; role: Role }[];
  /** The first few rows of data, with a cell for each of the first columns. */
  rows: { line: number; cells: string[] }[];
  /** Null when the file has no header. */
  headerLine: number | null;
  /** A workbook's sheets, and the one that was read. */
  sheets?: string[];
  sheet?: string;
}

/** How a file was read, so that its sender can check that we saw what they meant. */
export interface Understanding extends FilePreview {
  shape: Shape;
  /** All of the below in a few sentences. */
  summary: string;
  /** Null for a table of counts, which does not follow individuals. */
  animals: number | null;
  samples: { time: number; label?: string }[];
  leftOut: LeftOut[];
  /** The lines whose record of a death `badRows` ignored, because the animal was caught again. */
  deathsIgnored?: number[];
  /** The categorical columns that `by` and `where` can use, with the number of their values and the first 100. */
  categories: { name: string; count: number; values: string[] }[];
  /** The values that `group` may take. */
  groups: string[];
  /** The group that was kept. Absent when all were pooled. */
  group?: string;
  /** The columns that could serve as `groupColumn`, with their values. */
  groupColumns: { name: string; groups: string[] }[];
  /** Present when dates were written as numbers that need an order. */
  dateOrder?: DateOrder;
}

import * as z from "zod";
import type { Choice } from "../errors.ts";
import { TABLE_USES, type TableUse } from "../import-plan.ts";
import { choice, field, flag } from "../input/fields.ts";
import { ROLES, type Role, type Shape, VALUE_MEANINGS } from "../roles.ts";
import { formatList } from "../text/wording.ts";

/** A query gives text, and a program may as well give a number. */
function text(
  title: string,
  description: string,
): z.ZodOptional<z.ZodType<string | number, string | number>> {
  const schema = z.union([z.string(), z.number()], { error: "a name or a number" });
  return field(schema, "text", title, description).optional();
}

export const SHAPES: Record<Shape, string> = {
  log: "Capture log: a row a capture",
  grid: "Grid: a row an animal, a column a sample",
  histories: "Capture histories",
  inp: "MARK .inp, live recaptures",
  counts: "Counts: a row a sample, or trap records",
  "dates-across": "Dates across: one row for each animal, with the dates of its captures",
  removals: "Removals across: a row a study, a column a pass",
  tracks: "Tracks: a row for each animal or nest, with its start, end and fate",
};

export const CODES = {
  live: "1 is caught, and 0 is not",
  states: "Every symbol except 0 is a capture in that state",
  sightings: "A number counts the sightings",
  losses: "2 is a capture without release, as in program JOLLY",
  "live-dead": "Two digits for each sample, live then dead, as in MARK",
} as const;

export const BAD_ROWS = {
  refuse: "Refuse the file, and list them",
  mend: "Leave them out or repair them, and list them",
} as const;

export const DATE_ORDERS = {
  "day-first": "Day first: 1 February",
  "month-first": "Month first: 2 January",
} as const;

/** The values of an option with their labels, for a refusal that the option would settle. */
export function labelledChoices<Value extends string>(
  labels: Record<Value, string>,
  values = Object.keys(labels) as Value[],
): Choice[] {
  return values.map((value) => ({ value, label: labels[value] }));
}

const roles = Object.keys(ROLES) as Role[];

const uses = Object.keys(TABLE_USES) as TableUse[];

/** The options that choose the tables and the columns' roles. A plan is proposed around them. */
export const layoutOptions = {
  shape: choice("Shape", "How the file is laid out.", SHAPES).optional(),
  sheet: text("Sheet", "The workbook's sheet to read, by name or by number from 1; or several, with commas."),
  tables: field(
    z.record(z.string(), z.enum(uses, { error: `one of ${uses.join(", ")}` }), {
      error: "tables with their uses, such as ringing:encounters,sexes:animals",
    }),
    "pairs",
    "Use of each table",
    `What each of several files or sheets holds: ${formatList(uses, "or")}. For example, ringing:encounters,sexes:animals.`,
  ).optional(),
  columnRange: text(
    "Range of columns",
    "For tables side by side on one sheet, the columns of the one to read: 1-4 or A-D. Give several with commas.",
  ),
  headerLine: field(
    z.int({ error: "a line's number, or 0 for none" }).min(0),
    "number",
    "Header line",
    "The line that holds the columns' names, or 0 if none does.",
  ).optional(),
  columns: field(
    z.record(z.string(), z.enum(roles, { error: `one of ${roles.join(", ")}` }), {
      error: "columns with their roles, such as Anilla:animal,Fecha:time",
    }),
    "pairs",
    "Column roles",
    "What columns hold, by name or number: Anilla:animal,Fecha:time,Peso:ignored. Any table can be read in this way.",
  ).optional(),
  animalColumn: text(
    "Tag column",
    'The column that tells one animal from another, by name or number; several with commas; or "none".',
  ),
  previousTagColumn: text(
    "Old tag column",
    "The column with the tag that a new one replaces, by name or number.",
  ),
  timeColumn: text("Date column", 'The column of dates or times, by name or number, or "none".'),
  occasionColumn: text(
    "Sample column",
    'The column that says which sample a row belongs to; a session and its samples, with a comma; or "none".',
  ),
  removedColumn: text("Removed column", "The column that says an animal died or was not released."),
  stateColumn: text(
    "State column",
    "The column of a log that says in which site or condition an animal was caught.",
  ),
  countColumn: text("Count column", 'The column that says how many animals a row stands for, or "none".'),
  sampleColumns: text(
    "Sample columns",
    "The samples of a grid, the passes of removals, or the dates across a row: names or numbers with commas, or a range, 3-7.",
  ),
  groupColumn: text("Group column", "The column that sorts animals into groups, such as sex or site."),
  groups: field(
    z.int({ error: "a whole number, 1 or more" }).min(1),
    "number",
    "Number of groups",
    "How many columns of counts follow each history in an .inp file. They are named 1, 2, …",
  ).optional(),
};

/** The options that a plan holds as they are given. */
export const settingOptions = {
  group: text("Group", "Use this group alone. Without it, groups are pooled."),
  dateOrder: choice("Date order", "How to read a date such as 1/2/2024.", DATE_ORDERS).optional(),
  codes: choice("Codes", "What the symbols of a history or a grid mean.", CODES).optional(),
  notCaught: text(
    "Codes for not caught",
    "The symbols besides 0 that mean not caught, with commas between them.",
  ),
  badRows: choice(
    "Faulty rows",
    "What to do with rows that cannot be read, and with a death that a later capture contradicts. The default is to refuse.",
    BAD_ROWS,
  ).optional(),
  sampleOrder: text("Sample order", "The samples' names from first to last, with commas."),
  releaseTime: text("Release date", "When a single release was made: a date, 2024-07-18, or a day's number."),
  releaseTimeByGroup: field(
    z.record(z.string(), z.union([z.string(), z.number()], { error: "a date or a number" }), {
      error: "groups with their dates, such as A:2024-05-02,B:2024-05-19",
    }),
    "pairs",
    "Release date of each group",
    "For data that are split, when each group's single release was made: A:2024-05-02,B:2024-05-19.",
  ).optional(),
  untagged: choice(
    "Rows with no tag",
    "What it means when a row of a capture log has no tag. The default is to count them.",
    {
      count: "Animals caught, and not released with a mark",
      empty: "Nothing was caught, but the date is a sample",
      "leave-out": "Nothing: leave them out",
      "lost-tag": "Recaptures with a lost or unread tag, where a column calls them recaptures",
    },
  ).optional(),
  tags: choice("Spelling of tags", "Whether 007, 7 and 7.0 are one tag. The default is that they are not.", {
    exact: "Tags that are written differently are different animals",
    loose: "Leading zeros, dots, dashes, spaces and letter case do not matter",
  }).optional(),
  swappedDates: flag(
    "Day and month were swapped",
    "Whether a spreadsheet swapped the day and the month of the dates that it converted, and left the others as text.",
  ).optional(),
  dayStart: field(
    z.int({ error: "an hour from 0 to 23" }).min(0).max(23),
    "number",
    "Hour at which a day starts",
    "A capture before this hour belongs to the day before. Set it to 12 for nights that cross midnight.",
  ).optional(),
  occasionsWithinDates: flag(
    "Samples restart on each date",
    "Whether the column of samples numbers the passes or checks within each date.",
  ).optional(),
  emptySamples: choice(
    "Samples with no rows",
    "What it means when a group has no rows for a sample that other rows of the file name. The default is to leave it out.",
    { keep: "It was taken, and caught nothing", "leave-out": "It was not taken" },
  ).optional(),
};

const meaningEntry = z.string().regex(new RegExp(`=\\s*(${Object.keys(VALUE_MEANINGS).join("|")})$`), {
  error: `a value, an equals sign, and one of ${Object.keys(VALUE_MEANINGS).join(", ")}`,
});

/** For when a file alone cannot say how it should be read. Each is an edit to the plan that is proposed or given. */
export const fileOptions = {
  ...layoutOptions,
  ...settingOptions,
  meanings: field(
    z.record(
      z.string(),
      z.union([meaningEntry, z.array(meaningEntry).max(1000)], {
        error: "a value with its meaning, such as shed=none",
      }),
      { error: "columns with the meanings of their values, such as status:shed=none,status:D=death" },
    ),
    "pairs",
    "Meanings of values",
    "What the values of a status, fate or tag column mean: status:shed=none,status:D=death.",
  ).optional(),
  importPlan: field(
    z.looseObject({}, { error: "a plan from an earlier answer, as JSON" }),
    "json",
    "Import plan",
    "The plan from an earlier answer. It reads any sheet with the same columns in the same way, with no guessing.",
  ).optional(),
};

export type FileOptions = Omit<z.input<z.ZodObject<typeof fileOptions>>, "importPlan"> & {
  importPlan?: object;
};

import * as z from "zod";
import { choice, field, flag, listOf, timeOrDate, wholeCount } from "../input/fields.ts";
import { strictObject } from "../input/validate.ts";
import { WORKER_LIMITS } from "../limits.ts";
import { PROTOCOLS, type Protocol } from "../protocols.ts";
import { formatChoices, formatCount } from "../text/wording.ts";
import { SESSION_RULES, type SessionRule } from "./sessions.ts";

const removed = flag("Removed", "The animal was not released at its last capture.").optional();
const sampleNumber = z.int({ error: "a sample's number, counted from 1" }).min(1);

const attributeValue = z.union([z.string(), z.number()], { error: "text or a number" });

const singleValue = [z.string(), z.number(), z.boolean(), z.null()] as const;

const attributes = z
  .record(
    z.string(),
    z.union([...singleValue, z.array(z.union(singleValue))], {
      error: "text or a number, or a list of them with one for each sample",
    }),
    {
      error: 'an object such as {"sex": "F", "mass": 12.5}',
    },
  )
  .meta({
    description:
      "What is known of the animal. Its value is that of its earliest capture that has one. An attribute that changes with time is a list, with a value or null for each sample.",
  })
  .optional();

export const historyRow = z.strictObject(
  {
    history: z.string({ error: 'a 1 or a 0 for each sample, in quotes: "0110"' }),
    count: wholeCount.optional(),
    removed,
    attributes,
    detectedAt: z
      .array(
        z.union([attributeValue, z.array(attributeValue).min(1)], {
          error: "a detector's id, or a list of them",
        }),
        { error: "a list" },
      )
      .meta({
        description:
          "For each of its captures in order, the detector, or a list of those that it visited in that sample.",
      })
      .optional(),
    foundDeadAfter: sampleNumber
      .meta({ description: "The last sample before the animal was found dead." })
      .optional(),
  },
  { error: 'a history in quotes, "0110", or an object such as {"history": "0110", "count": 4}' },
);

export const captureRow = strictObject({
  animal: z.union([z.string(), z.number()], { error: "the animal's tag, as text or a number" }),
  time: timeOrDate,
  removed,
  foundDead: flag(
    "Found dead",
    "The animal was found dead at this time, which need not be that of a sample.",
  ).optional(),
  attributes,
  state: attributeValue.meta({ description: "The site or condition in which it was caught." }).optional(),
  detector: attributeValue
    .meta({ description: "The id of the trap or camera at which it was caught." })
    .optional(),
});

export const trackRow = strictObject({
  start: timeOrDate.meta({ description: "When it was first followed." }),
  lastAlive: timeOrDate
    .meta({
      description: "For a death, when it was last known to be alive. The default is one unit before the end.",
    })
    .nullish(),
  end: timeOrDate.meta({
    description: "When it was found dead, or else when it was last known to be alive.",
  }),
  died: flag("Died", "True if the animal died or the nest failed, and false if it was alive at the end."),
  count: wholeCount.min(1, { error: "a whole number, 1 or more" }).optional(),
  attributes: z
    .record(z.string(), z.union(singleValue, { error: "text or a number" }), {
      error: 'an object such as {"sex": "F", "mass": 12.5}',
    })
    .optional(),
});

export const trackList = field(
  z.array(trackRow),
  "json",
  "Tracks",
  "A row for each animal or nest that was followed, with its start, its end, and whether it died.",
);

const metres = z.number({ error: "a number of metres" }).min(-1e9).max(1e9).optional();
const effort = z.number({ error: "an effort of 0 or more" }).min(0).max(1e9);

export const detectorRow = strictObject({
  id: attributeValue,
  x: metres,
  y: metres,
  longitude: z.number({ error: "degrees, from −180 to 360" }).min(-180).max(360).optional(),
  latitude: z.number({ error: "degrees, from −90 to 90" }).min(-90).max(90).optional(),
  usage: listOf(effort, "a list with the effort in each sample")
    .min(1)
    .meta({ description: "Its effort in each sample, which is 0 when it was not working. The default is 1." })
    .optional(),
  attributes: attributes.meta({
    description: "What is known of the detector, such as its site or its bait.",
  }),
});

/** A study's own habitat is checked by `readHabitat`, which can say what is wrong with a polygon. */
export const habitatOption = field(
  z.unknown(),
  "json",
  "Habitat",
  "Where the animals can live, in the coordinates of the detectors: a list of [x, y] corners, or a GeoJSON polygon, which may have holes.",
).optional();

/** What a study may say of its detectors, beside their list. */
const detectorFields = {
  habitat: habitatOption,
  surveyAttribute: z
    .string({ error: "an attribute's name" })
    .meta({
      description: "The attribute of the detectors that parts them into surveys which share no animals.",
    })
    .optional(),
  onlySuccessful: flag(
    "Only successful detectors",
    "The list of detectors may lack those that caught nothing.",
  ).optional(),
};

export type DetectorFields = z.output<z.ZodObject<typeof detectorFields>>;

const marksCarried = z.record(z.string(), wholeCount, {
  error: 'counts by the marks carried: {"g": 25, "unmarked": 27}',
});

export const dateMarks = strictObject({
  colours: listOf(z.string({ error: "a colour's name or letter" }).min(1), "a list of colours").meta({
    description: "The colour given at each sample, in order. The last sample needs none.",
  }),
  samples: field(
    listOf(marksCarried, "a list with an entry for each sample").min(1),
    "json",
    "Samples",
    'For each sample, its animals counted by the marks they carried when caught: "gw" or "green+white".',
    { "x-entry": "Sample" },
  ),
  removed: field(
    listOf(marksCarried, "a list with an entry for each sample"),
    "json",
    "Removed",
    "For each sample, those of its animals that were not released, counted in the same way.",
    { "x-entry": "Sample" },
  ).optional(),
});

/** The forms that runs of samples may take, as in `pool`. */
export function sampleRuns(
  title: string,
  description: string,
): z.ZodType<number | number[] | number[][] | SessionRule, number | number[] | number[][] | SessionRule> {
  const rules = Object.keys(SESSION_RULES) as SessionRule[];
  const schema = z.union(
    [
      sampleNumber,
      listOf(listOf(sampleNumber, "a run").min(1), "a list of runs"),
      listOf(sampleNumber, "a list of lengths"),
      z.enum(rules),
    ],
    {
      error: `a run length, such as 2; the length of each run, such as [2, 4, 2]; a list of runs, such as [[1, 2], [3, 4, 5]]; or ${formatChoices(rules)}`,
    },
  );
  return field(schema, "rows", title, description, { "x-choices": SESSION_RULES });
}

/** These choose rows of the data before anything else is done with them. */
export const groupOptions = {
  where: field(
    z.record(
      z.string(),
      z.union([z.string(), z.number(), z.boolean(), z.array(attributeValue).min(1)], {
        error: "a value, or a list of values",
      }),
      {
        error: 'columns with their values, such as species:chub,site:A or {"species": "chub"}',
      },
    ),
    "pairs",
    "Keep rows",
    "Use only the rows that have these values: species:chub,site:A. A column that is named twice may have either value. length:250..300 keeps from 250 to under 300, and either end may be left out.",
  ).optional(),
  by: field(
    z
      .array(z.string({ error: "a column's name" }), {
        error: 'a list of columns, such as ["species", "site"]',
      })
      .max(10),
    "names",
    "Split by",
    "Give a separate answer for each combination of values in these columns: species,site. cut(length,250,300) makes classes of a number.",
  ).optional(),
  markedByGroup: field(
    z.record(
      z.string(),
      z.union([wholeCount, z.string().regex(/^\d{1,9}$/, { error: "a whole number, 0 or more" })], {
        error: "a whole number, 0 or more",
      }),
      { error: "groups with their numbers, such as A:5000,B:4000" },
    ),
    "pairs",
    "Released in each group",
    "When the data are split, the size of each group's single release: A:5000,B:4000. Join the values of several columns with a slash.",
  ).optional(),
};

export type GroupOptions = z.output<z.ZodObject<typeof groupOptions>>;

/** The options of a request that is answered group by group. */
export type Split = GroupOptions & { by: string[] };

export const protocolOption = {
  protocol: choice(
    "What was done in the field",
    "It chooses the methods, and tells the reader of a file what to look for. Without it, one is proposed from the data.",
    Object.fromEntries(Object.entries(PROTOCOLS).map(([name, { title }]) => [name, title])) as Record<
      Protocol,
      string
    >,
  ).optional(),
};

/** These may stand inside the study or beside it, and so apply to a file too. */
export const studyOptions = {
  times: field(
    listOf(timeOrDate, "a list of numbers or dates"),
    "list",
    "Times",
    "When each sample was taken, as numbers or ISO dates. Dates become days since the first. The default is 1, 2, 3, …",
    { "x-entry": "Sample" },
  ).optional(),
  occasions: field(
    listOf(sampleNumber, "a list of one or more sample numbers").min(1),
    "list",
    "Samples to keep",
    "Use these samples alone, numbered from 1.",
  ).optional(),
  pool: sampleRuns(
    "Samples to pool",
    "Merge neighbouring samples: by gaps, week, month or year; by a run length, or the length of each run; or by the runs themselves, as sample numbers.",
  ).optional(),
  timeUnit: choice(
    "Unit of time",
    "The unit of times and rates. Dates are counted in days unless another unit is chosen. For times that are plain numbers, it names their unit.",
    { day: "Day", week: "Week", month: "Month", year: "Year", auto: "The unit nearest to the usual gap" },
  ).optional(),
  sampleAttributes: field(
    z.record(z.string(), listOf(attributeValue, "a list with a value for each sample"), {
      error: 'an object such as {"flood": [0, 1, 1, 0]}',
    }),
    "json",
    "Sample attributes",
    'Columns that describe the samples, each with a value for every sample: {"flood": [0, 1, 1, 0]}.',
  ).optional(),
  ignoreNextSample: flag(
    "Ignore next-sample recaptures",
    "Deprecated, because it makes estimates far too high. It drops a capture that directly follows a kept capture of the same animal. For animals that are slow to mix, use POPAN or Cormack-Jolly-Seber, and let capture depend on capture in the last sample.",
    { deprecated: true },
  ).optional(),
};

export type StudyOptions = z.output<z.ZodObject<typeof studyOptions>>;

const labels = listOf(z.string({ error: "text" }).max(200), "a list of names")
  .meta({ description: "A name for each sample, repeated in results." })
  .optional();

/** The objects with this many fields that fit in a request, beside the times, labels and options. */
const rowsOf = (fields: number): number =>
  Math.floor(WORKER_LIMITS.jsonValues / (2 + fields) / 1000 - 1) * 1000;

export const studySchema = field(
  strictObject({
    histories: z
      .array(z.union([z.string(), historyRow]))
      .max(WORKER_LIMITS.rows)
      .meta({
        description: `A row for each animal, or each history with its count: 1 caught, 0 not, or a capital letter for caught in that state. A request holds ${formatCount(rowsOf(2))} rows with counts, or ${formatCount(rowsOf(3))} if all have "removed" too.`,
      })
      .optional(),
    captures: z
      .array(captureRow)
      .meta({
        maxItems: WORKER_LIMITS.jsonValues / 4,
        description: `A row for each capture. A request holds ${formatCount(rowsOf(2))}, or ${formatCount(rowsOf(3))} if all have "removed". Send more as a CSV file.`,
      })
      .optional(),
    detectors: z
      .array(detectorRow)
      .meta({
        description:
          "A row for each trap or camera, whether or not it caught anything. Each has x and y in metres, or a longitude and a latitude.",
      })
      .optional(),
    ...detectorFields,
    tracks: trackList.optional(),
    dateMarks: dateMarks
      .meta({ description: "Counts by colour, when each sample has a colour of its own." })
      .optional(),
    labels,
    stateNames: z
      .record(z.string(), z.string().max(200), { error: 'an object such as {"A": "north"}' })
      .meta({ description: "A name for each capital letter in the histories." })
      .optional(),
    ...studyOptions,
    where: groupOptions.where,
    by: groupOptions.by,
  }),
  "json",
  "Study",
  "Which animals were caught in which samples, as exactly one of histories, captures, dateMarks or tracks.",
  { id: "Study" },
);

export type StudyInput = Omit<z.input<typeof studySchema>, "by">;

const uncheckedRows = z.custom<unknown[]>(Array.isArray, { error: "a list" }).optional();

/** The study with its long lists left unchecked: their readers check each row as they take it. */
export const shallowStudySchema = studySchema.extend({
  histories: uncheckedRows,
  captures: uncheckedRows,
  tracks: uncheckedRows,
  detectors: uncheckedRows,
});

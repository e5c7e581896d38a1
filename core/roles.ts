// What a column can be taken for, and which of these roles each shape of table has and needs.

export type Shape = "log" | "grid" | "histories" | "inp" | "counts" | "dates-across" | "removals" | "tracks";

/** Each role as a menu names it. The option `columns` takes any of these. */
export const ROLES = {
  animal: "Tag",
  previousTag: "Earlier, second or recaptured tag",
  time: "Date or time",
  occasion: "Sample",
  day: "Day",
  month: "Month",
  year: "Year",
  clock: "Time of day",
  captures: "Captures in one sample",
  history: "Capture history",
  count: "Number of animals",
  removed: "Died or removed",
  fate: "Status or fate of a tagged animal",
  deathDate: "Date on which it was later found dead",
  state: "State",
  status: "Marked or unmarked",
  place: "Trap or detector",
  x: "Its x, or easting",
  y: "Its y, or northing",
  longitude: "Its longitude",
  latitude: "Its latitude",
  usage: "Its usage, or effort",
  usageStart: "Date on which it was set",
  usageEnd: "Date on which it was collected",
  pauseStart: "Date on which it stopped working",
  pauseEnd: "Last date on which it did not work",
  survey: "Separate survey, with its own animals",
  attribute: "Attribute, such as site or sex",
  measurement: "Measurement, such as mass",
  sampleAttribute: "Attribute of the sample, such as weather",
  group: "Group",
  caught: "Total caught",
  marked: "Total marked",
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
  start: "Start of tracking",
  lastAlive: "Last known alive",
  end: "End of tracking",
  died: "Fate at the end of tracking",
  ignored: "Ignore",
};

export type Role = keyof typeof ROLES;

/** The roles by which a row says when it was. */
export const TIME_ROLES: readonly Role[] = ["time", "occasion", "day", "month", "year"];

export const COORDINATE_ROLES: readonly Role[] = ["x", "y", "longitude", "latitude"];
export const USAGE_ROLES: readonly Role[] = ["usage", "usageStart", "usageEnd", "pauseStart", "pauseEnd"];

/** The roles of the columns that describe a row, and that a study keeps as attributes. */
export const ATTRIBUTE_ROLES: readonly Role[] = [
  "attribute",
  "measurement",
  "group",
  "fate",
  "place",
  "survey",
  ...COORDINATE_ROLES,
];

export const COUNT_ROLES: readonly Role[] = [
  "caught",
  "marked",
  "recaptured",
  "unmarked",
  "released",
  "newlyMarked",
  "atLarge",
  "removed",
];

const OF_ANY: readonly Role[] = ["attribute", "group", "ignored"];
const OF_ANIMALS: readonly Role[] = ["animal", "count", "removed", "fate", "measurement", ...OF_ANY];
const OF_HISTORIES: readonly Role[] = ["history", ...OF_ANIMALS];

/** The roles that mean something in each shape. */
export const SHAPE_ROLES: Record<Shape, readonly Role[]> = {
  log: [
    ...OF_ANIMALS,
    ...TIME_ROLES,
    "previousTag",
    "deathDate",
    "clock",
    "captures",
    "state",
    "place",
    ...COORDINATE_ROLES,
    ...USAGE_ROLES,
    "survey",
    "sampleAttribute",
  ],
  "dates-across": [...OF_ANIMALS, "previousTag", "time", "year", "captures", "state"],
  grid: ["captures", ...OF_ANIMALS],
  histories: OF_HISTORIES,
  inp: OF_HISTORIES,
  removals: ["captures", ...OF_ANY],
  tracks: ["start", "lastAlive", "end", "died", "animal", "count", "measurement", ...OF_ANY],
  counts: [
    ...TIME_ROLES,
    ...COUNT_ROLES,
    ...OF_ANY,
    "clock",
    "status",
    "count",
    "effort",
    "lastSeen",
    "releaseTime",
    "timesCaught",
    "recoveries",
  ],
};

const DATED: Shape[] = ["log", "grid", "counts", "dates-across"];
const CODED: Shape[] = ["grid", "histories", "inp"];

/** The file options that mean something for some shapes only. */
export const OPTION_SHAPES: Record<string, readonly Shape[]> = {
  sampleColumns: ["grid", "removals", "dates-across"],
  groups: ["inp", "histories"],
  dateOrder: [...DATED, "tracks"],
  swappedDates: [...DATED, "tracks"],
  sampleOrder: DATED,
  codes: CODED,
  notCaught: CODED,
  dayStart: ["log", "counts"],
  occasionsWithinDates: ["log", "counts"],
  emptySamples: ["log", "counts", "dates-across"],
  releaseTime: ["counts"],
  releaseTimeByGroup: ["counts"],
  untagged: ["log", "dates-across"],
  tags: ["log", "dates-across"],
};

/** What each shape cannot be read without: some words, and the roles of which one must be there. */
const NEEDS: Record<Shape, [what: string, roles: readonly Role[]][]> = {
  log: [
    ["the tags", ["animal"]],
    ["the dates or samples", ["time", "occasion", "month"]],
  ],
  "dates-across": [
    ["the tags", ["animal"]],
    ["the dates", ["time"]],
  ],
  grid: [["the captures in each sample", ["captures"]]],
  histories: [["the capture histories", ["history"]]],
  inp: [["the capture histories", ["history"]]],
  removals: [["the catch of each pass", ["captures"]]],
  tracks: [
    ["the end of each track", ["end"]],
    ["the fates", ["died", "lastAlive"]],
  ],
  counts: [["the samples or their counts", [...TIME_ROLES, ...COUNT_ROLES, "timesCaught", "recoveries"]]],
};

/** What a table of this shape still needs a column for, such as "the tags". */
export function missingColumns(shape: Shape, roles: readonly Role[]): string[] {
  return NEEDS[shape].flatMap(([what, any]) => (any.some((role) => roles.includes(role)) ? [] : [what]));
}

/** What a value of a status, fate or tag column can say of its row. The option `meanings` takes any of these. */
export const VALUE_MEANINGS = {
  capture: "A live capture",
  new: "A first capture, given a mark",
  recapture: "A recapture",
  "lost-tag": "A recapture whose tag is lost or unread",
  unmarked: "Not marked at release",
  death: "Died in the trap, or was not released",
  "found-dead": "Found dead",
  empty: "Nothing was caught, but the date is a sample",
  none: "Not an encounter",
  censored: "Alive when tracking ended",
};

export type ValueMeaning = keyof typeof VALUE_MEANINGS;

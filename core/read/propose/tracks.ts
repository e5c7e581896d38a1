// Finds a sheet that has a row for each animal or nest, with when it was first followed, when that ended, and how.

import { ambiguousInput } from "../../errors.ts";
import { pairsText } from "../../input/pairs.ts";
import { type Role, TIME_ROLES, type ValueMeaning } from "../../roles.ts";
import { msg } from "../../text/message.ts";
import { cellKind, isMissing, parseBoolean, parseDecimal } from "../table/cells.ts";
import { columnChoiceList, columnChoices } from "../table/columns.ts";
import { foldText } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import { proposeGroupColumn } from "./attributes.ts";
import type { Draft } from "./draft.ts";
import { decodeColumns, fateIn } from "./fates.ts";
import { holdsDates } from "./time-columns.ts";

const TRACK_ROLES = ["start", "lastAlive", "end", "died"] as const;
type TrackRole = (typeof TRACK_ROLES)[number];

/** "FirstFound" and "first_found" are both "first found". */
function wordsIn(text: string): string {
  return foldText(text.replace(/(?<=[a-z])(?=[A-Z])/g, " ")).replace(/[_.\s-]+/g, " ");
}

const DEATH_TIME = /\b(death|died|dead|mort)/;
const CAUSE = /caus|\bcod\b/;
/** A heading under which a yes or a 1 is a survivor. */
const SURVIVED = /censored|surviv|alive|success|hatch|fledg/;

/** For each role, its headings from the surest to the least sure. */
const HEADINGS: Record<TrackRole, RegExp[]> = {
  lastAlive: [/last.*(alive|live|present|active|seen|heard|signal|locat|observ)/],
  start: [
    /\b(start|begin|entry|enter|first|deploy|inicio|debut)|\bon\b/,
    /\b(capt|collar|releas|tagg|mark|(date )?found$|discover|left$)/,
  ],
  end: [/\b(end|stop|exit|final|fin\b|ende\b|off\b|right$)|last ?(check|visit|date)|fate|censor/, DEATH_TIME],
  died: [
    /\b(died|dead|death|mort|fail|event)/,
    /fate|outcome|status|cens|result|destino/,
    SURVIVED,
    CAUSE,
    /reason/,
  ],
};

/** The time of a table that counts each animal's time from its own start. */
const DURATION = /^(surv\w* ?|follow ?up ?|f ?u ?)?(time|days|weeks|months|years|duration|t)\b/;

const EQUIPMENT = /collar|transmitter|batter|signal|radio|\btag|gps|vhf|equipment|unit\b/;
const DEATH =
  /\b(fail|unsuccess|depred|pred|abandon|desert|destroy|flood|trampl|shot|hunt|harvest|poach|poison|starv|drown|road|vehic|collis|electro|disease|mort|decea|eaten|perish|kill)/;
const SURVIVAL =
  /\b(cens|surviv|active|hatch|fledg|succe|lost|drop|shed|slip|miss|disappear|emigr|ongoing|end of|stud\w+ end|none)/;

/** True for words that say that an animal died or a nest failed, false for those that say it did not, or else undefined. */
export function endedInDeath(cell: string): boolean | undefined {
  const words = wordsIn(cell);
  const isDeath = DEATH.test(words) || fateIn(cell) === true;
  // A collar that failed or was removed ends a track, and the animal lives on.
  if (EQUIPMENT.test(words)) return /\b(dead|died|death|mort|pred|kill)/.test(words) ? undefined : false;
  if (/^(not|no|un)\b/.test(words))
    return /hatch|fledg|succe|surviv/.test(words) || (isDeath ? false : undefined);
  const isSurvival = SURVIVAL.test(words) || fateIn(cell) === false;
  return isDeath === isSurvival ? undefined : isDeath;
}

/** What a cell of the column of fates means, and whether its heading or its own words leave no doubt of that. */
export function readFate(
  table: InputTable,
  column: number,
  cell: string,
): { meaning: ValueMeaning; isSure: boolean } {
  const heading = wordsIn(table.names[column]);
  const fate = (died: boolean, isSure: boolean): ReturnType<typeof readFate> => ({
    meaning: died ? "found-dead" : "censored",
    isSure,
  });
  const values = table.firstValues(column);
  const isFlag = values.every((value) => parseBoolean(value) !== undefined);
  // Where only the deaths are written, a blank is a survivor.
  if (isMissing(cell))
    return fate(
      false,
      values.every((value) => (parseBoolean(value) ?? endedInDeath(value)) !== false),
    );
  const [flag, isInverted] = [isFlag ? parseBoolean(cell) : undefined, SURVIVED.test(heading)];
  if (flag !== undefined) {
    const isPlain = /\b(died|dead|death|mort|fail|event)/.test(heading) || table.columns[column].confirmed;
    return fate(flag !== isInverted, isInverted || Boolean(isPlain));
  }
  // A nest that is lost has failed, and an animal that is lost may be alive.
  const isOfNests =
    table.names.some((name) => /nest/i.test(name)) || values.some((value) => /hatch|fledg/i.test(value));
  if (isOfNests && /^(lost|missing|disappeared)$/i.test(cell)) return fate(true, false);
  const said = /^d$/i.test(cell) || (/^[cs]$/i.test(cell) ? undefined : endedInDeath(cell));
  if (said !== undefined) return fate(said, true);
  const isCause = CAUSE.test(heading) && table.head.some(({ cells }) => isMissing(cells[column] ?? ""));
  return fate(isCause || (isOfNests && /^f$/i.test(cell)), false);
}

const isTime = (cell: string): boolean => cellKind(cell) === "date" || parseDecimal(cell) !== undefined;

/** Codes such as 0, 1 and 2, or words. */
function holdsFates(table: Draft, column: number): boolean {
  const values = table.firstValues(column);
  return values.length > 0 && values.every((cell) => !isTime(cell) || /^\d$/.test(cell));
}

/** The column of each role: the one that an option gave it, or else the first with the surest heading. */
function trackColumns(table: Draft): Partial<Record<TrackRole, number>> {
  const found: Partial<Record<TrackRole, number>> = {};
  const isTracked = table.selection.protocol === "tracked" || table.options.shape === "tracks";
  function find(role: TrackRole, headings: RegExp[], holds: (column: number) => boolean): void {
    const free = table.unused().filter((column) => !Object.values(found).includes(column) && holds(column));
    found[role] ??=
      table.columnWith(role) ??
      headings.flatMap((heading) => free.filter((column) => heading.test(wordsIn(table.names[column]))))[0];
  }
  const holdsTimes = (column: number): boolean =>
    table.mostly(column, isTime) &&
    !/\b(age|id|no|number|mass|weight|type|code)\b/.test(wordsIn(table.names[column]));
  const isFlag = (column: number): boolean => table.firstValues(column).every((cell) => /^[01]$/.test(cell));
  // Beside dates, a column of numbers is no time of a track.
  const isDated = table.unused().filter((column) => holdsDates(table, column)).length > 1;
  const mayBeTime = (column: number): boolean => (isDated ? holdsDates(table, column) : holdsTimes(column));
  find("lastAlive", HEADINGS.lastAlive, mayBeTime);
  find(
    "end",
    HEADINGS.end.slice(0, 1),
    (column) => mayBeTime(column) && !(holdsFates(table, column) && /fate|censor/i.test(table.names[column])),
  );
  find("end", HEADINGS.end, (column) => mayBeTime(column) && !isFlag(column) && !holdsFates(table, column));
  find("start", HEADINGS.start, mayBeTime);
  find("died", HEADINGS.died, (column) => holdsFates(table, column));
  if (found.end === undefined && found.died !== undefined) {
    [found.end, found.lastAlive] = [found.lastAlive, undefined];
    if (isTracked) find("end", [DURATION], (column) => holdsTimes(column) && !holdsDates(table, column));
  }
  return found;
}

/** Whether no tag stands on many rows, as it does in a log. */
function hasRowForEachAnimal(table: Draft): boolean {
  const [tagAt] = [...table.withRole("animal"), ...table.named("animal", "maybeAnimal")];
  const tags = tagAt === undefined ? [] : table.firstValues(tagAt);
  return new Set(tags).size >= 0.8 * tags.length;
}

/** Whether a table is one of tracks. Unless the protocol says so, its headings must leave little doubt. */
export function holdsTracks(table: Draft): boolean {
  if (table.has(...TRACK_ROLES)) return true;
  const { protocol } = table.selection;
  if ((protocol ?? "tracked") !== "tracked" || table.has(...TIME_ROLES, "history", "captures")) return false;
  if (table.options.codes || table.options.sampleColumns || table.named("history").length > 0) return false;
  const { start, lastAlive, end, died } = trackColumns(table);
  if (end === undefined || (died ?? lastAlive) === undefined) return false;
  if (start === undefined)
    return protocol !== undefined && !holdsDates(table, end) && isDurations(table, end);
  if (protocol) return true;
  // A ringing sheet dates only the few birds that were found, and a log has a date of its own.
  const isEnded = table.head.filter(
    ({ cells }) => !isMissing(cells[end] ?? "") || !isMissing(cells[lastAlive ?? -1] ?? ""),
  );
  const hasOwnDate = table
    .unused()
    .some(
      (column) => /^(sample |survey )?date$/.test(wordsIn(table.names[column])) && holdsDates(table, column),
    );
  const hasDeaths =
    died === undefined ||
    table.firstValues(died).some((cell) => readFate(table, died, cell).meaning === "found-dead");
  return 2 * isEnded.length > table.head.length && !hasOwnDate && hasDeaths && hasRowForEachAnimal(table);
}

/** A log of checks has the same headings, but it repeats its tags. */
function isDurations(table: Draft, end: number): boolean {
  const others = table.unused().filter((column) => column !== end);
  const isTagged = table.has("animal") || table.named("animal", "maybeAnimal").length > 0;
  const repeatsNames = (column: number): boolean => {
    const { size } = new Set(table.firstValues(column));
    return (
      size > 5 && size < 0.8 * table.head.length && table.mostly(column, (cell) => cellKind(cell) === "text")
    );
  };
  return isTagged ? hasRowForEachAnimal(table) : !others.some(repeatsNames);
}

function missingRole(table: Draft, role: TrackRole, what: string): Error {
  const free = table.unused();
  const choices = columnChoiceList(table, free).map(({ value, label }) => ({
    value: pairsText({ ...table.options.columns, [value]: role }),
    label,
  }));
  const wayOut =
    free.length > 0 ? msg`Give ${columnChoices(table, free)} the role "${role}" in "columns".` : "Add it.";
  return ambiguousInput(msg`The file does not say which column holds ${what}. [${wayOut}]`, {
    field: "columns",
    choices,
  });
}

export function proposeTracks(table: Draft): void {
  const found = trackColumns(table);
  const { start, lastAlive, end, died } = found;
  for (const role of TRACK_ROLES) if (found[role] !== undefined) table.assign(found[role], role);
  if (end === undefined) throw missingRole(table, "end", "the time at which each track ended");
  if (start === undefined && holdsDates(table, end))
    throw missingRole(table, "start", "the date on which each animal was first followed");
  if (died === undefined && (lastAlive === undefined || !DEATH_TIME.test(wordsIn(table.names[end]))))
    throw missingRole(table, "died", "each animal's fate");
  if (start === undefined)
    table.assume(
      "columns-assumed",
      msg`No column was taken as the start, so every track starts at time 0. [If one holds it, give it the role "start" in "columns".]`,
    );
  if (died !== undefined) {
    table.assign(died, "died", { strict: true, ...(table.given.has(died) && { confirmed: true }) });
    const fates = table.firstValues(died).map((cell) => readFate(table, died, cell));
    // If nothing is known to be a death, a guess would make every animal a survivor.
    const mayGuess = fates.some(({ meaning }) => meaning === "found-dead");
    decodeColumns(table, [
      [
        died,
        (cell) => {
          const { meaning, isSure } = readFate(table, died, cell);
          return isSure || mayGuess ? meaning : undefined;
        },
      ],
    ]);
  }
  const take = (role: Role, [column]: number[]): void => {
    if (column !== undefined && !table.has(role) && !table.absent.has(role)) table.assign(column, role);
  };
  const nests = table
    .unused()
    .filter((column) => /^nest( ?(no|number))?$/.test(wordsIn(table.names[column])));
  take("animal", [...table.named("animal", "maybeAnimal"), ...nests]);
  take(
    "count",
    table.unused().filter((column) => /^freq(uency)?$/i.test(table.names[column])),
  );
  proposeGroupColumn(table);
}

/** In a log of checks, a status such as "failed" or "hatched" ends a track. */
export function proposeEndsOfTracks(table: Draft): void {
  const decode = (cell: string): ValueMeaning | undefined => {
    const died = endedInDeath(cell);
    // An animal that was missed at a check may not have been alive then, so that is left to be asked.
    return died ? "found-dead" : /hatch|fledg|succe|active|cens/i.test(cell) ? "capture" : undefined;
  };
  decodeColumns(
    table,
    table.withRole("fate").map((column) => [column, decode]),
  );
}

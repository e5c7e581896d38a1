// What a set of data shows of the field work behind it. Each sign comes with the sentence that tells a user of it.

import { MAX_LISTS } from "../limits.ts";
import { cumulativeBefore, sum } from "../numerics/sums.ts";
import type { Sign } from "../protocols.ts";
import { formatFew, pluralize, quote } from "../text/wording.ts";
import type { CountsTable } from "./counts-table.ts";
import { medianSpacing, SPACING } from "./detectors.ts";
import { clearEventEnd, markingEnd } from "./events.ts";
import { fatesOf } from "./fates.ts";
import type { ParsedData } from "./parsed-data.ts";
import { countAnimals, countCaptures, historiesOf, type Study } from "./study.ts";
import { whyLong } from "./survey-span.ts";
import { hasOnlyTracks } from "./tracks.ts";

export type Signs = Partial<Record<Sign, string | false>>;

/** If this many are expected, the Poisson chance of none is e⁻⁵, which is under 1%. */
const MIN_EXPECTED = 5;

/** Whether the first sample's animals were the only ones that went back with a mark. */
function markedOnce(study: Study): boolean {
  const last = study.times.length - 1;
  const first = { released: 0, caughtAgain: 0 };
  let laterReleased = 0;
  for (const { first: begins, last: ends, count, removed } of historiesOf(study)) {
    if (begins > 0 && ends > begins) return false;
    if (begins === last || (begins === ends && removed)) continue;
    if (begins > 0) laterReleased += count;
    else first.released += count;
    if (begins === 0 && ends > 0) first.caughtAgain += count;
  }
  // Had the later animals been marked, they would have come back as often as the first did in one sample.
  const expected = (laterReleased * first.caughtAgain) / (first.released * last);
  return first.caughtAgain > 0 && (laterReleased === 0 || expected >= MIN_EXPECTED);
}

/** Whether the later samples miss so many of the first one's animals that they must have met new ones, had they looked. */
function missesNewAnimals(study: Study): boolean {
  let [animals, recaptures] = [0, 0];
  for (const { first, count, captures } of historiesOf(study)) {
    if (first > 0) return false;
    animals += count;
    recaptures += count * (captures - 1);
  }
  const later = study.times.length - 1;
  const caught = recaptures / (animals * later);
  // The first sample missed (1 − p)/p animals for each that it caught, and the later ones would find most of those.
  return caught > 0 && ((animals * (1 - caught)) / caught) * (1 - (1 - caught) ** later) >= MIN_EXPECTED;
}

/** Two clusters of samples are two events if marking stopped with the first, or if most recaptures span the two. */
function eventSigns(study: Study): Signs {
  const end = study.times.length > 2 ? clearEventEnd(study) : undefined;
  if (end === undefined) return {};
  let [within, across] = [0, 0];
  for (const { first, last, captures, count } of historiesOf(study)) {
    const spans = Number(first < end && last >= end);
    across += count * spans;
    within += count * (captures - 1 - spans);
  }
  const found = `The ${study.times.length} samples fall in two groups, and ${pluralize(across, "animal was", "animals were")} caught in both.`;
  if (across === 0) return {};
  return (markingEnd(study) ?? end + 1) <= end || across > within
    ? { twoEvents: found }
    : { twoSessions: found };
}

const YOUNG = /^(chick|pull\w*|nestling|fledgling|pup|hatchling|smolt|poussin|pollo|nestjunge?|kuiken)s?$/i;

/** Marks that were given in another way than the animals were later found. */
function markedApart({ attributes = [], times, timeUnit }: Study): string | false {
  const constant = attributes.flatMap((each) =>
    each.kind === "categorical" && each.levels.length === 1 ? [each] : [],
  );
  const young = constant.find(({ levels }) => YOUNG.test(levels[0]));
  if (young) return `Every animal is ${quote(young.levels[0])} when it is first recorded.`;
  const table = timeUnit && times.length > 2 && constant.find(({ name }) => name === "table");
  return table
    ? `Every animal is first recorded in ${quote(table.levels[0])}, and the other tables have no new ones.`
    : false;
}

/** A judgement: fewer places than this are more often sites than traps. */
const MIN_TRAPS = 5;

/** A log's own coordinates may instead be those of a few sites, or the rows and columns of a grid. */
function placesTraps({ detectors, encounters }: Study): boolean {
  const [coordinates, at] = [detectors?.coordinates, encounters?.detector];
  if (!coordinates || !encounters || !at || coordinates.x.length < MIN_TRAPS) return false;
  const spacing = coordinates.unit ? SPACING.usual : medianSpacing(coordinates);
  const moved = at.some(
    (place, i) => encounters.animal[i] === encounters.animal[i - 1] && place !== at[i - 1],
  );
  return moved && (spacing >= SPACING.usual || spacing < SPACING.least);
}

const LIST_NAME = /list|source|regist|hospital|clinic|survey of|police|certific|obituar|database/i;

/** A judgement: ringing seldom recovers as large a share of the animals as this. */
const MANY_DEAD = 0.2;

function ofStudy(study: Study): Signs {
  if (hasOnlyTracks(study)) {
    const followed = "Each animal has a start, an end and a fate, and there are no samples.";
    return { followed, noRecaptures: followed, noRepeats: followed, noDeaths: followed };
  }
  const { times, labels = [], timeUnit, encounters, detectors } = study;
  const fates = fatesOf(study);
  const again = countAnimals(study, ({ captures }) => captures > 1);
  const repeats = (encounters?.animal.length ?? 0) > countCaptures(study);
  const released = countAnimals(
    study,
    ({ captures, first, removed }) => captures > 1 || (!removed && first < times.length - 1),
  );
  const isCohort = times.length > 2 && missesNewAnimals(study);
  const isRelease =
    times.length > 2 && countAnimals(study, ({ first }) => first > 0) > 0 && markedOnce(study);
  // A table of detectors with a fault is still meant for a density, and shows more of that than a log's own columns do.
  const isPlaced =
    detectors !== undefined &&
    (detectors.isListed || detectors.coordinates !== undefined) &&
    (again > 0 || repeats);
  const mayBeLists = !timeUnit && times.length > 2 && times.length <= MAX_LISTS;
  return {
    deaths:
      fates &&
      fates.kind !== "known-fate" &&
      `${pluralize(fates.deaths, "animal was", "animals were")} found dead.`,
    followed:
      fates?.kind === "known-fate" &&
      "Each animal was found at nearly every check, and each that died had been found alive at the check before.",
    // Nests that are visited on different days look like animals that were often missed.
    manyFoundDead:
      study.tracks !== undefined &&
      fates?.kind === "live-dead" &&
      2 * again > countAnimals(study) &&
      fates.deaths >= MANY_DEAD * countAnimals(study) &&
      "Most animals were seen again, and many were found dead, as when each one is followed.",
    noDeaths: !fates && "No row or history says that an animal was found dead.",
    frequencies:
      times.length === 1 &&
      repeats &&
      "There is one sample, in which some animals were recorded several times.",
    noRepeats: again === 0 && !repeats && "No animal was recorded more than once.",
    noMarksReleased: released === 0 && "No animal went back with a mark before the last sample.",
    noRecaptures: again === 0 && "No animal was caught in more than one sample.",
    twoSamples: times.length <= 2 && "There are no more than two samples.",
    oneCohort:
      isCohort && "Every animal was marked in the first sample, and no unmarked one was recorded later.",
    oneRelease: isRelease && "Only the animals of the first sample were marked.",
    markedApart: markedApart(study),
    listNames:
      mayBeLists &&
      labels.some((label) => LIST_NAME.test(label)) &&
      `The columns are headed ${formatFew(labels.map(quote))}.`,
    coordinates: isPlaced && "The detectors have coordinates.",
    oneSurvey:
      isPlaced &&
      !isCohort &&
      !isRelease &&
      (detectors.isListed ? !whyLong(study, 2) : !whyLong(study) && placesTraps(study)) &&
      "The detectors have coordinates.",
    ...eventSigns(study),
  };
}

/** Judgements: the marked share must fall to under half, by this many standard errors. */
const FALL = { ratio: 2, z: 4 };

/** While animals go on being marked, the marked share of the catch does not fall away. After one release, it does. */
function marksFall({ caught = [], recaptured = [], released, lastSeen }: CountsTable): boolean {
  if (released || lastSeen || caught.length < 4) return false;
  const half = Math.ceil(caught.length / 2);
  const shareIn = (from: number, to?: number): number[] =>
    [recaptured.slice(from, to).map(Number), caught.slice(from, to)].map(sum);
  const [[early, earlyCatch], [late, lateCatch]] = [shareIn(1, half), shareIn(half)];
  const pooled = (early + late) / (earlyCatch + lateCatch);
  const se = Math.sqrt(pooled * (1 - pooled) * (1 / earlyCatch + 1 / lateCatch));
  return (
    early / earlyCatch > (FALL.ratio * late) / lateCatch &&
    early / earlyCatch - late / lateCatch > FALL.z * se
  );
}

/** A trial's recaptures come from its own period's release. Those of repeated samples come from earlier releases. */
function trialSigns({ released, recaptured, unmarked, lastSeen, marked }: CountsTable): Signs {
  if (!released || !recaptured || !unmarked) return {};
  const isPossible = !lastSeen && marked === undefined && recaptured.every((m, i) => (m ?? 0) <= released[i]);
  if (!isPossible) return { noTrials: "The recaptures of each row cannot all come from that row's release." };
  const earlier = cumulativeBefore(released);
  const row = recaptured.findIndex((m, i) => (m ?? 0) > earlier[i]);
  return {
    noTrials: false,
    trials: row >= 0 && `Row ${row + 1} has more recaptures than the earlier rows had releases.`,
    fewReleased:
      released.filter(Boolean).length > 1 &&
      released.length > 2 &&
      2 * sum(released) < sum(unmarked) &&
      "Most of the animals caught were not released with a mark.",
  };
}

function ofTable(table: CountsTable): Signs {
  const { recoveries, cohorts, frequencies, marked, recaptured, released } = table;
  if (recoveries ?? cohorts) return { deaths: "The table counts recoveries." };
  if (frequencies)
    return { frequencies: "The table counts animals by the number of times that each was caught." };
  const isRelease = marked !== undefined || (recaptured !== undefined && recaptured[0] !== 0 && !released);
  return {
    onlyTotals: "The data hold only the totals of each sample, and not each individual's record.",
    noDeaths: "The table counts live catches, and no recoveries.",
    noRecaptures: !recaptured && "Nothing in the table says which animals were recaptures.",
    noMarksReleased:
      !isRelease &&
      (!recaptured || (released !== undefined && sum(released) === 0)) &&
      "The table has no recaptures.",
    oneRelease:
      isRelease &&
      (marked === undefined
        ? "The first catch has marked animals in it."
        : "The size of one release is given."),
    fallingMarks:
      !isRelease &&
      marksFall(table) &&
      "The marked share of the catches falls away, as it does after a single release.",
    twoSamples: recaptured !== undefined && recaptured.length <= 2 && "There are no more than two samples.",
    ...trialSigns(table),
  };
}

/** The signs in the counts, and those that the reader of a file found in its rows and headings. */
export function signsOf({ study, table, signs }: ParsedData): Signs {
  const found = study ? ofStudy(study) : ofTable(table);
  return {
    noTrials: "The data are not a table with the released, the recaptured and the unmarked of each period.",
    ...found,
    // Animals that were never tagged were not removed.
    ...(signs?.untagged && { noMarksReleased: false }),
    ...Object.fromEntries(Object.entries(signs ?? {}).filter(([, text]) => text)),
  };
}

// Tests a plan against what the columns hold. A check raises a doubt only if the other reading would change the answer.

import { attempt, RecaptureError } from "../../errors.ts";
import type { COUNT_LAYOUTS } from "../../import-plan.ts";
import type { Shape } from "../../roles.ts";
import type { Doubt } from "../../study/doubts.ts";
import { optionsOf } from "../edit-plan.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import { WEIGHTS } from "./choices.ts";
import { midnightDoubts, mixedDateDoubts, otherDateDoubts } from "./dates.ts";
import { populationDoubts } from "./populations.ts";
import { Profile } from "./profile.ts";
import { absenceDoubts, otherTagDoubts, reusedTagDoubts } from "./recaptures.ts";
import { countedLogDoubts, flagDoubts, patternDoubts, uncountedDoubts } from "./records.ts";
import { coarserSampleDoubts, emptySampleDoubts, finerSampleDoubts } from "./samples.ts";
import { fateDoubts, measurementDoubts, unknownValueDoubts, unseenCodeDoubts } from "./statuses.ts";
import { copyDoubts, sharedAnimalDoubts, sideBySideDoubts, tableUseDoubts } from "./tables.ts";
import { placeholderDoubts, spellingDoubts, tagColumnDoubts, untaggedDoubts } from "./tags.ts";
import { trackFateDoubts } from "./tracks.ts";

type Check = (profile: Profile) => Doubt[];

const OF_SAMPLES: Check[] = [
  patternDoubts,
  otherDateDoubts,
  finerSampleDoubts,
  coarserSampleDoubts,
  mixedDateDoubts,
  midnightDoubts,
  populationDoubts,
];
const OF_HISTORIES: Check[] = [
  sharedAnimalDoubts,
  unseenCodeDoubts,
  unknownValueDoubts,
  populationDoubts,
  measurementDoubts,
];

const CHECKS: Record<Exclude<Shape, "counts"> | (typeof COUNT_LAYOUTS)[number], Check[]> = {
  log: [
    tagColumnDoubts,
    otherTagDoubts,
    reusedTagDoubts,
    absenceDoubts,
    spellingDoubts,
    placeholderDoubts,
    untaggedDoubts,
    unknownValueDoubts,
    fateDoubts,
    measurementDoubts,
    ...OF_SAMPLES,
  ],
  "dates-across": [spellingDoubts, unknownValueDoubts, populationDoubts, measurementDoubts],
  grid: OF_HISTORIES,
  histories: OF_HISTORIES,
  inp: OF_HISTORIES,
  removals: [populationDoubts],
  tracks: [trackFateDoubts, populationDoubts, measurementDoubts],
  records: [
    countedLogDoubts,
    uncountedDoubts,
    flagDoubts,
    unknownValueDoubts,
    emptySampleDoubts,
    ...OF_SAMPLES,
  ],
  samples: [countedLogDoubts, patternDoubts, finerSampleDoubts, mixedDateDoubts, populationDoubts],
  frequencies: [populationDoubts],
  ages: [populationDoubts],
  releases: [populationDoubts],
};

/** `table` must not be the one that is read, since the checks leave their own warnings on it. */
export function findDoubts(table: PlannedTable): Doubt[] {
  const { shape, layout = "samples" } = table.plan;
  const ofTables = [
    ...sideBySideDoubts(table, optionsOf(table.plan)),
    ...copyDoubts(table),
    ...tableUseDoubts(table),
  ];
  // Whatever stops the checks will stop the reading too, and that reports it.
  const ofRows = attempt(() => {
    const profile = new Profile(table);
    return profile.rows.length === 0
      ? []
      : CHECKS[shape === "counts" ? layout : shape].flatMap((check) => check(profile));
  });
  const all = [...ofTables, ...(ofRows instanceof RecaptureError ? [] : ofRows)];
  // While the table or its tags are in doubt, so is everything that the tags seem to show.
  const first = all.filter(({ weight }) => weight >= WEIGHTS.tag);
  return first.length > 0 ? all.filter(({ weight }) => weight >= WEIGHTS.samples) : all;
}

import { invalidInput, notEstimable } from "../../errors.ts";
import { choice, count, countTriangle } from "../../input/fields.ts";
import { strictObject, validate } from "../../input/validate.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import { lastSeenTable, sampleCounts } from "../../study/tallies.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { type Census, censusFields, censusOf, validateCensus } from "../closed/census.ts";
import type { CountSource } from "../definition/method.ts";
import { validateTrellis } from "../open/trellis.ts";

/** One release and one catch. */
export interface Pair {
  marked: number;
  caught: number;
  recaptured: number;
}

/** A lone pair, or one for each sample of a study after the first. */
export interface Pairs {
  pairs: Pair[];
  /** Every sample's time, the first included. Absent for a lone pair. */
  times?: readonly number[];
}

const fields = {
  marked: count("Marked", "The animals marked and released in the first sample."),
  caught: count("Caught", "All the animals in the second sample, marked or not."),
  recaptured: count("Recaptured", "The animals in the second sample that had a mark."),
};

export const pairOptions = {
  interval: choice(
    "Interval",
    "Exact limits suit any counts. The others are for matching a textbook or another program.",
    {
      exact: "Exact",
      binomial: "Binomial",
      poisson: "Poisson",
      normal: "Normal",
    },
  ).default("exact"),
  marks: choice(
    "Marks to count",
    "Which marks to count in a study of more than two samples. If animals die or leave, it is safer to count only those of the previous sample.",
    {
      all: "All marks at large",
      previous: "The previous sample's",
    },
  ).default("all"),
};

export function validatePair({ marked, caught, recaptured }: Pair): Pair {
  const place = { field: "recaptured", sample: 2, value: recaptured };
  const found = `Sample 2 has ${pluralize(recaptured, "recapture")}`;
  if (recaptured > caught) {
    throw invalidInput(
      msg`${found} but only ${pluralize(caught, "animal")} caught. "caught" is the whole catch, marked or not. Are "caught" and "recaptured" swapped?`,
      place,
    );
  }
  if (recaptured > marked) {
    throw invalidInput(
      msg`${found} but only ${pluralize(marked, "animal was", "animals were")} marked. Check "marked" and "recaptured".`,
      place,
    );
  }
  return { marked, caught, recaptured };
}

/** van der Eijk (1980), §B.1. `lastSeen` is given when only the previous sample's marks are to count. */
function pairsOf({ caught, recaptured, released, marked, times }: Census, lastSeen?: number[][]): Pairs {
  if (times.length < 2)
    throw notEstimable("There is only one sample. An estimate needs a second, to look for the marks.", []);
  const pairs = caught
    .slice(1)
    .map((n, previous) =>
      lastSeen
        ? { marked: released[previous], caught: n, recaptured: lastSeen[previous + 1][previous] }
        : { marked: marked[previous + 1], caught: n, recaptured: recaptured[previous + 1] },
    );
  return { pairs, times };
}

const tableSchema = strictObject({ ...censusFields, lastSeen: countTriangle("Last seen", "").optional() });

function pairsFromTable(
  { caught, recaptured, released, times, lastSeen }: CountsTable,
  marks: string,
): Pairs {
  if (!caught || recaptured?.[0] !== 0) {
    throw notEstimable(
      msg`This table does not begin with a marking sample. [Send "marked", "caught" and "recaptured" instead.]`,
      ["jackson-positive"],
    );
  }
  const columns = validate(tableSchema, { caught, recaptured, released, times, lastSeen });
  const census = validateCensus(columns);
  if (marks === "all" || caught.length <= 2) return pairsOf(census);
  if (!lastSeen) {
    throw notEstimable(msg`This table does not say which sample each mark came from. Set "marks" to "all".`, [
      "schnabel",
    ]);
  }
  return pairsOf(census, validateTrellis({ ...columns, lastSeen }).lastSeen);
}

export const pairSource: CountSource<typeof fields, Pairs, { marks: "all" | "previous" }> = {
  fields,
  fromFields: (pair) => ({ pairs: [validatePair(pair)] }),
  fromStudy: (study, { marks }) =>
    pairsOf(
      censusOf(sampleCounts(study), study.times),
      marks === "previous" ? lastSeenTable(study) : undefined,
    ),
  fromTable: (table, { marks }) => pairsFromTable(table, marks),
  // The working of a longer study has a list under each name.
  fieldwork: (counts) =>
    Array.isArray(counts.caught)
      ? { ...counts, design: "repeated", caught: counts.caught }
      : { ...counts, design: "fixed-samples" },
};

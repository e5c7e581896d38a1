import * as z from "zod";
import { invalidInput } from "../errors.ts";
import { checkRecapturesWithinCatch, checkSameLength } from "../input/checks.ts";
import { count, countList, countTriangle, field, listOf, wholeCount } from "../input/fields.ts";
import { frequencySource } from "../methods/closed/frequencies.ts";
import { afterRelease, withoutDefaultMarked } from "../methods/runner/after-release.ts";
import { effortList } from "../methods/runner/effort.ts";
import { validatePair } from "../methods/two-sample/pairs.ts";
import { sum } from "../numerics/sums.ts";
import type { CountsTable } from "../study/counts-table.ts";
import { studyFromJson } from "../study/from-json.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import { reshape, reshapeTable } from "../study/reshape.ts";
import type { StudyOptions } from "../study/schema.ts";
import { type MessageText, msg } from "../text/message.ts";

function countOrList<Entry extends z.ZodType>(
  entry: Entry,
  title: string,
  description: string,
): z.ZodUnion<readonly [z.ZodInt, z.ZodArray<Entry>]> {
  const schema = z.union([wholeCount, listOf(entry, "a list").min(1)], {
    error: "a whole number, or a list of them",
  });
  return field(schema, "list", title, description, { "x-entry": "Sample" });
}

/** Counts that may stand in for a study, under the names that the methods give them. */
export const countFields = {
  marked: count(
    "Marked",
    "The size of the one release, in a study that has only one. It may be given beside a file.",
  ).optional(),
  caught: countOrList(wholeCount, "Caught", "All the animals in each sample, marked or not.").optional(),
  recaptured: countOrList(
    wholeCount.nullable(),
    "Recaptured",
    "The animals in each sample that already had a mark.",
  ).optional(),
  unmarked: countList("Unmarked", "The animals in each sample that had no mark.").optional(),
  released: countList(
    "Released",
    "The animals in each sample that were released with a mark, old or new.",
  ).optional(),
  effort: effortList.optional(),
  lastSeen: countTriangle(
    "Last seen",
    "Each sample's marked animals, by the sample in which they were last caught.",
  ).optional(),
  frequencies: countList("Animals", "The animals caught once, twice, and so on.", "Times caught").optional(),
  samples: frequencySource.fields.samples,
  recoveries: countList("Recoveries", "The rings recovered in each year after ringing.", "Year").optional(),
};

type Counts = z.output<z.ZodObject<typeof countFields>>;

function checkAgreement(
  field: string,
  given: readonly (number | null)[] | undefined,
  implied: readonly number[],
  source: MessageText,
): void {
  const i = given?.findIndex((value, j) => value !== implied[j]) ?? -1;
  if (!given || i < 0) return;
  const message = msg`"${field}" at sample ${i + 1} is ${given[i]}, but ${source} ${implied[i]}. Correct one, or leave "${field}" out.`;
  throw invalidInput(message, { field, sample: i + 1, value: given[i] });
}

/** Fills in the columns that follow from the others, as a file's reader does. */
function tableOf({ caught: n, recaptured: m, ...counts }: Counts): CountsTable {
  const { marked, lastSeen, released } = counts;
  let [caught, recaptured] = [n === undefined ? n : [n].flat(), m === undefined ? m : [m].flat()];
  if (caught || recaptured)
    checkSameLength({
      caught,
      recaptured,
      unmarked: counts.unmarked,
      released,
      lastSeen,
      effort: counts.effort,
    });
  if (lastSeen) {
    checkAgreement("recaptured", recaptured, lastSeen.map(sum), msg`its row of "lastSeen" adds up to`);
    recaptured = lastSeen.map(sum);
  }
  if (!recaptured) return { ...counts, ...(caught && { caught }) };

  const found = recaptured.map((value) => value ?? 0);
  const whole = counts.unmarked?.map((value, i) => value + found[i]);
  if (whole) checkAgreement("caught", caught, whole, msg`"recaptured" and "unmarked" add up to`);
  caught ??= whole;
  if (!caught)
    throw invalidInput(msg`"caught" is missing. Give the whole of each catch, or "unmarked".`, {
      field: "caught",
    });
  if (marked !== undefined && caught.length === 1) {
    validatePair({ marked, caught: caught[0], recaptured: found[0] });
    return {
      caught: [marked, caught[0]],
      recaptured: [0, found[0]],
      unmarked: [marked, caught[0] - found[0]],
    };
  }
  checkRecapturesWithinCatch(found, caught);
  return { ...counts, caught, recaptured, unmarked: caught.map((value, i) => value - found[i]) };
}

function withRelease(table: CountsTable, marked?: number): CountsTable {
  if (marked === undefined) return table;
  if (table.marked === undefined) return { ...table, marked };
  throw invalidInput(msg`"marked" is given both in the file and beside it. Keep one.`, { field: "marked" });
}

function ofTable(
  { untimedRelease, ...data }: ParsedData & { table: CountsTable },
  options: StudyOptions,
): ParsedData {
  const { table, warnings } =
    data.table.marked === undefined
      ? { table: data.table, warnings: [] }
      : afterRelease(data.table, untimedRelease, options.times !== undefined);
  return { ...data, table: reshapeTable(table, options), warnings: [...data.warnings, ...warnings] };
}

/** The one set of data that every method is to be tried on: a file, a study or counts. */
export function comparisonData(
  study: unknown,
  { samples, ...counts }: Counts,
  options: StudyOptions,
  reading?: ParsedData,
): ParsedData {
  const named = Object.entries({ study, ...counts }).flatMap(([name, value]) =>
    value === undefined ? [] : [name],
  );
  const exclusive = named.find((name) => ["study", "frequencies", "recoveries"].includes(name));
  const conflicting = reading
    ? named.find((name) => name !== "marked" || reading.study)
    : exclusive &&
      named.find((name) => name !== exclusive && !(exclusive === "recoveries" && name === "marked"));
  if (conflicting) {
    throw invalidInput(
      msg`"${conflicting}" is given as well as ${reading ? "a file" : msg`"${exclusive}"`}. Send one or the other.`,
      { field: conflicting },
    );
  }

  if (samples !== undefined && !(reading?.table ?? counts).frequencies) {
    const message = msg`"samples" is for capture frequencies, and these data are not that. Leave it out.`;
    throw invalidInput(message, { field: "samples" });
  }
  if (samples !== undefined && reading?.table?.samples !== undefined)
    throw invalidInput(msg`"samples" is given both in the file and beside it. Keep one.`, {
      field: "samples",
    });
  const stated = samples !== undefined && { samples };

  if (reading?.study) return { ...reading, ...reshape(reading, options) };
  if (reading)
    return ofTable(
      {
        ...reading,
        table: { ...withRelease(withoutDefaultMarked(reading, counts.marked), counts.marked), ...stated },
      },
      options,
    );
  if (study !== undefined) return studyFromJson(study, options);
  if (!exclusive && counts.caught === undefined && counts.recaptured === undefined) {
    throw invalidInput(
      msg`There are no data. Send a file, a "study", or counts such as "caught" and "recaptured".`,
      { field: "study" },
    );
  }
  return ofTable({ table: { ...tableOf(counts), ...stated }, warnings: [] }, options);
}

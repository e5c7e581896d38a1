import { questions } from "../advice/answers.ts";
import { describeFields } from "../input/describe-fields.ts";
import { sum } from "../numerics/sums.ts";
import { fileOptions } from "../read/options.ts";
import { groupOptions, studyOptions } from "../study/schema.ts";
import type { Tallies } from "../study/tallies.ts";
import { settingsText } from "../summaries/settings.ts";
import { catchesTable, frequencyTable } from "../summaries/tallies.ts";
import type { Understanding } from "../understanding.ts";
import { formatCount, formatFew, formatList, pluralize } from "../wording.ts";
import { paragraph, table } from "./blocks.ts";
import type { Block } from "./document.ts";
import type { Part } from "./parts.ts";

/** How the file was read, and every choice and answer that the user gave. */
export function readingBlocks(input: Record<string, unknown>, understood?: Understanding): Block[] {
  const unused = (understood?.columns ?? [])
    .filter(({ role }) => role === "ignored")
    .map(({ name }) => `“${name}”`);
  // A study in JSON may hold its own options.
  const given = { ...Object(input.study), ...input };
  const settings = settingsText(describeFields({ ...fileOptions, ...groupOptions, ...studyOptions }), given);
  const answers = describeFields(questions)
    .filter(({ name }) => typeof input[name] === "boolean")
    .map(({ name, label }) => `${label} ${input[name] ? "Yes" : "No"}.`);
  return [
    ...paragraph(
      understood?.summary ?? "The data were entered directly, and not read from a file.",
      unused.length > 0 &&
        `${unused.length > 1 ? "These columns were" : "This column was"} not used: ${formatFew(unused)}.`,
      settings && `These choices were applied: ${settings}.`,
    ),
    ...paragraph(
      answers.length > 0 && `The analysis relies on these answers about the study. ${answers.join(" ")}`,
    ),
  ];
}

function totals({ animals, caught, recaptured }: Tallies): string | false {
  const counts = [
    caught && pluralize(caught.length, "sample"),
    animals !== undefined && pluralize(animals, "different animal"),
    caught && pluralize(sum(caught), "capture"),
    recaptured && pluralize(sum(recaptured.map((count) => count ?? 0)), "recapture"),
  ].filter((count) => typeof count === "string");
  return counts.length > 0 && `The analysis used ${formatList(counts, "and")}.`;
}

/** The counts that were analysed, to check against the field notes. */
export function countBlocks({ comparison: { tallies }, recommended }: Part): Block[] {
  const { caught, frequencies } = tallies;
  // Counts that follow no individuals may lie outside the samples, as the number in a single release does.
  const fields = tallies.animals === undefined ? recommended?.method.fields : undefined;
  const singles = (fields ?? []).flatMap(({ name, label }) => {
    const count = recommended?.result.working.counts[name];
    return typeof count === "number" ? [`${label}: ${formatCount(count)}.`] : [];
  });
  const counts = caught ? catchesTable(tallies) : frequencies && frequencyTable(frequencies);
  return [...paragraph(totals(tallies), ...singles), ...table(counts)];
}

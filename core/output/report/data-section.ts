import { questions } from "../../advice/answers.ts";
import { describeFields } from "../../input/describe-fields.ts";
import { sum } from "../../numerics/sums.ts";
import { fileOptions } from "../../read/options.ts";
import { groupOptions, studyOptions } from "../../study/schema.ts";
import type { Tallies } from "../../study/tallies.ts";
import { formatCount, formatList, pluralize } from "../../text/wording.ts";
import type { Understanding } from "../../understanding.ts";
import { paragraph, rowsTable, table } from "../blocks.ts";
import type { Block } from "../document.ts";
import { givenFields, valuePhrase } from "../sentences/settings.ts";
import { catchesTable, frequencyTable } from "../views/tallies.ts";
import type { ReportPart } from "./parts.ts";

/** How the file was read, and every choice and answer that the user gave. */
export function readingBlocks(input: Record<string, unknown>, understood?: Understanding): Block[] {
  // A study in JSON may hold its own options.
  const given = { ...Object(input.study), ...input };
  // The section on methods names the columns of `by`.
  const settings = givenFields(
    describeFields({ ...fileOptions, ...groupOptions, ...studyOptions }),
    given,
  ).filter(({ name }) => name !== "by");
  const answers = describeFields(questions)
    .filter(({ name }) => typeof input[name] === "boolean")
    .map(({ name, label }) => `${label} ${input[name] ? "Yes" : "No"}.`);
  return [
    ...paragraph(understood?.summary ?? "The data were entered directly, and not read from a file."),
    ...rowsTable("How the data were prepared", settings, {
      Setting: ({ label }) => label,
      Value: (field) =>
        field.name === "importPlan" ? "Given with the data" : valuePhrase(field, given[field.name]),
    }),
    ...paragraph(
      answers.length > 0 && `The analysis relies on these answers about the study. ${answers.join(" ")}`,
    ),
  ];
}

function totals({ animals, deaths, caught, recaptured }: Tallies): string | false {
  const counts = [
    caught && pluralize(caught.length, "sample"),
    animals !== undefined && pluralize(animals, "different animal"),
    deaths !== undefined && pluralize(deaths, "death"),
    caught && pluralize(sum(caught), "capture"),
    recaptured && pluralize(sum(recaptured.map((count) => count ?? 0)), "recapture"),
  ].filter((count) => typeof count === "string");
  return counts.length > 0 && `The analysis used ${formatList(counts, "and")}.`;
}

/** The counts that were analysed, to check against the field notes. */
export function countBlocks({ comparison: { tallies }, recommended }: ReportPart): Block[] {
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

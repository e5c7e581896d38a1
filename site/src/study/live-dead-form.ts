// Histories with two digits for each sample, as MARK writes them. The API takes the live digits and `foundDeadAfter`.

import { type Input, isRecord } from "../api/query.ts";
import { historyForm } from "./row-forms.ts";
import type { StudyForm } from "./study-form.ts";

const table = historyForm(
  "Live and dead histories",
  "Two digits for each sample. The first is 1 if caught alive, and the second is 1 if found dead before the next sample: 101001.",
);

/** Pairs of digits, with nothing after a death. */
const PAIRS = /^([01]0)*([01]1(00)*)?$/;

function asPairs(row: unknown): Input | undefined {
  const { history, foundDeadAfter, ...rest }: Input = isRecord(row) ? row : { history: row };
  if (typeof history !== "string") return undefined;
  const pairs = [...history].map((live, i) => live + Number(foundDeadAfter === i + 1)).join("");
  const isWhole = PAIRS.test(pairs) && (foundDeadAfter === undefined || /^(..)*.1/.test(pairs));
  return isWhole ? { history: pairs, ...rest } : undefined;
}

export const liveDead: StudyForm = {
  ...table,
  textsOf: (rows) => (Array.isArray(rows) ? table.textsOf(rows.map(asPairs)) : undefined),
  read(texts) {
    const { input, faults } = table.read(texts);
    const histories = (input.histories as Input[] | undefined)?.map((row, i) => {
      const text = String(row.history ?? "");
      if (!PAIRS.test(text)) {
        const message = `History ${i + 1} must have two digits, each 1 or 0, for every sample, and only zeros after a death.`;
        faults.push({ field: "study.histories", sample: i + 1, message });
      }
      const pairs = text.match(/../g) ?? [];
      const foundDeadAfter = pairs.findIndex((pair) => pair[1] === "1") + 1;
      const history = pairs.map(([live]) => live).join("");
      return { ...row, history, ...(foundDeadAfter > 0 && { foundDeadAfter }) };
    });
    return { input: { histories }, faults };
  },
};

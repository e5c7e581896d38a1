import { naturalOrder } from "@recapture/core/text/wording";
import { isRecord } from "../api/query.ts";
import type { Category } from "./GroupControls.tsx";

/** As many values as the reader lists for a column of a file. */
const MAX_LISTED = 100;

/** The attributes of a study in JSON. One that holds only numbers is a measurement. */
export function studyColumns(study: unknown): { categories: Category[]; measurements: string[] } {
  const rows = isRecord(study) ? (study.histories ?? study.captures) : undefined;
  const columns = new Map<string, Map<string, string>>();
  for (const row of Array.isArray(rows) ? rows : []) {
    for (const [name, value] of Object.entries(
      isRecord(row) && isRecord(row.attributes) ? row.attributes : {},
    )) {
      // An attribute that changes with time cannot choose or split the animals.
      if (Array.isArray(value)) continue;
      const text = String(value ?? "").trim();
      const values = columns.get(name) ?? new Map();
      if (text !== "" && !values.has(text.toLowerCase()))
        columns.set(name, values.set(text.toLowerCase(), text));
    }
  }
  const all = [...columns].map(([name, values]) => ({ name, values: [...values.values()] }));
  const categories = all
    .filter(({ values }) => values.some((value) => Number.isNaN(Number(value))))
    .map(({ name, values }) => ({
      name,
      count: values.length,
      values: values.sort(naturalOrder).slice(0, MAX_LISTED),
    }));
  const measurements = all
    .map(({ name }) => name)
    .filter((name) => categories.every((one) => one.name !== name));
  return { categories, measurements };
}

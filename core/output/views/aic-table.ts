import type { ModelTable } from "../../advice/comparison.ts";
import type { MethodDescription } from "../../methods/definition/describe.ts";
import type { Table } from "../../result/result.ts";

/** A row for each model, with a column for each option that tells the models apart. */
export function aicTable(
  { title, options }: Pick<MethodDescription, "title" | "options">,
  { models }: ModelTable,
): Table {
  const rounded = (name: "aic" | "deltaAic" | "weight", places: number): number[] =>
    models.map((model) => Number(model[name].toFixed(places)));
  const choosing = options.filter(({ name }) =>
    models.some((model) => model.options[name] !== models[0].options[name]),
  );
  return {
    title,
    columns: [
      ...choosing.map(({ name, label, choices }) => ({
        label,
        values: models.map(
          ({ options }) => choices?.find(({ value }) => value === options[name])?.label ?? null,
        ),
      })),
      { label: "Parameters", values: models.map(({ parameters }) => parameters) },
      { label: "AIC", values: rounded("aic", 2) },
      { label: "ΔAIC", values: rounded("deltaAic", 2) },
      { label: "Weight", values: rounded("weight", 3) },
      { label: "Used", values: models.map(({ chosen }) => (chosen ? "Yes" : "")) },
    ],
  };
}

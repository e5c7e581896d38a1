import type { ModelTable, Options } from "@recapture/core/advice/comparison";
import type { Table } from "@recapture/core/result";
import { settingsText } from "../calculator/methods-text.ts";
import type { KnownMethod } from "./bench.ts";

/** The options that a method ran with, in the words of its own form. */
export function optionsText({ options: fields }: KnownMethod, options: Options): string {
  return settingsText(fields, options);
}

export function aicTable(method: KnownMethod, { models }: ModelTable): Table {
  const rounded = (name: "aic" | "deltaAic" | "weight", places: number): string[] =>
    models.map((model) => model[name].toFixed(places).replace("-", "−"));
  return {
    title: method.title,
    columns: [
      {
        label: "Model",
        values: models.map(({ options, chosen }) => optionsText(method, options) + (chosen ? " (used)" : "")),
      },
      { label: "Parameters", values: models.map(({ parameters }) => parameters) },
      { label: "AIC", values: rounded("aic", 2) },
      { label: "ΔAIC", values: rounded("deltaAic", 2) },
      { label: "Weight", values: rounded("weight", 3) },
    ],
  };
}

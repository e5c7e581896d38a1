import type { Simulation } from "@recapture/core/simulation/report";
import { listed } from "@recapture/core/wording";
import { isRecord } from "../../api/query.ts";
import { optionSaid } from "../../form/option-said.ts";
import { textOf } from "../../form/texts.ts";
import { designOf } from "../form/draft.ts";
import { methodIn, type Setup } from "../setup.ts";

function said(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(said).join(", ");
  return isRecord(value) ? Object.values(value).map(said).join(" at ") : textOf(value);
}

/** What was simulated and what was found, for a report. Settings at their defaults are left out. */
export function reportOf(setup: Setup, { scenario, seed, results }: Simulation, headline: string): string {
  const { title, main, more, tables } = designOf(setup, scenario.design);
  const settings = [...main, ...tables.map(({ flag }) => flag), ...more].flatMap((field) => {
    const value: unknown = Reflect.get(scenario, field.name);
    return value === undefined || value === field.default
      ? []
      : [`${field.label.toLowerCase()}: ${said(value)}`];
  });
  const tried = results.map((result) => {
    const method = methodIn(setup.methods, result.method);
    const options = method.options
      .filter((field) => result.settings[field.name] !== field.default)
      .map((field) => optionSaid(field, result.settings[field.name]));
    return options.length > 0 ? `${method.title} (${options.join("; ")})` : method.title;
  });
  return (
    `We simulated the design “${title}” (${settings.join("; ")}) in Recapture ${setup.version}, with seed ${seed}, ` +
    `and analysed each study by ${listed(tried, "and")}. ${headline.replaceAll("*", "")}`
  );
}

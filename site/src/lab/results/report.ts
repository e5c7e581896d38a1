import type { Simulation } from "@recapture/core/simulation/report";
import { isRecord } from "../../api/query.ts";
import { textOf } from "../../form/texts.ts";
import { designOf } from "../form/draft.ts";
import type { Setup } from "../setup.ts";

function said(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(said).join(", ");
  return isRecord(value) ? Object.values(value).map(said).join(" at ") : textOf(value);
}

/** What was simulated and what was found, for a report. Settings at their defaults are left out. */
export function reportOf(setup: Setup, { scenario, seed }: Simulation, headline: string): string {
  const { title, main, more, tables } = designOf(setup, scenario.design);
  const settings = [...main, ...tables.map(({ flag }) => flag), ...more].flatMap((field) => {
    const value: unknown = Reflect.get(scenario, field.name);
    return value === undefined || value === field.default
      ? []
      : [`${field.label.toLowerCase()}: ${said(value)}`];
  });
  return (
    `We simulated the design “${title}” (${settings.join("; ")}) in Recapture ${setup.version}, with seed ${seed}. ` +
    headline.replaceAll("*", "")
  );
}

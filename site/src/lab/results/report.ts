import { describeOption } from "@recapture/core/output/sentences/settings";
import type { Simulation } from "@recapture/core/simulation/report";
import { formatList } from "@recapture/core/text/wording";
import { isRecord } from "../../api/query.ts";
import { textOf } from "../../form/texts.ts";
import { methodIn } from "../../simulation/method-config.ts";
import type { LabConfig } from "../config.ts";
import { designOf } from "../form/lab-state.ts";

function describeValue(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(describeValue).join(", ");
  return isRecord(value) ? Object.values(value).map(describeValue).join(" at ") : textOf(value);
}

/** What was simulated and what was found, for a report. Settings at their defaults are left out. */
export function reportOf(
  config: LabConfig,
  { scenario, seed, results }: Simulation,
  headline: string,
): string {
  const { title, main, more, tables } = designOf(config, scenario.design);
  const settings = [...main, ...tables.map(({ flag }) => flag), ...more].flatMap((field) => {
    const value: unknown = Reflect.get(scenario, field.name);
    return value === undefined || value === field.default
      ? []
      : [`${field.label.toLowerCase()}: ${describeValue(value)}`];
  });
  const tried = results.map((result) => {
    const method = methodIn(config.methods, result.method);
    const options = method.options
      .filter((field) => result.settings[field.name] !== field.default)
      .map((field) => describeOption(field, result.settings[field.name]));
    return options.length > 0 ? `${method.title} (${options.join("; ")})` : method.title;
  });
  return (
    `We simulated the design “${title}” (${settings.join("; ")}) in Recapture ${config.version}, with seed ${seed}, ` +
    `and analysed each study by ${formatList(tried, "and")}. ${headline.replaceAll("*", "")}`
  );
}

import type { MethodDescription } from "../../methods/definition/describe.ts";
import type { Quantity } from "../../result/quantities.ts";
import type { Units } from "../../result/units.ts";
import type { MethodSummary, QuantitySummary, Simulation } from "../../simulation/report.ts";
import { methodsVocabulary, plainMessage } from "../../text/vocabulary.ts";
import { describeOption } from "../sentences/settings.ts";

export interface LabelledMethod extends MethodSummary {
  label: string;
}

/** How one method fared with one quantity. */
export interface Score extends QuantitySummary, Units {
  label: string;
  confidence: number;
}

/** A method that is entered more than once is named with the options that tell its entries apart. */
export function labelMethods(
  { results }: Simulation,
  methods: Record<string, Pick<MethodDescription, "title" | "options">>,
): LabelledMethod[] {
  return results.map((result) => {
    const { title, options } = methods[result.method];
    const sameMethod = results.filter(({ method }) => method === result.method);
    const differing = options
      .filter(({ name }) => sameMethod.some(({ settings }) => settings[name] !== result.settings[name]))
      .map((field) => describeOption(field, result.settings[field.name]));
    const firstFailure = result.firstFailure && {
      ...result.firstFailure,
      message: plainMessage(result.firstFailure, methodsVocabulary(methods, options)),
    };
    return {
      ...result,
      firstFailure,
      label: differing.length > 0 ? `${title} (${differing.join("; ")})` : title,
    };
  });
}

/** Every quantity that was judged. The first is the one to open on. */
export function quantitiesOf(labelledMethods: readonly LabelledMethod[]): Quantity[] {
  const lists = labelledMethods.map(({ quantities }) => Object.keys(quantities) as Quantity[]);
  const first = lists.find((names) => names.length > 0) ?? [];
  const leading = (["density", "population"] as const).filter((name) => first.includes(name));
  return [...new Set([...leading, ...lists.flat()])];
}

/** The units that a method was run with. */
export function unitsOf({ settings }: Pick<MethodSummary, "settings">): Units {
  return settings.areaUnit ? { areaUnit: settings.areaUnit as Units["areaUnit"] } : {};
}

export function scoresOf(labelledMethods: readonly LabelledMethod[], quantity: Quantity): Score[] {
  return labelledMethods.flatMap(({ label, settings, quantities }) => {
    const summary = quantities[quantity];
    return summary
      ? [{ ...summary, label, confidence: Number(settings.confidence), ...unitsOf({ settings }) }]
      : [];
  });
}

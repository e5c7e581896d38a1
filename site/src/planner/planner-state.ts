import { planDesign } from "@recapture/core/advice/plan-design";
import { optionFault } from "@recapture/core/errors";
import { type Input, isRecord } from "../api/query.ts";
import { readLines } from "../form/lines.ts";
import { type FormField, type FormTexts, type ParsedForm, textOf } from "../form/texts.ts";
import { unknownFields, valueTexts } from "../form/values.ts";
import { methodIn } from "../simulation/method-config.ts";
import type { ImportedState } from "../storage/use-persisted-form.ts";
import type { PlannerConfig, PlanType } from "./config.ts";

/** The planner as it was typed, and as browser storage keeps it. All designs use the same texts. */
export interface PlannerState {
  design: PlanType;
  texts: FormTexts;
  /** Each method's options, by its id. */
  options: Record<string, FormTexts>;
}

export const EXAMPLE: PlannerState = {
  design: "two-sample",
  texts: {
    population: "1000",
    precision: "0.2",
    occasions: "5",
    density: "8",
    captureProbability: "0.2",
    scale: "20",
  },
  options: {},
};

export function fieldsOf({ designs }: PlannerConfig, design: PlanType): FormField[] {
  return [...designs[design].main, ...designs[design].more];
}

export function methodOf({ design, texts }: Omit<PlannerState, "options">): string {
  return design === "repeated" ? textOf(texts.method) : "";
}

/** The chosen method's options. A plan judges estimates and not intervals, so it has no use for their level. */
export function optionsOf({ methods }: PlannerConfig, state: Omit<PlannerState, "options">): FormField[] {
  return methodIn(methods, methodOf(state)).options.filter(({ name }) => name !== "confidence");
}

/** Puts an input for `/plan` into the form. */
export function plannerStateFromInput(config: PlannerConfig, input: Input): ImportedState<PlannerState> {
  const design = planDesign(input);
  const fields = fieldsOf(config, design);
  const texts = valueTexts(fields, input);
  const [given, options] = [
    isRecord(input.options) ? input.options : {},
    optionsOf(config, { design, texts }),
  ];
  return {
    state: { design, texts, options: { [methodOf({ design, texts })]: valueTexts(options, given) } },
    leftOut: [...unknownFields(input, fields, "design", "options"), ...unknownFields(given, options)],
  };
}

/** The state that storage held, or undefined if the stored value is not one. */
export function restorePlannerState({ designs }: PlannerConfig, stored: unknown): PlannerState | undefined {
  const whole = isRecord(stored) && isRecord(stored.texts) && isRecord(stored.options);
  return whole && Object.hasOwn(designs, textOf(stored.design))
    ? (stored as unknown as PlannerState)
    : undefined;
}

/** The input for `/plan`. Its faults name their fields as the API does. */
export function parsePlannerState(config: PlannerConfig, state: PlannerState): ParsedForm {
  const method = methodOf(state);
  const { input, faults } = readLines(fieldsOf(config, state.design), state.texts);
  const options = readLines(optionsOf(config, state), state.options[method] ?? {});
  return {
    input: {
      design: state.design,
      ...input,
      ...(Object.keys(options.input).length > 0 && { options: options.input }),
    },
    faults: [...faults, ...options.faults.map((fault) => optionFault(fault, method, "options"))],
  };
}

import { type Fault, optionFault } from "@recapture/core/errors";
import { quote } from "@recapture/core/text/wording";
import { type Input, isRecord } from "../../api/query.ts";
import { readLines } from "../../form/lines.ts";
import { type FormField, type FormTexts, type ParsedForm, textOf } from "../../form/texts.ts";
import { unknownFields, valueTexts } from "../../form/values.ts";
import { methodIn } from "../../simulation/method-config.ts";
import type { ImportedState } from "../../storage/use-persisted-form.ts";
import type { DesignConfig, LabConfig } from "../config.ts";
import { readScenario, scenarioFields, scenarioTexts } from "./scenario.ts";

/** A method entered in the run. One method may be entered twice, with different options. */
export interface LabMethod {
  method: string;
  texts: FormTexts;
}

export interface LabStudy {
  scenario: FormTexts;
  entries: LabMethod[];
}

/** The lab as it was typed, and as browser storage keeps it. Each design keeps a study of its own. */
export interface LabState {
  design: string;
  studies: Record<string, LabStudy>;
  run: FormTexts;
}

export function designOf({ designs }: LabConfig, id: unknown): DesignConfig {
  const design = designs.find((one) => one.id === id);
  if (!design) throw new Error(`This link was not opened, since the lab has no design ${quote(id)}.`);
  return design;
}

/** A method's options. One that the scenario or the run also sets takes that value as its default. */
export function optionsOf(config: LabConfig, state: LabState, { method }: LabMethod): FormField[] {
  const design = designOf(config, state.design);
  const scenario = readScenario(design, state.studies[design.id].scenario).input;
  const { confidence } = readLines(config.run, state.run).input;
  const inherited: Input = {
    confidence,
    ...Object.fromEntries(design.implied.map((name) => [name, scenario[name]])),
  };
  return methodIn(config.methods, method).options.map((field) => ({
    ...field,
    default: inherited[field.name] ?? field.default,
  }));
}

function studyFromInput(config: LabConfig, design: DesignConfig, input: Input): ImportedState<LabStudy> {
  const given = input.scenario as Input;
  const scenario = scenarioTexts(design, given);
  const leftOut = unknownFields(given, scenarioFields(design, scenario), "design");
  const entries = [input.methods ?? []].flat().map((one) => {
    const choice = isRecord(one) ? one : { method: one };
    const method = textOf(choice.method);
    const { options } = methodIn(config.methods, method);
    leftOut.push(...unknownFields(choice, options, "method"));
    return { method, texts: valueTexts(options, choice) };
  });
  return { state: { scenario, entries }, leftOut };
}

/** Puts an input for `/simulate` into the form. The other designs keep what `previous` has for them. */
export function labStateFromInput(
  config: LabConfig,
  input: Input,
  previous: LabState,
): ImportedState<LabState> {
  if (!isRecord(input.scenario)) throw new Error("This link was not opened, since it holds no scenario.");
  const design = designOf(config, input.scenario.design);
  const study = studyFromInput(config, design, input);
  return {
    state: {
      design: design.id,
      studies: { ...previous.studies, [design.id]: study.state },
      run: valueTexts(config.run, input),
    },
    leftOut: [...unknownFields(input, config.run, "scenario", "methods"), ...study.leftOut],
  };
}

export function exampleLabState(config: LabConfig): LabState {
  const studies = config.designs.map((design) => [
    design.id,
    studyFromInput(config, design, design.example).state,
  ]);
  return { design: config.designs[0].id, studies: Object.fromEntries(studies), run: {} };
}

/** The state that storage held, or undefined if the stored value is not one. */
export function restoreLabState(config: LabConfig, stored: unknown): LabState | undefined {
  if (!isRecord(stored) || !isRecord(stored.studies) || !isRecord(stored.run)) return undefined;
  const studies = { ...exampleLabState(config).studies, ...stored.studies };
  const known = config.designs.some(({ id }) => id === stored.design);
  return known ? ({ ...stored, studies } as LabState) : undefined;
}

/** The input for `/simulate`. It always has `replicates`, and its faults name their fields as the API does. */
export function parseLabState(config: LabConfig, state: LabState): ParsedForm {
  const study = state.studies[state.design];
  const scenario = readScenario(designOf(config, state.design), study.scenario);
  const run = readLines(config.run, state.run);
  const faults: Fault[] = [
    ...scenario.faults.map((fault) => ({ ...fault, field: `scenario.${fault.field}` })),
    ...run.faults,
  ];
  const methods = study.entries.map((entry) => {
    const options = readLines(optionsOf(config, state, entry), entry.texts);
    faults.push(...options.faults.map((fault) => optionFault(fault, entry.method, "methods")));
    return { method: entry.method, ...options.input };
  });
  if (methods.length === 0) faults.push({ field: "methods", value: null, message: "Add a method to try." });
  const replicates = config.run.find(({ name }) => name === "replicates")?.default;
  return { input: { scenario: scenario.input, methods, replicates, ...run.input }, faults };
}

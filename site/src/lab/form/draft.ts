import type { Fault } from "@recapture/core/errors";
import { quoted } from "@recapture/core/wording";
import { type Input, isRecord } from "../../api/query.ts";
import { type FormField, type Texts, type Typed, textOf } from "../../form/texts.ts";
import type { Opened } from "../../keep/use-kept.ts";
import { type DesignSetup, methodIn, type Setup } from "../setup.ts";
import { readScenario, scenarioFields, scenarioTexts } from "./scenario.ts";
import { readValues, strangers, valueTexts } from "./values.ts";

/** A method entered in the run. One method may be entered twice, with different options. */
export interface Entry {
  method: string;
  texts: Texts;
}

export interface Study {
  scenario: Texts;
  entries: Entry[];
}

/** The lab as it was typed, and as browser storage keeps it. Each design keeps a study of its own. */
export interface Draft {
  design: string;
  studies: Record<string, Study>;
  run: Texts;
}

export function designOf({ designs }: Setup, id: unknown): DesignSetup {
  const design = designs.find((one) => one.id === id);
  if (!design) throw new Error(`This link was not opened, since the lab has no design ${quoted(id)}.`);
  return design;
}

/** A method's options. Those that the scenario or the run also sets follow it, until they are given. */
export function optionsOf(setup: Setup, draft: Draft, { method }: Entry): FormField[] {
  const design = designOf(setup, draft.design);
  const scenario = readScenario(design, draft.studies[design.id].scenario).input;
  const { confidence } = readValues(setup.run, draft.run).input;
  const leading: Input = {
    confidence,
    ...Object.fromEntries(design.implied.map((name) => [name, scenario[name]])),
  };
  return methodIn(setup.methods, method).options.map((field) => ({
    ...field,
    default: leading[field.name] ?? field.default,
  }));
}

function openedStudy(setup: Setup, design: DesignSetup, input: Input): Opened<Study> {
  const given = input.scenario as Input;
  const scenario = scenarioTexts(design, given);
  const leftOut = strangers(given, scenarioFields(design, scenario), "design");
  const entries = [input.methods ?? []].flat().map((one) => {
    const choice = isRecord(one) ? one : { method: one };
    const method = textOf(choice.method);
    const { options } = methodIn(setup.methods, method);
    leftOut.push(...strangers(choice, options, "method"));
    return { method, texts: valueTexts(options, choice) };
  });
  return { draft: { scenario, entries }, leftOut };
}

/** Puts an input for `/simulate` into the form. The other designs keep what `over` has for them. */
export function openedDraft(setup: Setup, input: Input, over: Draft): Opened<Draft> {
  if (!isRecord(input.scenario)) throw new Error("This link was not opened, since it holds no scenario.");
  const design = designOf(setup, input.scenario.design);
  const study = openedStudy(setup, design, input);
  return {
    draft: {
      design: design.id,
      studies: { ...over.studies, [design.id]: study.draft },
      run: valueTexts(setup.run, input),
    },
    leftOut: [...strangers(input, setup.run, "scenario", "methods"), ...study.leftOut],
  };
}

export function exampleDraft(setup: Setup): Draft {
  const studies = setup.designs.map((design) => [
    design.id,
    openedStudy(setup, design, design.example).draft,
  ]);
  return { design: setup.designs[0].id, studies: Object.fromEntries(studies), run: {} };
}

/** A draft from what storage held, if that is one. */
export function storedDraft(setup: Setup, stored: unknown): Draft | undefined {
  if (!isRecord(stored) || !isRecord(stored.studies) || !isRecord(stored.run)) return undefined;
  const studies = { ...exampleDraft(setup).studies, ...stored.studies };
  const known = setup.designs.some(({ id }) => id === stored.design);
  return known ? ({ ...stored, studies } as Draft) : undefined;
}

/** The input for `/simulate`. It always has `replicates`, and its faults name their fields as the API does. */
export function readDraft(setup: Setup, draft: Draft): Typed {
  const study = draft.studies[draft.design];
  const scenario = readScenario(designOf(setup, draft.design), study.scenario);
  const run = readValues(setup.run, draft.run);
  const faults: Fault[] = [
    ...scenario.faults.map((fault) => ({ ...fault, field: `scenario.${fault.field}` })),
    ...run.faults,
  ];
  const methods = study.entries.map((entry) => {
    const options = readValues(optionsOf(setup, draft, entry), entry.texts);
    for (const { field, message } of options.faults)
      faults.push({ field: `methods.${field}`, message: `For ${entry.method}: ${message}` });
    return { method: entry.method, ...options.input };
  });
  if (methods.length === 0) faults.push({ field: "methods", value: null, message: "Add a method to try." });
  const replicates = setup.run.find(({ name }) => name === "replicates")?.default;
  return { input: { scenario: scenario.input, methods, replicates, ...run.input }, faults };
}

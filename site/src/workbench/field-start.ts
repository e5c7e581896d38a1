// The form with which a study starts, once its protocol is known and before it has any data.
import { PROTOCOLS, type Protocol } from "@recapture/core/protocols";
import type { CalculatorState } from "../calculator/calculator-state.ts";
import { EXAMPLE_PREFIX } from "../file/data-file.ts";
import { LAYOUT } from "../form/layouts.ts";
import type { FormTexts } from "../form/texts.ts";
import { formChoice } from "../study/study-texts.ts";

type Table = [source: CalculatorState["source"], texts?: FormTexts];

const CAPTURES: Table = ["study", { [formChoice.name]: "captures" }];
const counts = (layout: string): Table => ["counts", { [LAYOUT]: layout }];

/** No table on the page has a place for coordinates or trials, so those protocols start with a file. */
const TABLES: Record<Protocol, Table> = {
  repeated: CAPTURES,
  "two-event": counts("pair"),
  "efficiency-trials": ["file"],
  removal: counts("removal"),
  release: counts("release"),
  "marked-only": CAPTURES,
  ringing: counts("recoveries"),
  tracked: ["study", { [formChoice.name]: "tracks" }],
  spatial: ["file"],
  detections: counts("frequencies"),
  lists: ["study", { [formChoice.name]: "histories" }],
};

/** The protocol holds for every source, so that a file may take the place of the table. */
export function blankStudy({ texts: { options } }: CalculatorState, protocol: Protocol): CalculatorState {
  const [source, table] = TABLES[protocol];
  const blank = { counts: { protocol }, study: { protocol }, file: { protocol } };
  return { source, texts: { ...blank, [source]: { ...table, protocol }, options } };
}

/** The names of a protocol's template, and of any table of detectors that goes with it. */
export function templatesOf(protocol: Protocol): string[] {
  const { template, detectorTemplate } = PROTOCOLS[protocol];
  return detectorTemplate ? [template, detectorTemplate] : [template];
}

export const templateUrl = (name: string): string => `/templates/${name}`;

/** The template, with the data that it comes with, as the study's files. */
export async function exampleStudy(state: CalculatorState, protocol: Protocol): Promise<CalculatorState> {
  const files = templatesOf(protocol).map(async (name, i) => {
    const response = await fetch(templateUrl(name));
    if (!response.ok) throw new Error(response.statusText);
    return {
      name: i === 0 ? EXAMPLE_PREFIX + name : name,
      bytes: new Uint8Array(await response.arrayBuffer()),
    };
  });
  const [first, ...others] = await Promise.all(files);
  return { ...blankStudy(state, protocol), source: "file", files: [first, ...others] };
}

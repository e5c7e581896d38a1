import { catalogue } from "@recapture/core/methods/catalogue";
import { runMethod } from "@recapture/core/methods/runner/run";
import { PRESETS } from "@recapture/core/simulation/presets/index";
import { readScenario } from "@recapture/core/simulation/scenario";
import { simulationFromResult } from "@recapture/core/simulation/scenario-from-result";
import { prepareSimulation, simulate } from "@recapture/core/simulation/simulate";
import { expect, test } from "vitest";
import { labConfig } from "../build-config.ts";
import { faultsBySection } from "./faults-by-section.ts";
import { exampleLabState, labStateFromInput, parseLabState, restoreLabState } from "./lab-state.ts";

const config = labConfig();
const example = exampleLabState(config);
const imported = (input) => labStateFromInput(config, input, example);

/** The form may drop a default, or write a list of one as a number, but the run must be the same. */
function expectRoundTrip(input) {
  const { state, leftOut } = imported(input);
  const read = parseLabState(config, state);
  expect([leftOut, read.faults, read.input.replicates]).toEqual([[], [], input.replicates ?? 1000]);
  const [ours, theirs] = [read.input, input].map((body) => simulate({ ...body, replicates: 2 }));
  expect({ ...ours, scenario: null }).toEqual({ ...theirs, scenario: null });
  return read.input;
}

function typed(scenario) {
  const study = example.studies.repeated;
  return { ...example, studies: { repeated: { ...study, scenario: { ...study.scenario, ...scenario } } } };
}

function refusal(state) {
  try {
    prepareSimulation(parseLabState(config, state).input);
  } catch ({ errors }) {
    return faultsBySection(config, state, errors);
  }
}

test.for(config.designs)("the example of $id runs, and every method offered is accepted", (design) => {
  expectRoundTrip(design.example);
  const methods = design.methods.map((method) => ({ method }));
  expect(prepareSimulation({ ...design.example, methods }).replicates).toBe(1000);
});

test("a study like each method's examples survives the form", () => {
  const similarStudies = catalogue.flatMap((method) =>
    method.examples.flatMap(({ input }) => {
      const options = Object.entries(input).filter(([name]) => name in method.options);
      return simulationFromResult(runMethod(method, input), {}, Object.fromEntries(options)) ?? [];
    }),
  );
  expect(similarStudies.length).toBeGreaterThan(25);
  similarStudies.forEach(expectRoundTrip);
});

test("the scenario of every run of the papers survives the form", () => {
  const filled = ({ scenario }) => readScenario(scenario).scenario;
  for (const { route, input } of PRESETS.flatMap(({ runs }) => runs))
    if (route === "simulate")
      expect(filled(parseLabState(config, imported(input).state).input)).toEqual(filled(input));
});

test("classes with a probability for each sample, and every field of the run, survive the form", () => {
  const input = {
    scenario: {
      design: "repeated",
      population: 50,
      occasions: 2,
      times: [-1.5, 1e14],
      captureClasses: [
        { share: 0.25, captureProbability: [0.5, 1e-7] },
        { share: 0.75, captureProbability: 0.4 },
      ],
      survivalByAge: [1],
    },
    methods: [{ method: "chapman" }],
    replicates: 5,
    seed: 0,
    firstReplicate: 3,
    confidence: 0.8,
    preferSamples: true,
  };
  expect(expectRoundTrip(input)).toEqual(input);
});

test("an option at its own default is kept where the scenario or the run would override it", () => {
  const { scenario } = config.designs.find(({ id }) => id === "single-release").example;
  const methods = [{ method: "hamada", recapturesKilled: false, confidence: 0.95 }, { method: "hamada" }];
  expect(expectRoundTrip({ scenario, methods, confidence: 0.9 }).methods).toEqual(methods);
});

test("what the form has no place for is named, and a link for another page is refused", () => {
  const { scenario } = config.designs[0].example;
  const input = { scenario: { ...scenario, wind: 3 }, methods: [{ method: "chao", fast: true }], colour: 1 };
  expect(imported(input).leftOut).toEqual(["colour", "wind", "fast"]);
  expect(() => imported({ marked: 3 })).toThrow("no scenario");
  expect(() => imported({ scenario: { design: "constructor" } })).toThrow('no design "constructor"');
});

test("a decimal comma is not taken for a list", () => {
  const { faults } = parseLabState(config, typed({ occasions: "2", captureProbability: "0,1" }));
  expect(faults).toMatchObject([{ field: "scenario.captureProbability" }]);
});

test("the server's faults go beside their fields, under the form's labels", () => {
  expect(refusal(typed({ survival: "0.5", survivalRate: "0.5" })).scenario).toMatchObject([
    { field: "survivalRate", message: expect.stringContaining("“Survival” and “Survival rate”") },
  ]);
  expect(
    refusal(typed({ captureClasses: "true", "captureClasses.share": ["0.5", "7"] })).scenario,
  ).toMatchObject([{ field: "captureClasses.share", sample: 2 }]);
  const methods = [{ method: "chao" }, { method: "jackknife", order: 99 }];
  const { entries } = refusal(imported({ ...config.designs[0].example, methods }).state);
  expect(entries).toMatchObject([[], [{ field: "order" }]]);
});

test("a form stored in version 1 opens, and anything else is ignored", () => {
  const scenario = { population: "90", marked: "30", recaptured: "5" };
  const stored = {
    design: "inverse-sampling",
    studies: { "inverse-sampling": { scenario, entries: [{ method: "bailey-inverse", texts: {} }] } },
    run: { seed: "4" },
  };
  expect(parseLabState(config, restoreLabState(config, stored)).input).toEqual({
    scenario: { design: "inverse-sampling", population: 90, marked: 30, recaptured: 5 },
    methods: [{ method: "bailey-inverse" }],
    replicates: 1000,
    seed: 4,
  });
  expect(
    [undefined, [], { ...stored, design: "none" }].map((value) => restoreLabState(config, value)),
  ).toEqual([undefined, undefined, undefined]);
});

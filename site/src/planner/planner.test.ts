import { plan } from "@recapture/core/advice/plan";
import { repeatedView } from "@recapture/core/output/plan/repeated";
import { twoSampleView } from "@recapture/core/output/plan/two-samples";
import { simulate } from "@recapture/core/simulation/simulate";
import { expect, test } from "vitest";
import { plannerConfig } from "./build-config.ts";
import { EXAMPLE, parsePlannerState, plannerStateFromInput } from "./planner-state.ts";

const config = plannerConfig();

test.for([
  { design: "two-sample", population: 500, precision: 0.1, confidence: 0.9, markingCost: 3, marked: 80 },
  {
    design: "repeated",
    population: 90,
    occasions: 4,
    recruits: 0,
    method: "schnabel",
    options: { biasCorrection: false },
    seed: 2,
  },
])("a link to a $design plan survives the form", (input) => {
  const { state, leftOut } = plannerStateFromInput(config, input);
  expect([parsePlannerState(config, state), leftOut]).toEqual([{ input, faults: [] }, []]);
});

test("a link with samples and no design is for repeated samples, as in the API", () => {
  expect(plannerStateFromInput(config, { population: 90, occasions: 4 }).state.design).toBe("repeated");
});

test("each design sends only its own fields", () => {
  expect(parsePlannerState(config, EXAMPLE).input).toEqual({ design: "two-sample", population: 1000 });
});

test("the study that the lab is given is the one that was planned", () => {
  const chosen = plan({ population: 300, marked: 100 });
  const { scenario } = simulate({ ...twoSampleView(chosen).study, replicates: 1 });
  expect(scenario).toMatchObject({ population: 300, marked: 100, caught: chosen.chosen.caught });

  const input = {
    population: 100,
    occasions: 3,
    replicates: 20,
    method: "schnabel",
    options: { biasCorrection: false },
  };
  const repeated = plan(input);
  const run = simulate({ ...repeatedView(repeated, "Schnabel", input.options).study, replicates: 1 });
  expect(run.scenario.captureProbability).toBe(repeated.needed.captureProbability);
  expect(run.results[0].settings.biasCorrection).toBe(false);
});

test("a target that no effort meets is reported as such, and offers no study", () => {
  const input = { population: 200, occasions: 4, survival: 0.5, method: "schnabel", replicates: 20 };
  const { headline, study } = repeatedView(plan(input), "Schnabel", input.options);
  expect([headline, study]).toEqual([expect.stringContaining("No effort"), undefined]);
});

import { checkedPlan, type Plan, repeatedPlanSchema, twoSamplePlanSchema } from "@recapture/core/advice/plan";
import { describeFields } from "@recapture/core/input/describe-fields";
import { csvOf } from "@recapture/core/report/csv";
import {
  checkPlanBudget,
  checkSimulationBudget,
  REQUEST_MILLISECONDS,
} from "@recapture/core/simulation/budget";
import { simulationCsv } from "@recapture/core/simulation/csv";
import {
  type ExpectedBias,
  type ExpectedBiasInput,
  expectedBias,
  expectedBiasFields,
} from "@recapture/core/simulation/expected-bias";
import type { Simulation } from "@recapture/core/simulation/report";
import {
  checkedSimulation,
  type SimulationOptions,
  simulationFields,
} from "@recapture/core/simulation/simulate";
import * as z from "zod";
import type { Operation } from "./operation.ts";
import { expectedBiasSchema, planSchema, scenarioSchema, simulationSchema } from "./simulation-schemas.ts";

const shared = { group: "Simulation and planning", takesFiles: false, costly: true };
const INVENTED = "Invented, to show the form.";

const simulate: Operation<Simulation> = {
  ...shared,
  id: "simulate",
  title: "Simulate a study",
  summary:
    "Runs methods on simulated studies, and reports their bias, error and coverage. " +
    `One request to the API may take about ${REQUEST_MILLISECONDS / 1000} seconds; split a longer run with firstReplicate.`,
  examples: [
    {
      title: "Two classes of unequal catchability",
      credit: "The first row of table 12 in van der Eijk (1980).",
      input: {
        scenario: {
          design: "repeated",
          population: 300,
          occasions: 10,
          captureClasses: [0.05, 0.95].map((captureProbability) => ({ share: 0.5, captureProbability })),
        },
        methods: [{ method: "jolly-seber", biasCorrection: false }],
        replicates: 400,
      },
    },
    {
      title: "One release and one catch",
      credit: INVENTED,
      input: {
        scenario: { design: "fixed-samples", population: 1000, marked: 100, caught: 100 },
        methods: [{ method: "lincoln-petersen" }, { method: "chapman" }],
      },
    },
  ],
  fields: () => describeFields(simulationFields),
  inputSchema: () => z.strictObject({ ...simulationFields, scenario: scenarioSchema() }),
  outputSchema: simulationSchema,
  run(input) {
    const simulation = checkedSimulation(input);
    checkSimulationBudget(simulation);
    return simulation.run();
  },
  csv: simulationCsv,
};

const bias: Operation<ExpectedBias> = {
  ...shared,
  id: "expected-bias",
  title: "Expected bias",
  summary:
    "Gives a single-release method the counts that are expected, and returns each estimate over its true value.",
  examples: [
    {
      title: "Hamada's z′ in a falling population",
      credit: "A row of table 1 in Suzuki and Itô.",
      input: {
        method: "hamada",
        recapturesKilled: true,
        populationChangeRate: 0.8,
        survivalRate: 0.9,
        captureRate: 0.4,
        occasions: 4,
      },
    },
  ],
  fields: () => describeFields(expectedBiasFields),
  inputSchema: () => z.strictObject(expectedBiasFields),
  outputSchema: expectedBiasSchema,
  run: (input) => expectedBias(input as ExpectedBiasInput),
  csv: ({ method, ratios }) =>
    csvOf(
      ["method", "quantity", "ratio"],
      Object.entries(ratios).map((row) => [method, ...row]),
    ),
};

const plan: Operation<Plan> = {
  ...shared,
  id: "plan",
  title: "Plan a study",
  summary:
    "How many animals to mark and catch for a given precision: exactly for two samples, and by simulation for more.",
  examples: [
    { title: "Two samples, for ±20%", credit: INVENTED, input: { population: 1000, precision: 0.2 } },
    {
      title: "Five samples, for ±20%",
      credit: INVENTED,
      input: { population: 1000, occasions: 5, replicates: 200 },
    },
  ],
  fields: () =>
    describeFields({
      ...twoSamplePlanSchema.shape,
      ...repeatedPlanSchema.partial({ occasions: true }).shape,
    }),
  inputSchema: () =>
    z.union([
      twoSamplePlanSchema.meta({ title: "Two samples" }),
      repeatedPlanSchema.meta({ title: "Repeated samples" }),
    ]),
  outputSchema: planSchema,
  run(input) {
    const checked = checkedPlan(input);
    checkPlanBudget(checked);
    return checked.run();
  },
  csv: ({ curve }) => csvOf(Object.keys(curve[0]), curve.map(Object.values)),
};

/** As the API offers them, each within the budget of one request. */
export const simulationOperations: Operation[] = [simulate, bias, plan];

/** The same with no budget, for the command line. */
export function unlimitedSimulationOperations(options?: SimulationOptions): Operation[] {
  return [
    { ...simulate, run: (input) => checkedSimulation(input).run(options) },
    bias,
    { ...plan, run: (input) => checkedPlan(input).run() },
  ];
}

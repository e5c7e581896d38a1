import * as z from "zod";
import {
  MIN_PLAN_REPLICATES,
  type Plan,
  preparePlan,
  repeatedPlanSchema,
  spatialPlanSchema,
  twoSamplePlanSchema,
} from "../advice/plan.ts";
import { describeFields } from "../input/describe-fields.ts";
import { withEstimatedWork } from "../numerics/work.ts";
import { toCsv } from "../output/csv/result-csv.ts";
import { simulationCsv } from "../output/csv/simulation-csv.ts";
import { checkPlanBudget, checkSimulationBudget, REQUEST_MILLISECONDS } from "../simulation/budget.ts";
import {
  type ExpectedBias,
  type ExpectedBiasInput,
  expectedBias,
  expectedBiasFields,
} from "../simulation/expected-bias.ts";
import type { Simulation } from "../simulation/report.ts";
import { prepareSimulation, simulationFields } from "../simulation/simulate.ts";
import type { Operation } from "./operation.ts";
import { expectedBiasSchema, planSchema, scenarioSchema, simulationSchema } from "./simulation-schemas.ts";

const shared = { group: "Simulation and planning", takesFiles: false };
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
  run(input, host) {
    const simulation = prepareSimulation(input);
    if (host.limits.timeBudget) checkSimulationBudget(simulation);
    const milliseconds = simulation.replicates * simulation.work.millisecondsPerReplicate;
    return withEstimatedWork(1000 * milliseconds, () => simulation.run(host));
  },
  csv: (output) => [simulationCsv(output)],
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
  csv: ({ method, ratios }) => [
    toCsv(
      ["method", "quantity", "ratio"],
      Object.entries(ratios).map((row) => [method, ...row]),
    ),
  ],
};

const plan: Operation<Plan> = {
  ...shared,
  id: "plan",
  title: "Plan a study",
  summary:
    "How many animals to mark and catch for a given precision: exactly for two samples, and by simulation for more, or for a grid of detectors.",
  examples: [
    { title: "Two samples, for ±20%", credit: INVENTED, input: { population: 1000, precision: 0.2 } },
    {
      title: "Five samples, for ±20%",
      credit: INVENTED,
      input: { population: 1000, occasions: 5, replicates: 200 },
    },
    {
      title: "A grid of traps, for a density within ±40%",
      credit: INVENTED,
      input: {
        density: 8,
        scale: 20,
        captureProbability: 0.2,
        detectorType: "trap",
        precision: 0.4,
        replicates: 10,
      },
    },
  ],
  fields: () =>
    describeFields({
      ...twoSamplePlanSchema.shape,
      ...spatialPlanSchema.partial({ density: true, scale: true, captureProbability: true }).shape,
      ...repeatedPlanSchema.partial({ population: true, occasions: true }).shape,
    }),
  inputSchema: () =>
    z.union([
      twoSamplePlanSchema.meta({ title: "Two samples" }),
      repeatedPlanSchema.meta({ title: "Repeated samples" }),
      spatialPlanSchema.meta({ title: "A grid of detectors" }),
    ]),
  outputSchema: planSchema,
  run(input, host) {
    const checked = preparePlan(input);
    if (host.limits.timeBudget) checkPlanBudget(checked, MIN_PLAN_REPLICATES);
    const share = checked.replicates / Math.max(1, checked.replicatesPerRequest);
    return withEstimatedWork(1000 * REQUEST_MILLISECONDS * share, () => checked.run(host));
  },
  csv: ({ curve }) => [toCsv(Object.keys(curve[0]), curve.map(Object.values))],
};

export const simulationOperations: Operation[] = [simulate, bias, plan];

import * as z from "zod";
import { confidence, field, flag } from "../input/fields.ts";
import { strictObject, validate } from "../input/validate.ts";
import { seededRandom } from "../numerics/random.ts";
import { formatCount } from "../text/wording.ts";
import { estimateWork } from "./budget.ts";
import { integerField } from "./designs/parameters.ts";
import { mergedSums } from "./merge-sums.ts";
import { outcomeOf } from "./outcome.ts";
import type { Simulation } from "./report.ts";
import { anyScenario, readScenario, type ScenarioInput } from "./scenario.ts";
import { Scorer } from "./scorer.ts";
import { type MethodChoice, methodChoice, simulatedMethodFor } from "./simulated-method.ts";
import { simulationOf } from "./summary.ts";

/** Room for every method in the catalogue, and some of them twice. */
const MAX_METHODS = 60;
const MAX_REPLICATES = 100_000_000;
/** Each replicate has a stream of its own, numbered in 32 bits. */
const LAST_STREAM = 2 ** 32 - 1;

export const seed = field(
  z.int({ error: "a whole number" }).refine((value) => value >= 0 && value <= LAST_STREAM, {
    error: `a whole number from 0 to ${formatCount(LAST_STREAM)}`,
  }),
  "number",
  "Seed",
  "The same seed gives the same replicates.",
).default(1);

export const simulationFields = {
  scenario: field(anyScenario, "json", "Scenario", 'The population and the field work, with its "design".'),
  methods: field(
    z
      .array(methodChoice, { error: `a list of 1 to ${MAX_METHODS} methods` })
      .min(1)
      .max(MAX_METHODS),
    "json",
    "Methods",
    'The methods to try, each with its options: [{"method": "chapman"}]. All see the same replicates.',
  ),
  replicates: integerField(1, MAX_REPLICATES, "Replicates", "How many studies to simulate.").default(1000),
  seed,
  firstReplicate: integerField(
    0,
    MAX_REPLICATES,
    "First replicate",
    "Where this part of a longer run starts, counting from 0.",
  ).default(0),
  confidence,
  preferSamples: flag(
    "Prefer samples",
    "Where a method gives a quantity both for the whole study and for each sample, judge the samples.",
  ).default(false),
};

const schema = strictObject(simulationFields);

export interface SimulationInput extends Omit<z.input<typeof schema>, "scenario" | "methods"> {
  scenario: ScenarioInput;
  methods: readonly MethodChoice[];
}

export interface SimulationOptions {
  /** Called about a hundred times in a long run, and last with `done` equal to `total`. */
  onProgress?(done: number, total: number): void;
}

/** A run that has passed every check, and has cost nothing yet. */
export interface PreparedSimulation extends Pick<Simulation, "work" | "replicates" | "firstReplicate"> {
  run(options?: SimulationOptions): Simulation;
}

export function prepareSimulation(input: unknown): PreparedSimulation {
  const { methods, replicates, firstReplicate, seed, confidence, preferSamples, ...given } = validate(
    schema,
    input,
  );
  const { scenario, simulator } = readScenario(given.scenario);
  const context = { simulator, designName: scenario.design, confidence, preferSamples, field: "methods" };
  const simulatedMethods = methods.map((choice) => simulatedMethodFor(choice, context));
  const work = estimateWork(simulator, simulatedMethods);

  const run = ({ onProgress }: SimulationOptions = {}): Simulation => {
    const scorers = simulatedMethods.map((simulatedMethod) => new Scorer(simulatedMethod, simulator.samples));
    const stride = Math.ceil(replicates / 100);
    for (let done = 1; done <= replicates; done++) {
      const replicate = firstReplicate + done - 1;
      const draw = simulator.draw(seededRandom(seed, replicate));
      for (let i = 0; i < simulatedMethods.length; i++)
        scorers[i].add(outcomeOf(simulatedMethods[i], draw, simulator.samples), replicate);
      if (done % stride === 0 || done === replicates) onProgress?.(done, replicates);
    }
    return simulationOf(
      { scenario, seed, preferSamples, work },
      simulatedMethods.map(({ method, settings }) => ({ method: method.id, settings })),
      [[firstReplicate, firstReplicate + replicates]],
      scorers.map(({ sums }) => mergedSums([sums])),
    );
  };
  return { work, replicates, firstReplicate, run };
}

/**
 * Runs methods on many simulated studies whose truth is known, and reports their bias and coverage.
 * @example
 * const scenario = { design: "fixed-samples", population: 1000, marked: 200, caught: 200 } as const;
 * simulate({ scenario, methods: [{ method: "chapman" }] }).results[0].quantities.population?.coverage; // about 0.96
 */
export function simulate(input: SimulationInput, options?: SimulationOptions): Simulation {
  return prepareSimulation(input).run(options);
}

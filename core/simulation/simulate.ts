import * as z from "zod";
import { confidence, field, flag } from "../input/fields.ts";
import { objectOf, validate } from "../input/validate.ts";
import { seededRandom } from "../numerics/random.ts";
import { written } from "../wording.ts";
import { workOf } from "./budget.ts";
import { whole } from "./designs/parameters.ts";
import { entrantFor, type MethodChoice, methodChoice } from "./entrant.ts";
import { mergedSums } from "./merge-sums.ts";
import { outcomeOf } from "./outcome.ts";
import type { Simulation } from "./report.ts";
import { anyScenario, readScenario, type ScenarioInput } from "./scenario.ts";
import { Scorer } from "./scorer.ts";
import { simulationOf } from "./summary.ts";

const MOST_METHODS = 30;
const MOST_REPLICATES = 100_000_000;
/** Each replicate has a stream of its own, numbered in 32 bits. */
const LAST_STREAM = 2 ** 32 - 1;

export const seed = field(
  z.int({ error: "a whole number" }).refine((value) => value >= 0 && value <= LAST_STREAM, {
    error: `a whole number from 0 to ${written(LAST_STREAM)}`,
  }),
  "number",
  "Seed",
  "The same seed gives the same replicates.",
).default(1);

export const simulationFields = {
  scenario: field(anyScenario, "json", "Scenario", 'The population and the field work, with its "design".'),
  methods: field(
    z
      .array(methodChoice, { error: `a list of 1 to ${MOST_METHODS} methods` })
      .min(1)
      .max(MOST_METHODS),
    "json",
    "Methods",
    'The methods to try, each with its options: [{"method": "chapman"}]. All see the same replicates.',
  ),
  replicates: whole(1, MOST_REPLICATES, "Replicates", "How many studies to simulate.").default(1000),
  seed,
  firstReplicate: whole(
    0,
    MOST_REPLICATES,
    "First replicate",
    "Where this part of a longer run starts, counting from 0.",
  ).default(0),
  confidence,
  preferSamples: flag(
    "Prefer samples",
    "Where a method gives a quantity both for the whole study and for each sample, judge the samples.",
  ).default(false),
};

const schema = objectOf(simulationFields);

export interface SimulationInput extends Omit<z.input<typeof schema>, "scenario" | "methods"> {
  scenario: ScenarioInput;
  methods: readonly MethodChoice[];
}

export interface SimulationOptions {
  /** Called about a hundred times in a long run, and last with `done` equal to `total`. */
  onProgress?(done: number, total: number): void;
}

/** A run that has passed every check, and has cost nothing yet. */
export interface CheckedSimulation extends Pick<Simulation, "work" | "replicates" | "firstReplicate"> {
  run(options?: SimulationOptions): Simulation;
}

export function checkedSimulation(input: unknown): CheckedSimulation {
  const { methods, replicates, firstReplicate, seed, confidence, preferSamples, ...given } = validate(
    schema,
    input,
  );
  const { scenario, design } = readScenario(given.scenario);
  const setting = { design, designName: scenario.design, confidence, preferSamples, field: "methods" };
  const entrants = methods.map((choice) => entrantFor(choice, setting));
  const work = workOf(design, entrants);

  const run = ({ onProgress }: SimulationOptions = {}): Simulation => {
    const scorers = entrants.map((entrant) => new Scorer(entrant, design.samples));
    const stride = Math.ceil(replicates / 100);
    for (let done = 1; done <= replicates; done++) {
      const replicate = firstReplicate + done - 1;
      const draw = design.draw(seededRandom(seed, replicate));
      for (let i = 0; i < entrants.length; i++)
        scorers[i].add(outcomeOf(entrants[i], draw, design.samples), replicate);
      if (done % stride === 0 || done === replicates) onProgress?.(done, replicates);
    }
    return simulationOf(
      { scenario, seed, preferSamples, work },
      entrants.map(({ method, settings }) => ({ method: method.id, settings })),
      [[firstReplicate, firstReplicate + replicates]],
      scorers.map(({ sums }) => mergedSums([sums])),
    );
  };
  return { work, replicates, firstReplicate, run };
}

/** Runs methods on many simulated studies whose truth is known, and reports how they fared. */
export function simulate(input: SimulationInput, options?: SimulationOptions): Simulation {
  return checkedSimulation(input).run(options);
}

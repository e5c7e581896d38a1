// How hard to sample, found by simulating the study at one capture probability after another.

import { notEstimable, RecaptureError } from "../errors.ts";
import { findMethod } from "../methods/catalogue.ts";
import { zCritical } from "../numerics/distributions.ts";
import { seededRandom } from "../numerics/random.ts";
import { ROUNDING_ALLOWANCE, sum } from "../numerics/sums.ts";
import { estimateWork } from "../simulation/budget.ts";
import type { Simulator } from "../simulation/designs/simulator.ts";
import { outcomeOf } from "../simulation/outcome.ts";
import { readScenario, type Scenario } from "../simulation/scenario.ts";
import type { SimulationOptions } from "../simulation/simulate.ts";
import {
  type MethodChoice,
  type SimulatedMethod,
  simulatedMethodFor,
} from "../simulation/simulated-method.ts";
import { sampleCounts } from "../study/tallies.ts";
import { type MessageText, msg } from "../text/message.ts";
import type { Target } from "./plan-precision.ts";

export interface RepeatedStudy extends Target {
  occasions: number;
  survival: number;
  recruits?: number;
  method?: string;
  options: Record<string, unknown>;
  replicates?: number;
  seed: number;
}

/** The effort at one capture probability, as means over the replicates, and what it achieves. */
export interface Effort {
  captureProbability: number;
  caughtPerSample: number;
  /** The different animals caught, and so the marks needed. */
  marked: number;
  expectedRecaptures: number;
  /** The share of estimates within the precision. A missing estimate is a miss. */
  chance: number;
  monteCarloError: number;
}

export interface RepeatedPlan extends Target {
  design: "repeated";
  method: string;
  /** At each capture probability. */
  replicates: number;
  /** The least effort found to meet the target, measured again on fresh replicates. Null when none that was tried does. */
  needed: Effort | null;
  /** The study at that effort, for `simulate`. */
  scenario: Scenario | null;
  /** Every effort tried, by rising capture probability. */
  curve: Effort[];
}

/** Each step is a whole simulation. Eight narrow a hundredfold range of capture probabilities to 2%. */
const BISECTION_STEPS = 8;
const PROBES = 20;
/** The Monte Carlo error of a chance near 0.95 is 0.007 with 1,000 replicates, and 0.02 with 100. */
const DEFAULT_REPLICATES = 1000;
const MIN_REPLICATES = 100;

export interface EffortSimulation {
  scenario: Scenario;
  simulator: Simulator;
  simulatedMethod: SimulatedMethod;
}

function simulationAt(
  study: RepeatedStudy,
  choice: MethodChoice,
  captureProbability: number,
): EffortSimulation {
  const { population, occasions, survival, confidence } = study;
  const recruits = study.recruits ?? Math.round(population * (1 - survival));
  const read = readScenario({
    design: "repeated",
    population,
    occasions,
    survival,
    recruits,
    captureProbability,
  });
  const setting = { simulator: read.simulator, designName: "repeated", confidence, field: "options" };
  return { ...read, simulatedMethod: simulatedMethodFor(choice, setting) };
}

function effortOf(
  { simulator, simulatedMethod }: EffortSimulation,
  study: RepeatedStudy,
  first: number,
  replicates: number,
): Omit<Effort, "captureProbability"> {
  const at = simulatedMethod.quantities.indexOf("population");
  let [caught, recaptured, hits, squares] = [0, 0, 0, 0];
  const samples = new Set<number | undefined>();
  for (let replicate = first; replicate < first + replicates; replicate++) {
    const draw = simulator.draw(seededRandom(study.seed, replicate));
    const counts = draw.study && sampleCounts(draw.study);
    caught += sum(counts?.caught ?? []);
    recaptured += sum(counts?.recaptured ?? []);
    const scored = outcomeOf(simulatedMethod, draw, simulator.samples).scored[at] ?? [];
    for (const { sample } of scored) samples.add(sample);
    const within = scored.filter(
      ({ found, truth }) => Math.abs(found.value - truth) <= study.precision * truth * ROUNDING_ALLOWANCE,
    );
    hits += within.length;
    squares += within.length ** 2;
  }
  // A sample that never gives an estimate, like Jolly-Seber's first and last, is not held against the method.
  const offered = Math.max(1, samples.size);
  return {
    caughtPerSample: caught / replicates / simulator.samples,
    marked: (caught - recaptured) / replicates,
    expectedRecaptures: recaptured / replicates,
    chance: hits / replicates / offered,
    monteCarloError: Math.sqrt((squares - hits ** 2 / replicates) / (replicates - 1) / replicates) / offered,
  };
}

/** The top of the range, each halving and the last measurement are each a whole run. */
function replicatesThatFit({ simulator, simulatedMethod }: EffortSimulation): number {
  return Math.floor(estimateWork(simulator, [simulatedMethod]).replicatesPerRequest / (BISECTION_STEPS + 2));
}

/** The capture probabilities between which to search. */
function rangeOf(study: RepeatedStudy, choice: MethodChoice): [number, number] {
  const { population, occasions, precision, confidence, survival, method, recruits } = study;
  // At p, a pair of samples has about Np² recaptures, and the precision needs about (z/precision)² of them.
  const ofPair = zCritical(confidence) / precision / Math.sqrt(population);
  const [least, most] = [Math.min(0.1, ofPair / occasions / 2), Math.min(1, (3 * ofPair) / survival)];
  if (method === undefined && recruits === undefined) return [least, most];
  // Another method, or a dwindling population, may need far more: look as high as can be afforded.
  const affordable = (p: number): boolean => {
    try {
      return replicatesThatFit(simulationAt(study, choice, p)) >= MIN_REPLICATES;
    } catch (error) {
      if (error instanceof RecaptureError && error.code === "too-large") return false;
      throw error;
    }
  };
  return [least, [1, 0.3, 0.1].find((p) => p > most && affordable(p)) ?? most];
}

/** Refuses a method that answers no replicate even at the greatest effort, such as one that needs more samples. */
function checkEstimable({ simulator, simulatedMethod }: EffortSimulation, seed: number): void {
  let cause: MessageText | undefined;
  for (let replicate = 0; replicate < PROBES; replicate++) {
    const draw = simulator.draw(seededRandom(seed, replicate));
    cause = outcomeOf(simulatedMethod, draw, simulator.samples).failure;
    if (cause === undefined) return;
  }
  throw notEstimable(msg`${simulatedMethod.method.title} gives no estimate from such a study. ${cause}`, []);
}

function choiceOf({ method, options, survival, recruits }: RepeatedStudy): MethodChoice {
  const id = method ?? (survival < 1 || recruits ? "jolly-seber" : "schnabel");
  const { title, results } = findMethod(id);
  if ([...(results.study ?? []), ...(results.samples ?? [])].includes("population"))
    return { ...options, method: id };
  throw notEstimable(`${title} does not estimate the population, which is what a plan is made for.`, [
    "schnabel",
    "jolly-seber",
  ]);
}

/** A plan that has passed every check, and has cost nothing yet. Only a simulated one has replicates. */
export interface PreparedPlan<Plan> {
  replicates: number;
  /** The most replicates that one request to the API may ask for. */
  replicatesPerRequest: number;
  run(options?: SimulationOptions): Plan;
}

export function repeatedSearch(study: RepeatedStudy): PreparedPlan<RepeatedPlan> {
  const choice = choiceOf(study);
  const [least, most] = rangeOf(study, choice);
  const hardest = simulationAt(study, choice, most);
  const replicatesPerRequest = replicatesThatFit(hardest);
  const replicates =
    study.replicates ?? Math.max(MIN_REPLICATES, Math.min(DEFAULT_REPLICATES, replicatesPerRequest));

  const run = ({ onProgress }: SimulationOptions = {}): RepeatedPlan => {
    const { population, precision, confidence } = study;
    const measured = (captureProbability: number, first = 0): Effort => ({
      captureProbability,
      ...effortOf(simulationAt(study, choice, captureProbability), study, first, replicates),
    });
    const total = (BISECTION_STEPS + 2) * replicates;
    checkEstimable(hardest, study.seed);
    const curve = [measured(most)];
    const feasible = curve[0].chance >= confidence;
    let [failing, passing] = [least, most];
    for (let step = 0; step < BISECTION_STEPS; step++) {
      onProgress?.(curve.length * replicates, total);
      const p = Number(Math.sqrt(failing * passing).toPrecision(3));
      if (p <= failing || p >= passing) break;
      curve.push(measured(p));
      if (curve[step + 1].chance >= confidence) passing = p;
      else failing = p;
    }
    // The search selects a run that passed, so its chance is biased upwards. Fresh replicates are not.
    const needed = feasible || passing < most ? measured(passing, replicates) : null;
    onProgress?.(total, total);
    return {
      design: "repeated",
      ...{ population, precision, confidence },
      method: choice.method,
      replicates,
      needed,
      scenario: needed && simulationAt(study, choice, passing).scenario,
      curve: curve.sort((a, b) => a.captureProbability - b.captureProbability),
    };
  };
  return { replicates, replicatesPerRequest, run };
}

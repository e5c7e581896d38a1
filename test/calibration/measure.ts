import { findMethod } from "@recapture/core/methods/catalogue";
import { seededRandom } from "@recapture/core/numerics/random";
import { sum } from "@recapture/core/numerics/sums";
import type { Quantity } from "@recapture/core/result/quantities";
import type { Replicate } from "@recapture/core/simulation/designs/simulator";
import { outcomeOf } from "@recapture/core/simulation/outcome";
import type { MethodSummary } from "@recapture/core/simulation/report";
import { readScenario, type ScenarioInput } from "@recapture/core/simulation/scenario";
import { simulate } from "@recapture/core/simulation/simulate";
import { simulatedMethodFor } from "@recapture/core/simulation/simulated-method";
import { countAnimals, encountersOf } from "@recapture/core/study/study";
import { sampleCounts } from "@recapture/core/study/tallies";
import { type CoverageRow, type MeasuredCase, TARGET } from "../../site/src/data/coverage-layout.ts";
import type { Case } from "./cases.ts";
import { effectCoverage } from "./measure-effects.ts";
import { inWords } from "./words.ts";

const SEED = 1;
/** Enough for a mean count of recaptures. */
const DRAWS = 500;

interface Measured {
  result: MethodSummary;
  scenario: string;
  recaptures: number;
  recapturesPerSample: number;
  /** The quantities whose interval is an exact one. */
  exact: Set<Quantity>;
  effects: Map<string, number>;
}

function recapturesIn({ study, counts = [] }: Replicate): number {
  if (!study) {
    if (Array.isArray(counts[0].tracks)) return counts[0].tracks.filter(({ died }) => died).length;
    const { recaptured, recoveries, caught, frequencies = [] } = counts[0];
    const repeats = (frequencies as number[]).map((animals, i) => animals * i);
    return sum([recaptured ?? recoveries ?? caught ?? repeats].flat(2) as number[]);
  }
  // A spatial model also learns from a second detection in one sample.
  if (study.detectors) return encountersOf(study).animal.length - countAnimals(study);
  const { caught, recaptured, released } = sampleCounts(study);
  return sum(released.some(Boolean) ? recaptured : caught);
}

function measureOne(
  method: string,
  { options, preferSamples }: Case,
  given: ScenarioInput,
  replicates: number,
): Measured {
  const choice = { method, ...options };
  const { results } = simulate({ scenario: given, methods: [choice], replicates, seed: SEED, preferSamples });
  const { scenario, simulator } = readScenario(given);
  const draws = Array.from({ length: DRAWS }, (_, i) => simulator.draw(seededRandom(SEED, i)));
  const recaptures = sum(draws.map(recapturesIn)) / DRAWS;

  const simulatedMethod = simulatedMethodFor(choice, {
    simulator,
    designName: scenario.design,
    preferSamples,
    field: "methods",
  });
  const { scored } = outcomeOf(simulatedMethod, draws[0], simulator.samples);
  const isExact = (i: number): boolean => scored[i]?.some(({ found }) => found.interval === "exact") ?? false;
  return {
    result: results[0],
    scenario: inWords(scenario),
    recaptures,
    recapturesPerSample: recaptures / (simulator.samples - (simulator.histories ? 1 : 0)),
    exact: new Set(simulatedMethod.quantities.filter((_, i) => isExact(i))),
    effects: effectCoverage(choice, given, replicates, SEED),
  };
}

function percent(share: number | null | undefined): number | null {
  return typeof share === "number" ? Math.round(1000 * share) / 10 + 0 : null;
}

/** A quantity that should have an interval and has none misses too. */
export function misses(coverage: number | null, recaptures: number, exact: boolean): boolean {
  if (recaptures < TARGET.recaptures) return false;
  return coverage === null || coverage < TARGET.least || (coverage > TARGET.most && !exact);
}

function quantityRow(quantity: Quantity, sizes: readonly Measured[]): CoverageRow {
  const summaries = sizes.map(({ result }) => result.quantities[quantity]);
  const bySample = summaries.some((summary) => summary?.occasions);
  const share = summaries.map((summary) => percent(summary?.coverage));
  return {
    quantity,
    ...(bySample && { bySample }),
    share,
    bias: summaries.map((summary) => percent(summary?.relativeBias)),
    missed: sizes.map(({ recaptures, recapturesPerSample, exact }, i) =>
      misses(share[i], bySample ? recapturesPerSample : recaptures, exact.has(quantity)),
    ),
  };
}

function effectRow(label: string, sizes: readonly Measured[]): CoverageRow {
  const share = sizes.map(({ effects }) => percent(effects.get(label)));
  return { label, share, missed: sizes.map(({ recaptures }, i) => misses(share[i], recaptures, false)) };
}

/** A test's size has the same target as an interval's misses. Its power has none. */
function testRow(sizes: readonly Measured[], broken = false): CoverageRow {
  const share = sizes.map(({ result }) => percent(result.rejectionRate));
  const missed = share.map(
    (rate, i) => !broken && misses(rate === null ? null : 100 - rate, sizes[i].recaptures, false),
  );
  return { share, missed };
}

export function measure(method: string, each: Case, replicates: number): MeasuredCase {
  const { variant, broken, removals, preferSamples, scenarios } = each;
  const sizes = scenarios.map((scenario) => measureOne(method, each, scenario, replicates));
  const names = new Set(sizes.flatMap(({ result }) => Object.keys(result.quantities) as Quantity[]));
  // A model may leave a quantity null on principle, as it does a confounded one.
  const given = [...names].filter((name) => sizes.some(({ result }) => result.quantities[name]?.estimates));
  const rows = given.map((name) => quantityRow(name, sizes));
  const effects = [...sizes[sizes.length - 1].effects.keys()].map((label) => effectRow(label, sizes));
  // A case by sample leaves out what the method's plain case has already measured.
  const { study = [] } = findMethod(method).results;
  const isNew = ({ quantity, bySample }: CoverageRow): boolean =>
    !preferSamples || (bySample === true && [...study, "recaptured"].some((name) => name === quantity));
  return {
    variant,
    broken,
    removals,
    replicates,
    scenarios: sizes.map(({ scenario }) => scenario),
    recaptures: sizes.map(({ recaptures }) => Math.round(recaptures)),
    failures: sizes.map(({ result }) => percent(result.failureRate) ?? 0),
    rows: rows.length > 0 ? [...rows.filter(isNew), ...effects] : [testRow(sizes, broken)],
  };
}

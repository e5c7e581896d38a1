import { attempt, RecaptureError } from "../errors.ts";
import { findMethod } from "../methods/catalogue.ts";
import { assumptionsOf } from "../methods/definition/method.ts";
import type { Fieldwork } from "../methods/definition/simulation-traits.ts";
import { recapturesKilled } from "../methods/single-release/assumptions.ts";
import { variablesIn } from "../models/formula.ts";
import { fitLine } from "../numerics/regression.ts";
import { mean, oneTo, sum } from "../numerics/sums.ts";
import type { Quantity } from "../result/quantities.ts";
import type { Result } from "../result/result.ts";
import type { CountsTable } from "../study/counts-table.ts";
import { gapsBetween } from "../study/schedule.ts";
import type { Tallies } from "../study/tallies.ts";
import { imitateLists } from "./designs/lists.ts";
import { imitateTracks } from "./designs/tracked.ts";
import type { ScenarioInput } from "./scenario.ts";
import { prepareSimulation, type SimulationInput } from "./simulate.ts";

/** A scenario is for a person to read and edit. */
const roundForDisplay = (value: number): number => Number(value.toPrecision(3));
const asProbability = (value: number): number => Math.min(1, roundForDisplay(value));
const ofStudy = ({ estimates }: Result, name: Quantity): number | undefined =>
  estimates[name]?.value ?? undefined;

function survivalRateOf(result: Result): number {
  const { occasions } = result;
  const rates = occasions.slice(0, -1).flatMap(({ survivalRate, survival, time }, i) => {
    const chance = survival?.value ?? Number.NaN;
    const rate = survivalRate?.value ?? chance ** (1 / (occasions[i + 1].time - time));
    return Number.isFinite(rate) ? [rate] : [];
  });
  // Six figures, since a rate by the day may be raised to the power of a year.
  const rate = ofStudy(result, "survivalRate") ?? (rates.length > 0 ? sum(rates) / rates.length : 1);
  return Math.min(1, Number(rate.toPrecision(6)));
}

/** Recruits make the population follow its estimates, and capture probabilities give the catches that were made. */
function repeatedScenario(result: Result, caught: number[], counts: CountsTable): ScenarioInput {
  const sampleTimes =
    result.occasions.length > 0 ? result.occasions.map(({ time }) => time) : oneTo(caught.length);
  const { recaptured, released = recaptured ? caught : [], times = sampleTimes } = counts;
  const open = findMethod(result.method).family === "open";
  const [survivalRate, p] = [open ? survivalRateOf(result) : 1, ofStudy(result, "captureProbability")];
  const estimated = caught.map((n, i) => {
    const { population, captureProbability } = result.occasions[i] ?? {};
    return population?.value ?? n / (captureProbability?.value ?? p ?? Number.NaN);
  });
  // A closed population is best known at its last sample.
  const known = estimated.filter(Number.isFinite);
  const first = (open ? known[0] : undefined) ?? ofStudy(result, "population") ?? known.at(-1) ?? Number.NaN;
  const population = Math.round(Math.max(first, caught[0]));
  const again = ofStudy(result, "recaptureProbability");
  const lossOnCapture = 1 - sum(released) / sum(caught);

  const [sizes, recruits]: number[][] = [[population], []];
  for (let i = 1; i < caught.length; i++) {
    const left = (sizes[i - 1] - lossOnCapture * caught[i - 1]) * survivalRate ** (times[i] - times[i - 1]);
    const wanted = Math.max(caught[i], Number.isFinite(estimated[i]) ? estimated[i] : sizes[i - 1]);
    recruits.push(open ? Math.max(0, Math.round(wanted - left)) : 0);
    sizes.push(left + recruits[i - 1]);
  }
  return {
    design: "repeated",
    population,
    occasions: caught.length,
    captureProbability:
      p === undefined
        ? caught.map((n, i) => n && asProbability(n / Math.max(n, sizes[i])))
        : asProbability(p),
    ...(open && { times: [...times], survivalRate, recruits }),
    ...(p && again !== undefined && { trapResponse: roundForDisplay(again / p) }),
    ...(lossOnCapture > 0 && { lossOnCapture: roundForDisplay(lossOnCapture) }),
  };
}

/** Recruits make the animals present follow their estimates. A session with no estimate takes the mean of the rest. */
function robustScenario(
  result: Result,
  { samples, captures }: Fieldwork & { design: "robust" },
): ScenarioInput {
  const times = result.occasions.map(({ time }) => time);
  const usual = mean(result.occasions.flatMap(({ population }) => population?.value ?? []));
  const sizes = result.occasions.map(({ population }) => population?.value ?? usual);
  const [survivalRate, leave] = [survivalRateOf(result), ofStudy(result, "emigrationProbability") ?? 0];
  const stay = ofStudy(result, "stayAwayProbability") ?? leave;
  const sd = result.coefficients?.heterogeneity?.sd?.value ?? 0;
  let [present, away] = [sizes[0], 0];
  const recruits = gapsBetween(times).map((gap, i) => {
    const survival = survivalRate ** gap;
    const left = survival * (present * (1 - leave) + away * (1 - stay));
    [present, away] = [Math.max(left, sizes[i + 1]), survival * (present * leave + away * stay)];
    return Math.round(present - left);
  });
  // The scenario takes the median chance. The logit of the mean is nearer 0 by about this factor (the probit approximation).
  const toMedian = (p: number): number => 1 / (1 + (1 / p - 1) ** Math.sqrt(1 + 0.346 * sd ** 2));
  return {
    design: "robust",
    population: Math.round(sizes[0]),
    sessions: samples.length,
    samplesPerSession: samples,
    times,
    captureProbability: captures.map((n, i) => asProbability(toMedian(n / samples[i] / sizes[i]))),
    ...(sd > 0 && { captureHeterogeneity: roundForDisplay(sd) }),
    survivalRate,
    recruits,
    emigrationProbability: asProbability(leave),
    stayAwayProbability: asProbability(stay),
  };
}

function releaseScenario(
  result: Result,
  release: Fieldwork & { design: "single-release" },
  killed: boolean,
): ScenarioInput {
  const { marked, recaptured, unmarked, times: all = oneTo(recaptured.length) } = release;
  const used = all.flatMap((time, i) => (time > 0 && recaptured[i] !== null ? [i] : []));
  const times = used.map((i) => all[i]);
  const wild = ofStudy(result, "wildPopulation");
  const size = Math.round(wild ?? Math.max(marked, ofStudy(result, "population") ?? Number.NaN));
  const catches = used.map((i) => unmarked[i] + (wild === undefined ? (recaptured[i] ?? 0) : 0));

  // Without an estimate of its own, the population is taken to change as the catches do.
  const trend = fitLine(
    times,
    catches.map((n) => Math.log(n + 0.5)),
  );
  const V = roundForDisplay(ofStudy(result, "populationChangeRate") ?? Math.exp(trend?.slope ?? 0));
  const apparent = ofStudy(result, "apparentSurvivalRate");
  const slope = apparent ?? 1 / (ofStudy(result, "birthFactor") ?? 1);
  // A survival rate that stands beside a slope assumes traps that kill, which these may not be.
  const survivalRate = (apparent === undefined ? ofStudy(result, "survivalRate") : undefined) ?? slope * V;
  return {
    design: "single-release",
    ...(wild === undefined ? { population: size } : { wildPopulation: size }),
    marked,
    occasions: times.length,
    times,
    survivalRate: asProbability(survivalRate),
    captureRate: catches.map((n, i) => asProbability(n / (size * V ** times[i]))),
    populationChangeRate: V,
    recapturesKilled: killed,
  };
}

/** The numbers ringed are unknown and do not matter, so every ring is recovered. */
function recoveriesScenario(result: Result, recoveries: number[] | number[][]): ScenarioInput {
  const survivalRate = survivalRateOf(result);
  const rows = recoveries.filter((row) => Array.isArray(row));
  const complete = Math.ceil(Math.log(1e-4) / Math.log(survivalRate));
  const years = Math.max(
    recoveries.length,
    ...(rows.length > 0 ? rows.map((row) => row.length) : [complete]),
  );
  const cohorts = rows.length || 1;
  const deadShare = sum(oneTo(cohorts).map((cohort) => 1 - survivalRate ** (years - cohort + 1)));
  const ringed = Math.ceil(sum(recoveries.flat()) / deadShare);
  return { design: "ring-recoveries", ringed, cohorts, years, survivalRate, recoveryProbability: 1 };
}

/** One cohort of a known size, whose deaths are recovered in the share that fishing causes. */
function tagReturnsScenario(result: Result, ringed: number, years: number): ScenarioInput {
  const [Z = Number.NaN, F = Number.NaN] = [
    ofStudy(result, "totalMortality"),
    ofStudy(result, "fishingMortality"),
  ];
  const [survivalRate, recoveryProbability] = [Math.exp(-Z), F / Z].map(asProbability);
  return { design: "ring-recoveries", ringed, years, survivalRate, recoveryProbability };
}

/** A rate's mean over the samples, in one state if the result has it by state. */
function meanRate(result: Result, name: Quantity, state?: string): number {
  const sets = [result, ...(result.strata ?? []).filter(({ attributes }) => attributes.state === state)];
  return mean(
    sets.flatMap(({ estimates, occasions }) =>
      [estimates, ...occasions].flatMap((each) => each[name]?.value ?? []),
    ),
  );
}

/** Cohorts of the mean size. A simulated year is one interval of the study. */
function cohortsScenario(result: Result, ringed: number[]): ScenarioInput {
  return {
    design: "ring-recoveries",
    ringed: Math.round(mean(ringed)),
    cohorts: ringed.length,
    years: result.occasions.length,
    survivalRate: asProbability(meanRate(result, "survivalRate") ** meanGap(result)),
    recoveryProbability: asProbability(meanRate(result, "reportingProbability")),
  };
}

function liveDeadScenario(result: Result, marked: number[]): ScenarioInput {
  return {
    design: "live-dead",
    marked,
    occasions: marked.length,
    survivalRate: asProbability(meanRate(result, "survivalRate") ** meanGap(result)),
    captureProbability: asProbability(meanRate(result, "captureProbability")),
    reportingProbability: asProbability(meanRate(result, "reportingProbability")),
    fidelity: asProbability(meanRate(result, "fidelity") ** meanGap(result)),
  };
}

function meanGap({ occasions }: Result): number {
  return (occasions[occasions.length - 1].time - occasions[0].time) / (occasions.length - 1);
}

/** `marked` is the number that were first caught in each state, which the scenario spreads evenly over the samples. */
function statesScenario(result: Result, marked: number[]): ScenarioInput {
  const { occasions, transitions = {}, working } = result;
  const states = working.counts.states as string[];
  return {
    design: "multi-state",
    marked: marked.map((count) => Math.round(count / (occasions.length - 1))),
    occasions: occasions.length,
    survivalRate: states.map((state) =>
      asProbability(meanRate(result, "survivalRate", state) ** meanGap(result)),
    ),
    captureProbability: states.map((state) => asProbability(meanRate(result, "captureProbability", state))),
    transitions: states.map((from) =>
      states.map((to) => asProbability(transitions[from][to].value ?? Number.NaN)),
    ),
  };
}

/** The data show only the product of moving and being caught, so losses stand for a lower chance of capture. */
function strataScenario(result: Result, released: number[], recaptured: number[][]): ScenarioInput {
  const population = released.map((_, i) =>
    Math.round((result.strata?.[i] ?? result).estimates.population?.value ?? Number.NaN),
  );
  const p = Math.max(...recaptured.map((row, i) => sum(row) / released[i]));
  return {
    design: "stratified",
    population,
    markingProbability: released.map((count, i) => asProbability(count / population[i])),
    movement: recaptured.map((row, i) => row.map((count) => asProbability(count / released[i] / p))),
    captureProbability: asProbability(p),
  };
}

function trialsScenario({ occasions }: Result, released: number[]): ScenarioInput {
  const byPeriod = (name: Quantity): number[] => occasions.map((period) => period[name]?.value ?? Number.NaN);
  return {
    design: "efficiency-trials",
    unmarkedPopulation: byPeriod("unmarkedPopulation").map(Math.round),
    released,
    captureProbability: byPeriod("captureProbability").map(asProbability),
  };
}

/** The same detectors, each with the mean effort, in a habitat with no edge. Several surveys are not imitated. */
function spatialScenario(
  result: Result,
  { design, detectorType, meanUsage }: Fieldwork & { design: "spatial" },
  detectionFunction?: "half-normal" | "exponential",
): ScenarioInput {
  const { maps = [], areaUnit, occasions } = result;
  const g0 = meanRate(result, "captureProbability");
  return {
    ...{ design, areaUnit, detectorType, ...(detectionFunction && { detectionFunction }) },
    density: roundForDisplay(ofStudy(result, "density") ?? Number.NaN),
    captureProbability: roundForDisplay(
      detectorType === "count" ? g0 * meanUsage : 1 - (1 - g0) ** meanUsage,
    ),
    scale: roundForDisplay(meanRate(result, "scale")),
    occasions: occasions.length,
    detectors:
      maps.length === 1 ? maps[0].detectors.map(({ x, y }) => [x, y].map((at) => Number(at.toFixed(1)))) : [],
  };
}

function totalCaptures(frequencies: readonly number[]): number {
  return sum(frequencies.map((animals, i) => animals * (i + 1)));
}

function frequencyScenario(
  population: number,
  frequencies: number[],
  samples = frequencies.length,
): ScenarioInput {
  const occasions = Math.max(2, samples);
  const captureProbability = asProbability(totalCaptures(frequencies) / population / occasions);
  return { design: "repeated", population, occasions, captureProbability };
}

function scenarioOf(result: Result, tallies: CountsTable, options: Record<string, unknown>): ScenarioInput {
  const killed = assumptionsOf(findMethod(result.method), options).includes(recapturesKilled);
  const { counts } = result.working;
  const fieldwork =
    findMethod(result.method).source.fieldwork?.(counts) ?? ({ ...counts, design: "repeated" } as Fieldwork);
  const population = Math.round(ofStudy(result, "population") ?? Number.NaN);
  switch (fieldwork.design) {
    case "ring-recoveries":
      return fieldwork.ringed === undefined
        ? recoveriesScenario(result, fieldwork.recoveries)
        : tagReturnsScenario(result, fieldwork.ringed, fieldwork.recoveries.length);
    case "ringed-cohorts":
      return cohortsScenario(result, fieldwork.ringed);
    case "live-dead":
      return liveDeadScenario(result, fieldwork.marked);
    case "multi-state":
      return statesScenario(result, fieldwork.marked);
    case "spatial":
      return spatialScenario(result, fieldwork, options.detectionFunction as "exponential" | undefined);
    case "catch-effort":
      return {
        ...fieldwork,
        population,
        catchability: roundForDisplay(ofStudy(result, "catchability") ?? 0),
      };
    case "capture-frequencies": {
      const { frequencies, ...design } = fieldwork;
      return {
        ...design,
        population,
        meanCaptures: roundForDisplay(totalCaptures(frequencies) / population),
      };
    }
    case "tracked":
      return imitateTracks(fieldwork);
    case "lists":
      return imitateLists(fieldwork.lists, fieldwork.cells, population, roundForDisplay);
    case "robust":
      return robustScenario(result, fieldwork);
    case "single-release":
      return releaseScenario(result, fieldwork, killed);
    case "stratified":
      return strataScenario(result, fieldwork.released, fieldwork.recaptured);
    case "efficiency-trials":
      return trialsScenario(result, fieldwork.released);
    case "fixed-samples": {
      const { design, marked, caught } = fieldwork;
      return { design, population: Math.max(population, marked, caught), marked, caught };
    }
  }
  if (tallies.caught) return repeatedScenario(result, tallies.caught, tallies);
  return fieldwork.design === "repeated"
    ? repeatedScenario(result, fieldwork.caught, fieldwork)
    : frequencyScenario(population, fieldwork.frequencies, fieldwork.samples);
}

/**
 * An input for `simulate` that imitates a user's data, with a method's estimates taken as the truth.
 * `tallies` are the study's totals by sample, where there was a study or a table; `options` are those
 * that the method ran with. Null when the result says too little, or the study is too large to simulate.
 */
export function simulationFromResult(
  result: Result,
  tallies: CountsTable & Pick<Tallies, "attributes"> = {},
  options: Record<string, unknown> = {},
): SimulationInput | null {
  const method = findMethod(result.method);
  const scenario = scenarioOf(result, tallies, options);
  // The imitation has none of the study's columns, so a formula that names one goes back to its default.
  const columns = (tallies.attributes ?? []).map(({ name }) => name);
  const usable = Object.entries(options).filter(
    ([name, value]) =>
      !method.simulation?.dataOptions?.includes(name) &&
      !variablesIn({ [name]: value }).some((variable) => columns.includes(variable)),
  );
  const input = { scenario, methods: [{ ...Object.fromEntries(usable), method: result.method }] };
  return attempt(() => prepareSimulation(input)) instanceof RecaptureError ? null : input;
}

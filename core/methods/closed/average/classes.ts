// When the effects on capture add up on the logit scale, the likelihood does not need each history. It needs the
// captures in each sample, and the number of animals with each first capture, removal and count of captures.
import { sum, zeros } from "../../../numerics/sums.ts";
import { countWork } from "../../../numerics/work.ts";
import { countCaptures, countRows, historiesOf, type Study } from "../../../study/study.ts";

/** The attributes in a model, as a few groups of animals that share their values. */
export interface AttributeClasses {
  /** For each group, its value in each column. */
  values: number[][];
  groupOf(row: number): number;
}

export const NO_COVARIATES: AttributeClasses = { values: [[]], groupOf: () => 0 };

/** A lasting response follows the first capture for good. A brief one follows every capture, for one sample. */
export type TrapResponse = "none" | "lasting" | "brief";

/** What capture depends on, besides the hidden differences between animals. */
export interface Structure {
  time: boolean;
  response: TrapResponse;
  covariates: AttributeClasses;
}

/** Animals that the likelihood cannot tell apart. */
export interface AnimalClass {
  count: number;
  captures: number;
  /**
   * The samples that one of them faced in each period: first those without a trap response, then those with it. Where
   * they differ in this it is their mean, which changes the likelihood only under heterogeneity, and then very little.
   */
  trials: Float64Array;
}

export interface AnimalGroup {
  values: number[];
  animals: number;
  /** The captures in each period, and then all those made under a trap response. */
  captures: number[];
  classes: AnimalClass[];
}

export interface ClassedStudy {
  /** The samples in each period. A period has one capture probability. */
  samplesIn: number[];
  response: boolean;
  groups: AnimalGroup[];
}

/**
 * In a longer study, neighbouring samples share a period, which bounds the work. Variation within periods, with a
 * coefficient of variation c, changes the expected recaptures by about c² / samples: 1.6% at c = 0.5 and 16 samples.
 */
export const MAX_PERIODS = 15;

/** Capture frequencies are the classes of a model with no variation in time and no trap response. */
export function classifyFrequencies(frequencies: readonly number[], samples: number): ClassedStudy {
  const classes = frequencies
    .map((count, i) => ({ count, captures: i + 1, trials: Float64Array.of(samples, 0) }))
    .filter(({ count }) => count > 0);
  const captures = [sum(classes.map((own) => own.count * own.captures)), 0];
  const groups = [{ values: [], animals: sum(frequencies), captures, classes }];
  return { samplesIn: [samples], response: false, groups };
}

export function classify(study: Study, { time, response, covariates }: Structure): ClassedStudy {
  const samples = study.times.length;
  const finest = Math.min(samples, MAX_PERIODS);
  const periods = time ? finest : 1;
  const periodOf = (i: number, of = periods): number => Math.floor((i * of) / samples);
  const startOf = (period: number): number => Math.ceil((period * samples) / periods);
  countWork(0.03 * (countRows(study) * periods + countCaptures(study)));

  const groups = covariates.values.map((values) => ({
    values,
    animals: 0,
    captures: zeros(periods + 1),
    byKey: new Map<number, AnimalClass>(),
  }));
  for (const history of historiesOf(study)) {
    const { row, count, captures, first, last, removed } = history;
    const group = groups[covariates.groupOf(row)];
    group.animals += count;
    for (let c = 0; c < captures; c++) group.captures[periodOf(history.sampleAt(c))] += count;

    const end = removed ? last + 1 : samples;
    const respondsFrom = response === "lasting" ? first + 1 : end;
    const pattern = response === "brief" ? Number(last + 1 === end) : periodOf(respondsFrom - 1, finest);
    const key = (captures * finest + pattern) * finest + periodOf(end - 1, finest);
    const own = group.byKey.get(key) ?? { count: 0, captures, trials: new Float64Array(2 * periods) };
    group.byKey.set(key, own);
    own.count += count;
    for (let k = 0; k < periods; k++) {
      const [from, to] = [startOf(k), Math.min(end, startOf(k + 1))];
      own.trials[k] += count * Math.max(0, Math.min(to, respondsFrom) - from);
      own.trials[periods + k] += count * Math.max(0, to - Math.max(from, respondsFrom));
    }
    if (response === "lasting") group.captures[periods] += count * (captures - 1);
    for (let c = 0; response === "brief" && c < captures; c++) {
      const next = history.sampleAt(c) + 1;
      if (next === end) break;
      own.trials[periodOf(next)] -= count;
      own.trials[periods + periodOf(next)] += count;
      if (c + 1 < captures && history.sampleAt(c + 1) === next) group.captures[periods] += count;
    }
  }
  return {
    samplesIn: zeros(periods).map((_, k) => startOf(k + 1) - startOf(k)),
    response: response !== "none",
    groups: groups.map(({ byKey, ...group }) => ({
      ...group,
      // In a fixed order, so that the order of the rows does not change even the rounding.
      classes: [...byKey]
        .sort(([a], [b]) => a - b)
        .map(([, own]) => ({ ...own, trials: own.trials.map((n) => n / own.count) })),
    })),
  };
}

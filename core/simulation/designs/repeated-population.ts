// A population under repeated sampling. Animals that are alike in every way form one group, which a
// binomial draw splits, so the cost follows the number of different histories and not of animals.

import { drawBinomial, drawMultinomial } from "../../numerics/draws.ts";
import type { Random } from "../../numerics/random.ts";
import { zeros } from "../../numerics/sums.ts";
import { type Study, StudyBuilder } from "../../study/study.ts";
import { attributesOf, drawIndividual, type Individual, withOdds } from "./individuals.ts";
import type { RepeatedModel } from "./repeated-model.ts";

/** The latest capture of a history. Histories share their beginnings. */
interface Capture {
  sample: number;
  marks: number;
  before: Capture | null;
}

interface Group {
  count: number;
  /** Its class's capture probability in each sample. */
  capture: readonly number[];
  /** Its age is the time less this. */
  born: number;
  /** Outlasts a lost mark, as a trap response does. */
  everCaught: boolean;
  history: Capture | null;
  /** For a group of one animal that differs from the rest of its class. */
  individual?: Individual;
  /** Passing through, and gone by the next sample. */
  transient?: boolean;
  /** Undefined for newcomers, and when no animal is ever away. */
  away?: boolean;
}

/** What was really so at each sample. Chances are means over the animals that faced them. */
export interface TrueValues {
  population: number[];
  markedAnimals: number[];
  /** An animal counts once for each time that it was marked. */
  marks: number[];
  released: number[];
  removed: number[];
  /** Without, and with, the trap response. */
  captureProbability: number[];
  recaptureProbability: number[];
  /** To the next sample, so NaN at the last. */
  survival: number[];
}

class Population {
  readonly builder = new StudyBuilder();
  readonly trueValues: TrueValues;
  readonly #model: RepeatedModel;
  readonly #random: Random;
  #groups: Group[] = [];
  /** The animal of each row of the study, when animals differ. */
  readonly #recorded: Individual[] = [];

  constructor(model: RepeatedModel, random: Random) {
    this.#model = model;
    this.#random = random;
    const blank = (): number[] => zeros(model.times.length);
    this.trueValues = {
      population: blank(),
      markedAnimals: blank(),
      marks: blank(),
      released: blank(),
      removed: blank(),
      captureProbability: blank(),
      recaptureProbability: blank(),
      survival: blank().fill(Number.NaN),
    };
    for (const { size, capture } of model.classes) {
      drawMultinomial(random, size, model.ages).forEach((count, age) => {
        this.#enter(count, capture, model.times[0] - age);
      });
    }
  }

  /** New animals of one class. */
  #enter(count: number, capture: readonly number[], born: number): void {
    const { individuality } = this.#model;
    const group: Group = { count, capture, born, everCaught: false, history: null };
    if (!individuality && count > 0) this.#groups.push(group);
    for (let animal = 0; individuality && animal < count; animal++) {
      const individual = drawIndividual(individuality, this.#random);
      const own = capture.map((p) => withOdds(p, individual.captureOdds));
      this.#groups.push({ ...group, count: 1, capture: own, individual });
    }
  }

  #write(history: Capture | null): void {
    if (!history) return;
    this.#write(history.before);
    this.builder.capture(history.sample);
  }

  /** These animals will never be seen again under this history. */
  #close(history: Capture | null, count: number, individual?: Individual, removed = false): void {
    if (!history || count === 0) return;
    this.#write(history);
    this.builder.endRow(count, removed, individual ? this.#recorded.push(individual) - 1 : -1);
  }

  /** New animals, each of which falls into a class at random. */
  #arrive(count: number, time: number): void {
    const { classes } = this.#model;
    const shares = classes.map(({ share }) => share);
    drawMultinomial(this.#random, count, shares).forEach((inClass, c) => {
      this.#enter(inClass, classes[c].capture, time);
    });
  }

  /** Before sample i, residents leave or come back, and its transients arrive. */
  move(i: number): void {
    const { away, transients, times } = this.#model;
    const groups = this.#groups;
    for (let g = 0, present = groups.length; away && g < present; g++) {
      const group = groups[g];
      const chance = group.away === undefined ? away.newcomer : group.away ? away.afterAway : away.afterHome;
      const count = drawBinomial(this.#random, group.count, chance);
      group.away = count === group.count;
      if (count === 0 || group.away) continue;
      group.count -= count;
      groups.push({ ...group, count, away: true });
    }
    const residents = groups.length;
    if (transients > 0) this.#arrive(transients, times[i]);
    for (let g = residents; g < groups.length; g++) groups[g].transient = true;
  }

  sample(i: number): void {
    const { trapResponse, lossOnCapture } = this.#model;
    const { trueValues } = this;
    const groups = this.#groups;
    for (let g = 0, present = groups.length; g < present; g++) {
      const group = groups[g];
      const { count, capture, history, individual, away } = group;
      const first = away ? 0 : capture[i];
      const again = Math.min(1, first * trapResponse);
      trueValues.population[i] += count;
      trueValues.captureProbability[i] += count * first;
      trueValues.recaptureProbability[i] += count * again;
      if (history) {
        trueValues.markedAnimals[i] += count;
        trueValues.marks[i] += count * history.marks;
      }

      const caught = drawBinomial(this.#random, count, group.everCaught ? again : first);
      if (caught === 0) continue;
      const latest = { sample: i, marks: (history?.marks ?? 0) + 1, before: history };
      const released = caught - drawBinomial(this.#random, caught, lossOnCapture);
      this.#close(latest, caught - released, individual, true);
      trueValues.released[i] += released;
      trueValues.removed[i] += caught - released;
      group.count -= caught;
      const marked = { ...group, count: released, everCaught: true, history: latest };
      if (caught < count) groups.push(marked);
      else groups[g] = marked;
    }
    trueValues.captureProbability[i] /= trueValues.population[i];
    trueValues.recaptureProbability[i] /= trueValues.population[i];
  }

  /** Deaths, lost marks and recruits between sample i and the next. */
  advance(i: number): void {
    const { times, recruits, markLoss, survival } = this.#model;
    const groups = this.#groups;
    let [atRisk, expected] = [0, 0];
    for (let g = 0, present = groups.length; g < present; g++) {
      const group = groups[g];
      if (group.transient) {
        this.#close(group.history, group.count, group.individual);
        group.count = 0;
        continue;
      }
      const usual = survival(i, times[i] - group.born);
      const chance = group.individual ? withOdds(usual, group.individual.survivalOdds) : usual;
      atRisk += group.count;
      expected += group.count * chance;
      const alive = drawBinomial(this.#random, group.count, chance);
      const unmarked = group.history ? drawBinomial(this.#random, alive, markLoss[i]) : 0;
      this.#close(group.history, group.count - alive + unmarked, group.individual);
      if (unmarked > 0) groups.push({ ...group, count: unmarked, history: null });
      group.count = alive - unmarked;
    }
    this.trueValues.survival[i] = expected / atRisk;

    this.#groups = groups.filter(({ count }) => count > 0);
    if (recruits[i] > 0) this.#arrive(recruits[i], times[i + 1]);
  }

  finish(): Study {
    for (const { history, count, individual } of this.#groups) this.#close(history, count, individual);
    const { times, individuality } = this.#model;
    return this.builder.build(
      { times },
      individuality && { attributes: attributesOf(individuality, this.#recorded) },
    );
  }
}

export function sampleRepeatedly(
  model: RepeatedModel,
  random: Random,
): { study: Study; trueValues: TrueValues } {
  const population = new Population(model, random);
  for (let i = 0; i < model.times.length; i++) {
    if (i > 0) population.advance(i - 1);
    population.move(i);
    population.sample(i);
  }
  return { study: population.finish(), trueValues: population.trueValues };
}

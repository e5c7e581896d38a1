import { notEstimable } from "../../errors.ts";
import { choice } from "../../input/fields.ts";
import { clampToProbability, estimate, logNormalLimits, noEstimate } from "../../numerics/intervals.ts";
import {
  binomialFactor,
  includeEstimate,
  logVariance,
  productLimits,
} from "../../numerics/product-limits.ts";
import { wilsonLimits } from "../../numerics/proportions.ts";
import type { Estimate, Estimates, Warning } from "../../result/result.ts";
import {
  equalCatchability,
  fullMixing,
  noMarkLoss,
  noTrapResponse,
  permanentEmigration,
} from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { fewRecaptures, MAX_SHARE_REMOVED, noEstimateAt, warning } from "../results/warnings.ts";
import { column, pluck, sampleTable } from "../results/working.ts";
import { exactLimits } from "../two-sample/limits.ts";
import { patternCountsBySample } from "./capture-patterns.ts";
import { burnetMoths } from "./examples.ts";
import { type KnownAliveRule, type ManlyParrSample, sampleOf } from "./manly-parr-formulas.ts";
import { manlyParrSteps } from "./manly-parr-steps.ts";
import { differenceLimits } from "./recruits-limits.ts";

interface Model {
  known: KnownAliveRule;
  /** When an animal must have been caught, to be known alive at a sample. */
  when: string;
}

const MODELS = {
  open: { known: (before, after) => before && after, when: "both before and after it" },
  "losses-only": { known: (_, after) => after, when: "after it" },
  "gains-only": { known: (before) => before, when: "before it" },
  closed: { known: (before, after) => before || after, when: "at another time" },
} satisfies Record<string, Model>;

function survivalEstimate(
  { s, varianceOfLogS, R, r, nextC, nextc }: ManlyParrSample,
  confidence: number,
): Estimate {
  if (!Number.isFinite(s)) return noEstimate();
  // The two shares have animals in common, so their limits are scaled to the variance that allows for it.
  const shares = [binomialFactor(r, R, 1), binomialFactor(nextc, nextC, -1)];
  const dispersion = r === 0 ? 1 : (varianceOfLogS + 1 / r ** 2) / (logVariance(shares) + 1 / r ** 2);
  const limits = includeEstimate(s, productLimits(shares, confidence, dispersion));
  return estimate(s, s * Math.sqrt(varianceOfLogS), clampToProbability(s, limits));
}

function recruitsEstimate(
  { b, varianceOfB, differenceTerms }: ManlyParrSample,
  confidence: number,
): Estimate {
  if (!Number.isFinite(b)) return noEstimate();
  // With no animal caught twice running, the survivors have no log, and may be the whole population.
  if (differenceTerms.survivors === 0) {
    const { upper, interval } = logNormalLimits(
      b,
      Math.sqrt(differenceTerms.ofFollowing + 0.5 / b ** 2),
      confidence,
    );
    return estimate(b, Math.sqrt(varianceOfB), { lower: 0, upper, interval });
  }
  // A little more variance keeps the interval open when every animal is caught every time.
  const ofFollowing = differenceTerms.ofFollowing + 0.5 / differenceTerms.following ** 2;
  const ofSurvivors = differenceTerms.ofSurvivors + 0.5 / differenceTerms.survivors ** 2;
  return estimate(
    b,
    Math.sqrt(varianceOfB),
    differenceLimits(b, { ...differenceTerms, ofFollowing, ofSurvivors }, confidence),
  );
}

function estimatesAt(sample: ManlyParrSample, confidence: number): Estimates {
  const { n, C, c, p, N, varianceOfN } = sample;
  return {
    // The C animals known to be alive act as the marked group of a two-sample estimate.
    population:
      c > 0
        ? estimate(
            N,
            Math.sqrt(varianceOfN),
            exactLimits({ marked: C, caught: n, recaptured: c }, confidence),
          )
        : noEstimate(),
    survival: survivalEstimate(sample, confidence),
    recruits: recruitsEstimate(sample, confidence),
    captureProbability: estimate(p, Math.sqrt((p * (1 - p)) / C), wilsonLimits(c, C, confidence)),
  };
}

function sampleWarnings(
  { n, C, c, R }: ManlyParrSample,
  occasion: number,
  { known, when }: Model,
): Warning[] {
  if (n === 0) return [noEstimateAt(occasion, "nothing was caught in it")];
  if (C === 0) return [noEstimateAt(occasion, `no animal was caught ${when}`)];
  if (c === 0) return [noEstimateAt(occasion, `it held none of the animals that were caught ${when}`)];
  if (known(true, false) || n - R <= MAX_SHARE_REMOVED * n) return fewRecaptures(c, occasion);
  const message = `${n - R} of the ${n} animals in sample ${occasion} were not released. They cannot be seen again, so the sample's capture probability is too low and its population too high, by up to that share. Jolly-Seber allows for this.`;
  return [...fewRecaptures(c, occasion), warning("heavy-removals", message, occasion)];
}

/**
 * Manly and Parr's (1968) estimates for each sample of an open population. Survival may depend on age.
 * @example
 * const input = { study: { histories: ["1110", "1101", "0111", "1010", "0110", "1100", "0011"] } };
 * manlyParr(input).occasions[1].population?.value; // about 7.5
 */
export const manlyParr = defineMethod({
  id: "manly-parr",
  title: "Manly-Parr",
  family: "open",
  summary: "The population, survival and recruits at each sample, even when survival depends on age.",
  source: {
    fields: {},
    fromStudy: (study) => ({ times: study.times, patternsBySample: patternCountsBySample(study) }),
  },
  options: {
    assume: choice(
      "Population",
      "If you know that no animals entered, or that none left, more animals are known to have been alive at each sample. The estimates are then more precise.",
      {
        open: "Animals enter and leave",
        "losses-only": "Animals only leave",
        "gains-only": "Animals only enter",
        closed: "None enter or leave",
      },
    ).default("open"),
  },
  results: { samples: ["population", "survival", "recruits", "captureProbability"] },
  assumptions: [
    equalCatchability,
    noTrapResponse,
    {
      ...noMarkLoss,
      ifBroken:
        "Survival will be too low, and recruits too high. Deaths caused by marking do not bias the estimate of the population.",
    },
    fullMixing,
    permanentEmigration,
  ],
  simulation: { microseconds: ({ samples: k, exactLimits }) => 50 + 15 * k + 0.03 * k * k + exactLimits },
  references: ["manlyParr1968", "eijk1980"],
  alternatives: {
    "jolly-seber": "survival does not depend on age: it uses the data more fully",
    schnabel: "no animals enter or leave, and you want one estimate",
  },
  examples: [burnetMoths],

  estimate({ times, patternsBySample }, { assume, confidence }) {
    const model: Model = MODELS[assume];
    const samples = patternsBySample.map((patternCounts) => sampleOf(patternCounts, model.known));
    if (samples.every(({ c }) => c === 0)) {
      throw notEstimable(
        `No sample holds an animal that was also caught ${model.when}, so no capture probability can be estimated.`,
        times.length > 2 ? ["jolly-seber", "schnabel"] : ["chapman"],
      );
    }

    return {
      times,
      occasions: samples.map((sample) => estimatesAt(sample, confidence)),
      warnings: samples.flatMap((sample, i) =>
        model.known(i > 0, i < times.length - 1) ? sampleWarnings(sample, i + 1, model) : [],
      ),
      working: () => ({
        counts: {
          caught: pluck(samples, "n"),
          released: pluck(samples, "R"),
          knownAlive: pluck(samples, "C"),
          knownAliveCaught: pluck(samples, "c"),
          caughtInNext: pluck(samples, "r"),
          times,
        },
        tables: [
          sampleTable("Column totals of the x, y, z table", [
            column(
              "Caught, not known alive otherwise",
              "x",
              samples.map(({ n, c }) => n - c),
            ),
            column("Known alive, caught", "y = A₁", pluck(samples, "c")),
            column(
              "Known alive, missed",
              "z = B₁",
              samples.map(({ C, c }) => C - c),
            ),
            column("Caught", "n = x + y", pluck(samples, "n")),
            column("Released", "R", pluck(samples, "R")),
            column("Caught next time too", "r", pluck(samples, "r")),
            column("Capture probability", "y / (y + z)", pluck(samples, "p")),
            column("Population", "n / p", pluck(samples, "N")),
          ]),
        ],
        steps: manlyParrSteps(samples),
      }),
    };
  },
});

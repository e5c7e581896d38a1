import { notEstimable } from "../../errors.ts";
import { choice } from "../../input/fields.ts";
import { zCritical } from "../../numerics/distributions.ts";
import { estimate, type Limits } from "../../numerics/intervals.ts";
import { wilsonLimits } from "../../numerics/proportions.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import type { Estimate, Figure, Warning } from "../../result/result.ts";
import { firstCaptures } from "../../study/tallies.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import {
  equalCatchability,
  fullMixing,
  noGains,
  noLosses,
  noMarkLoss,
  noTrapResponse,
} from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { fewRecaptures, warning } from "../results/warnings.ts";
import { column, sampleTable, step } from "../results/working.ts";
import { type Census, censusColumns, censusCounts, censusSource, informativeSamples } from "./census.ts";
import { MODEL_TERMS } from "./closed-models.ts";
import { cricketFrogs, tenSamples } from "./examples.ts";
import {
  type BinomialTerm,
  captureEstimate,
  estimateUnseen,
  type ProfileLikelihood,
  profileLikelihood,
  profileLimits,
  profileStandardError,
  showsDepletion,
} from "./profile.ts";
import { noUpperLimit } from "./warnings.ts";

function checkEstimable(census: Census, model: string, terms: BinomialTerm[]): void {
  informativeSamples(census);
  if (model === "behaviour" && !showsDepletion(terms[0])) {
    throw notEstimable(
      msg`The behaviour model rests on a fall in the numbers of new animals, and these do not fall, so it has no usable estimate. [Set "model" to "time" if marks do not change behaviour.]`,
      ["marten"],
    );
  }
  if (model !== "behaviour" && sum(census.recaptured) === 0) {
    throw notEstimable("No animal was caught twice, so the recaptures set no limit to the population.", [
      "schnabel",
    ]);
  }
}

/** M_b's recaptures are plain binomial: m of the ΣM chances that marked animals had. */
function recaptureFit(
  { recaptured, marked }: Census,
  confidence: number,
): { probability: Estimate; logLikelihood: number } {
  const [m, M] = [sum(recaptured), sum(marked)];
  const c = m / M;
  return {
    probability: estimate(c, Math.sqrt((c * (1 - c)) / M), wilsonLimits(m, M, confidence)),
    logLikelihood: m === 0 || m === M ? 0 : m * Math.log(c) + (M - m) * Math.log1p(-c),
  };
}

function populationOnBoundary(unseen: number, seen: number): Warning[] {
  if (unseen > 0) return [];
  const message = `The likelihood is highest at the ${formatCount(seen)} animals seen, as if none was missed. An estimate on this boundary has no standard error, but it has an interval.`;
  return [warning("on-boundary", message)];
}

function probabilityOnBoundary({ value }: Estimate, name: string, occasion?: number): Warning[] {
  if (value !== 0 && value !== 1) return [];
  const at = occasion === undefined ? "" : ` at sample ${occasion}`;
  const message = `The ${name} probability${at} is ${value}, on the boundary, where a standard error means nothing. Its interval still holds.`;
  return [warning("on-boundary", message, occasion)];
}

const PLOTTED_POINTS = 61;

function profileFigure(
  { seen, kernel }: ProfileLikelihood,
  N: number,
  limits: Limits,
  confidence: number,
): Figure {
  const top = Number.isFinite(limits.upper) ? limits.upper : 4 * N;
  const ends = [Math.max(seen, limits.lower - (N - limits.lower) / 3), top + (top - N) / 3];
  const maximum = kernel(N - seen);
  // Even steps in ln N keep the steep side smooth when the interval is lopsided.
  const curve = zeros(PLOTTED_POINTS).map((_, i) => {
    const x = ends[0] * (ends[1] / ends[0]) ** (i / (PLOTTED_POINTS - 1));
    return { x, y: kernel(x - seen) - maximum };
  });
  return {
    title: "The interval holds every population whose likelihood is above the cut-off",
    x: { label: "Population", ...(ends[1] > 20 * ends[0] && { scale: "log" }) },
    y: { label: "Log-likelihood, less its peak" },
    layers: [
      { mark: "line", label: "Profile", points: curve },
      {
        mark: "line",
        label: "Cut-off",
        points: ends.map((x) => ({ x, y: -(zCritical(confidence) ** 2) / 2 })),
      },
      { mark: "dots", label: "Estimate", points: [{ x: N, y: 0 }] },
    ],
  };
}

/**
 * A closed population, by the full likelihood of Otis et al. (1978) for M₀, Mₜ or M_b, with N a real number.
 * @example
 * const result = closedLikelihood({ caught: [30, 40, 35, 45], recaptured: [0, 6, 11, 20] });
 * result.estimates.population?.value; // about 199
 */
export const closedLikelihood = defineMethod({
  id: "closed-likelihood",
  title: "Closed likelihood models",
  family: "closed",
  summary:
    "The size of a closed population by maximum likelihood, with a capture probability that is constant, changes with time, or changes after marking.",
  source: censusSource,
  options: {
    model: choice(
      "Model",
      "What the capture probability depends on. Of models fitted to the same data, prefer the lowest AIC.",
      {
        constant: "Constant (M0)",
        time: "The sample (Mt)",
        behaviour: "Earlier capture (Mb)",
      },
    ).default("constant"),
  },
  results: {
    study: ["population", "captureProbability", "recaptureProbability"],
    samples: ["captureProbability"],
  },
  assumptions: [
    noGains,
    noLosses,
    equalCatchability,
    {
      ...noTrapResponse,
      statement: `${noTrapResponse.statement} The behaviour model does not need this assumption.`,
    },
    noMarkLoss,
    fullMixing,
  ],
  adjustAssumptions: (listed, { model }) =>
    listed.filter(({ name }) => model !== "behaviour" || name !== noTrapResponse.name),
  candidateModels: [{ model: "constant" }, { model: "time" }, { model: "behaviour" }],
  simulation: { variesBySample: ({ model }) => model === "time" },
  references: ["otis1978"],
  alternatives: {
    chao: "some animals are much easier to catch than others",
    schnabel: "there are few recaptures, or none",
    "jolly-seber": "animals enter or leave",
  },
  examples: [{ ...cricketFrogs, input: { ...cricketFrogs.input, model: "time" } }, tenSamples],

  estimate(census, { model, confidence }) {
    const { seen, times } = census;
    const terms = MODEL_TERMS[model](census);
    checkEstimable(census, model, terms);

    const profile = profileLikelihood(seen, terms);
    const unseen = estimateUnseen(profile);
    const N = seen + unseen;
    const se = profileStandardError(profile, unseen);
    const limits = profileLimits(profile, unseen, confidence);
    const probabilities = terms.map((group) =>
      captureEstimate(group, seen, { value: N, se, limits }, confidence),
    );
    const recapture = model === "behaviour" ? recaptureFit(census, confidence) : undefined;
    const bySample = model === "time";

    const logLikelihood = profile.constant + profile.kernel(unseen) + (recapture?.logLikelihood ?? 0);
    const parameters = 1 + terms.length + (recapture ? 1 : 0);
    const aic = 2 * parameters - 2 * logLikelihood;

    return {
      estimates: {
        population: estimate(N, se, limits),
        ...(!bySample && { captureProbability: probabilities[0] }),
        ...(recapture && { recaptureProbability: recapture.probability }),
      },
      times,
      ...(bySample && { occasions: probabilities.map((captureProbability) => ({ captureProbability })) }),
      statistics: { logLikelihood, parameters, aic },
      warnings: [
        ...(recapture
          ? probabilityOnBoundary(recapture.probability, "recapture")
          : fewRecaptures(sum(census.recaptured))),
        ...noUpperLimit(
          limits,
          "The numbers of new animals fall so little that they may not be falling at all",
        ),
        ...populationOnBoundary(unseen, seen),
        ...probabilities.flatMap((probability, i) =>
          probabilityOnBoundary(probability, "capture", bySample ? i + 1 : undefined),
        ),
      ],
      working: () => ({
        counts: censusCounts(census),
        tables: [
          sampleTable("The counts that the likelihood depends on", [
            ...censusColumns(census),
            column("New animals", "u", firstCaptures(census)),
          ]),
        ],
        steps: [
          step("Animals seen", "r = Σu", seen),
          step("Population", "the N at which ln L is highest", N),
          step("Log-likelihood", "ln L", logLikelihood),
          step("Parameters", "K", parameters),
          step("AIC", "2K − 2 ln L", aic),
        ],
        figures: [profileFigure(profile, N, limits, confidence)],
      }),
    };
  },
});

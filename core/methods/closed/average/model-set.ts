// The models of the average, and the weight that each has before the data are seen. These are judgements of what
// is ordinary in field studies. The method's page gives the grounds for each, and measures what they lead to.

import { LOG } from "../../../models/links.ts";
import { factorTerm, groupFrame, type RateWithPriors, rateWithPriors } from "../../../models/priors.ts";
import { mean, oneTo, sum } from "../../../numerics/sums.ts";
import { formatList } from "../../../text/wording.ts";
import type { ClassedStudy, TrapResponse } from "./classes.ts";
import type { CaptureEffects } from "./likelihood.ts";

/** The prior probability of each complication. They are taken as independent. */
export const PRIOR = { time: 0.5, response: { none: 0.66, lasting: 0.22, brief: 0.12 }, heterogeneity: 0.6 };

/** What capture depends on in a model, besides attributes and hidden differences. */
export interface Dependence {
  time: boolean;
  response: TrapResponse;
}

export const DEPENDENCES: Dependence[] = (Object.keys(PRIOR.response) as TrapResponse[]).flatMap(
  (response) => [
    { time: false, response },
    { time: true, response },
  ],
);

export function priorOf({ time, response }: Dependence): number {
  return (time ? PRIOR.time : 1 - PRIOR.time) * PRIOR.response[response];
}

/** The twelve models. Their names are those of Otis et al. (1978), with c for a brief trap response. */
export const MODELS = [false, true].flatMap((heterogeneity) =>
  DEPENDENCES.map(({ time, response }) => {
    const effects = [
      time && ["t", "uneven samples"],
      response !== "none" && [response === "lasting" ? "b" : "c", `a ${response} trap response`],
      heterogeneity && ["h", "heterogeneity"],
    ].filter((effect) => effect !== false);
    return {
      ...{ time, response, heterogeneity },
      name: `M${effects.map(([letter]) => letter).join("") || 0}`,
      allowsFor:
        formatList(
          effects.map(([, words]) => words),
          "and",
        ) || "nothing",
      prior: priorOf({ time, response }) * (heterogeneity ? PRIOR.heterogeneity : 1 - PRIOR.heterogeneity),
    };
  }),
);

/** The standard deviation σ of the hidden differences in the logit of capture goes up in steps of this size. */
export const SIGMA_STEP = 0.2;
/** The scale of the half-normal prior on σ. Its median is then 0.5, and 95% of it is below 1.5. */
export const SIGMA_SCALE = 0.75;

export interface HeterogeneityShape {
  label: string;
  /** Its share of the prior probability of heterogeneity. */
  share: number;
  /** The largest σ is this many steps. */
  steps: number;
  /** `information` is the most that one animal's history can say of its own logit. */
  effects(sigma: number, information: number): CaptureEffects;
}

/**
 * The trapezoidal rule, over five standard deviations each way. For a smooth peak its relative error is about
 * exp(−2π² / 1.3²), or 10⁻⁵, when the nodes are 1.3 of the peak's standard deviations apart.
 */
function normalEffects(sigma: number, information: number): CaptureEffects {
  const spacing = 1.3 / Math.sqrt(1 + Math.min(60, sigma ** 2 * information));
  const reach = Math.floor(5 / spacing);
  const nodes = oneTo(2 * reach + 1).map((i) => (i - reach - 1) * spacing);
  const logTotal = Math.log(sum(nodes.map((z) => Math.exp(-(z ** 2) / 2))));
  return { values: nodes.map((z) => sigma * z), logWeights: nodes.map((z) => -(z ** 2) / 2 - logTotal) };
}

/** Two classes with a mean of 0, where `easy` is the share of the class that is easier to catch. */
function twoClasses(easy: number): HeterogeneityShape["effects"] {
  const ratio = Math.sqrt(easy / (1 - easy));
  return (sigma) => ({
    values: [-sigma * ratio, sigma / ratio],
    logWeights: [Math.log(1 - easy), Math.log(easy)],
  });
}

/**
 * Shapes that fit equally well can give different populations, so there are several. Two classes stop about 2 apart
 * on the logit scale. Further apart, the harder class is hardly seen, and any number of it would fit any study.
 */
export const SHAPES: HeterogeneityShape[] = [
  { label: "Logit-normal", share: 0.5, steps: 10, effects: normalEffects },
  { label: "Two equal classes", share: 0.2, steps: 5, effects: twoClasses(0.5) },
  { label: "A few are easy to catch", share: 0.15, steps: 4, effects: twoClasses(0.15) },
  { label: "A few are hard to catch", share: 0.15, steps: 4, effects: twoClasses(0.8) },
];

export const NO_EFFECTS: CaptureEffects = { values: [0], logWeights: [0] };

/** The prior probability of a shape at each of its steps of σ. */
export function sigmaPriors({ share, steps }: HeterogeneityShape): number[] {
  const density = oneTo(steps).map((step) => Math.exp(-(((step * SIGMA_STEP) / SIGMA_SCALE) ** 2) / 2));
  return density.map((each) => (PRIOR.heterogeneity * share * each) / sum(density));
}

/** So wide that one recapture outweighs it. It keeps a fit finite when every animal is caught every time. */
const INTERCEPT_SD = 10;
/** With this, a trap response or an attribute multiplies the odds of capture by 1/7 to 7 in 95% of studies. */
const EFFECT_SD = 1;
/** Samples differ by at least this much if they differ at all, and by more if their catches show it. */
const MIN_TIME_SD = 0.5;

const SHAPE_PRIORS = SHAPES.map(
  ({ label, share, steps }) =>
    `${label.toLowerCase()} (${share}, up to ${Number((steps * SIGMA_STEP).toFixed(1))})`,
);

export const PRIORS_IN_WORDS = [
  `The prior probabilities were ${PRIOR.time} for variation between samples, ${PRIOR.response.lasting} for a lasting trap response, ${PRIOR.response.brief} for a response that lasts one sample, and ${PRIOR.heterogeneity} for individual heterogeneity. They were independent, and were rescaled if the options or the kind of data ruled out some models.`,
  `On the logit scale of capture, the coefficients had normal priors with a mean of 0. The standard deviation was ${INTERCEPT_SD} for the intercept, and ${EFFECT_SD} for a trap response or an attribute. For the effects of samples it was that of the logarithms of the catches, but at least ${MIN_TIME_SD}.`,
  `The standard deviation of the heterogeneity had a half-normal prior with a scale of ${SIGMA_SCALE}, in steps of ${SIGMA_STEP}. Its shapes, each with its share of the prior and its largest standard deviation, were: ${SHAPE_PRIORS.join("; ")}.`,
];

/** The name of the term β. */
export const RESPONSE_TERM = "response";

/** The odds of capture, from the terms α, τ, β and γ. Its samples are the periods, and variant 1 has the response. */
export function logOddsOf({ samplesIn, response, groups }: ClassedStudy): RateWithPriors {
  const periods = samplesIn.length;
  const logCatches = samplesIn.map((samples, k) =>
    Math.log((0.5 + sum(groups.map(({ captures }) => captures[k]))) / samples),
  );
  const centre = mean(logCatches);
  const spread = Math.sqrt(sum(logCatches.map((each) => (each - centre) ** 2)) / (periods - 1));
  const frame = groupFrame([...samplesIn.keys()], [], groups.length, response ? 2 : 1);
  const effect = { mean: 0, sd: EFFECT_SD };
  return rateWithPriors(frame, { over: "samples", link: LOG }, [
    { name: "intercept", prior: { mean: 0, sd: INTERCEPT_SD } },
    factorTerm("time", periods > 1 ? Math.max(MIN_TIME_SD, spread) : 0, "sample", periods),
    factorTerm(RESPONSE_TERM, response ? EFFECT_SD : 0, "variant", 2, (variant) => variant === 1),
    ...groups[0].values.map((_, c) => ({
      name: `attribute ${c + 1}`,
      prior: effect,
      variable: { along: "profile" as const, values: groups.map(({ values }) => values[c]) },
    })),
  ]);
}

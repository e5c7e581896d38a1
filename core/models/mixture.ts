// Unequal catchability, as a mixture over classes. Each class divides the odds of capture by its own ratio.
import { gaussHermite } from "../numerics/gauss-hermite.ts";
import { estimate, mapLimits, noEstimate } from "../numerics/intervals.ts";
import { sumOver, zeros } from "../numerics/sums.ts";
import type { Estimate } from "../result/result.ts";
import type { ModelFit } from "./fit.ts";
import { type Parameter, plainParameter, unitNear } from "./parameter.ts";
import type { ParameterWithPrior } from "./priors.ts";
import { coordinateLimits, snapToBound } from "./profile.ts";

export type Heterogeneity = "none" | "normal" | "two-class";

export interface Mixture {
  size: number;
  /** Add these to the model's parameters. */
  parameters: Parameter[];
  /** Their coordinates, for each search. */
  starts: number[][];
  /** Each class's share of the animals. */
  weights: Float64Array;
  /** The family adds the derivatives with respect to the weights here. */
  byWeight: Float64Array;
  /** A class's capture probability, when that of the formula is p. */
  chance(p: number, c: number): number;
  /** Takes the derivative with respect to `chance(p, c)`, and returns its part of that with respect to p. */
  chainChance(p: number, c: number, byChance: number): number;
  mean(p: number): number;
  coefficients(fit: ModelFit, confidence: number): Record<string, Estimate>;
}

/** Measured on the snowshoe hares: 20 nodes were up to 0.2% off in the population, and 61 were enough. */
const NODES = 61;
/** Nodes with less weight than this change no likelihood. */
const MIN_WEIGHT = 1e-14;
/** Past a standard deviation of 4, most animals are never or always caught, and the nodes are too far apart. */
const MAX_VARIANCE = 16;
/** Added to the variance, so that the derivative with respect to it can be found at 0. */
const MIN_VARIANCE = 1e-6;
/** The odds of the easier class are at most the reciprocal of this times those of the other. */
const MIN_RATIO = 1e-8;

interface Classes {
  weights: Float64Array;
  ratios: Float64Array;
  byWeight: Float64Array;
  byRatio: Float64Array;
}

type Kind = Pick<Mixture, "parameters" | "starts" | "coefficients">;

/** A parameter's one coordinate through a monotonic function, with its profile interval. */
function transformed(
  fit: ModelFit,
  parameter: Parameter,
  confidence: number,
  f = (x: number): number => x,
  slope = (_: number): number => 1,
): Estimate {
  const j = fit.objective.offsetOf(parameter);
  const { value, se } = snapToBound(fit, j);
  if (!fit.linear(value, zeros(fit.x.length).with(j, 1)).identifiable) return noEstimate();
  return estimate(f(value), se * slope(value), mapLimits(coordinateLimits(fit, j, confidence), f));
}

/** The logit of capture is normal among animals. The coordinate is its variance. */
function logitNormal({ ratios, byRatio }: Classes, nodes: number[]): Kind {
  let sd = 0;
  const variance: Parameter = {
    ...plainParameter([0.6], 0, MAX_VARIANCE),
    byReal: byRatio,
    set([v]) {
      sd = Math.sqrt(Math.max(v + MIN_VARIANCE, 0));
      ratios.set(nodes.map((node) => Math.exp(-sd * node)));
    },
    chain: (into) => into.set([-sumOver(nodes.length, (c) => byRatio[c] * ratios[c] * nodes[c]) / (2 * sd)]),
  };
  const ofVariance = (v: number): number => (v < MAX_VARIANCE ? Math.sqrt(v) : Number.POSITIVE_INFINITY);
  return {
    parameters: [variance],
    starts: [[0.5]],
    coefficients: (fit, confidence) => ({
      sd: transformed(fit, variance, confidence, ofVariance, (v) => 0.5 / Math.sqrt(v)),
    }),
  };
}

/** The formula describes the class that is harder to catch. The coordinates are the other's share and ratio. */
function twoClasses({ weights, ratios, byWeight, byRatio }: Classes): Kind {
  const share: Parameter = {
    ...plainParameter([0.37], 0, 1, (at) => unitNear(Math.min(at, 1 - at))),
    byReal: byWeight,
    set: ([w]) => weights.set([1 - w, w]),
    chain: (into) => into.set([byWeight[1] - byWeight[0]]),
  };
  const ratio: Parameter = {
    ...plainParameter([0.23], MIN_RATIO, 1, unitNear),
    byReal: byRatio,
    set: ([r]) => ratios.set([1, r]),
    chain: (into) => into.set([byRatio[1]]),
  };
  const logOdds = (r: number): number => (r > MIN_RATIO ? -Math.log(r) : Number.POSITIVE_INFINITY);
  return {
    parameters: [share, ratio],
    // Such a likelihood often has a peak for a few very catchable animals, and another for an even split.
    starts: [
      [0.4, 0.25],
      [0.05, 0.03],
      [0.8, 0.1],
    ],
    coefficients: (fit, confidence) => ({
      share: transformed(fit, share, confidence),
      logOddsRatio: transformed(fit, ratio, confidence, logOdds, (r) => 1 / r),
    }),
  };
}

const rules = new Map<number, ReturnType<typeof gaussHermite>>();

function quadrature(size: number): { nodes: number[]; shares: number[] } {
  const rule = rules.get(size) ?? gaussHermite(size).filter(({ weight }) => weight > MIN_WEIGHT);
  rules.set(size, rule);
  return { nodes: rule.map(({ node }) => node), shares: rule.map(({ weight }) => weight) };
}

function mixtureFrom<Own extends Kind>(
  shares: number[],
  kindOf: (classes: Classes) => Own,
): Own & Omit<Mixture, keyof Kind> {
  const size = shares.length;
  const weights = Float64Array.from(shares);
  const ratios = new Float64Array(size).fill(1);
  const [byWeight, byRatio] = [new Float64Array(size), new Float64Array(size)];
  const chance = (p: number, c: number): number => (size === 1 ? p : p / (p + (1 - p) * ratios[c]));
  return {
    ...kindOf({ weights, ratios, byWeight, byRatio }),
    size,
    weights,
    byWeight,
    chance,
    chainChance(p, c, byChance) {
      if (size === 1) return byChance;
      const scaled = byChance / (p + (1 - p) * ratios[c]) ** 2;
      byRatio[c] -= scaled * p * (1 - p);
      return scaled * ratios[c];
    },
    mean: (p) => sumOver(size, (c) => weights[c] * chance(p, c)),
  };
}

const NO_COEFFICIENTS: Omit<Kind, "parameters"> = { starts: [[]], coefficients: () => ({}) };

/** The engine keeps the weights and chances up to date, and chains the derivatives, through `parameters`. */
export function mixtureOf(kind: Heterogeneity): Mixture {
  if (kind === "none") return mixtureFrom([1], () => ({ ...NO_COEFFICIENTS, parameters: [] }));
  if (kind === "two-class") return mixtureFrom([1, 1], twoClasses);
  const { nodes, shares } = quadrature(NODES);
  return mixtureFrom(shares, (classes) => logitNormal(classes, nodes));
}

/** The logit-normal mixture whose standard deviation is `sd`. A prior that keeps it small lets a few nodes serve. */
export function mixtureWithPrior(
  size: number,
  sd: ParameterWithPrior,
): Omit<Mixture, "parameters"> & { parameters: ParameterWithPrior[] } {
  const { nodes, shares } = quadrature(size);
  return mixtureFrom(shares, ({ ratios, byRatio }) => {
    const parameter: ParameterWithPrior = {
      ...sd,
      byReal: byRatio,
      set(x) {
        sd.set(x);
        for (let c = 0; c < nodes.length; c++) ratios[c] = Math.exp(-sd.real[0] * nodes[c]);
      },
      chain(into) {
        sd.byReal[0] = -sumOver(nodes.length, (c) => byRatio[c] * ratios[c] * nodes[c]);
        sd.chain(into);
      },
    };
    return { ...NO_COEFFICIENTS, parameters: [parameter] };
  });
}

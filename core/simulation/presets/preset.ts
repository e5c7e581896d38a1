// Presets are plain data. Nothing here reaches zod or the catalogue, so a browser may import it.
import type { ReferenceId } from "../../methods/definition/references.ts";
import type { ExpectedBiasInput } from "../expected-bias.ts";
import type { SimulationInput } from "../simulate.ts";

/** One figure of a run's answer, beside the paper's. */
export interface PresetMetric {
  label: string;
  /** Where it stands in the answer, dotted. */
  path: string;
  /** What to multiply it by to reach the paper's units. The default is 1. */
  scale?: number;
  /** Null where the paper prints none, or our copy has lost it. */
  printed: number | null;
  /** Why this one figure differs from ours. */
  note?: string;
}

export type PresetRun = {
  label: string;
  metrics: PresetMetric[];
  /** Its place in a figure of the paper. */
  plot?: { panel: string; series: string; x: number };
} & (
  | { route: "simulate"; input: SimulationInput }
  | { route: "expected-bias"; input: ExpectedBiasInput }
  | { route: "jackson-median"; input: { marked: number; caught: number[]; recaptured: number[] } }
);

export interface Preset {
  id: string;
  title: string;
  reference: ReferenceId;
  summary: string;
  /** How near our figures come to the printed ones that have no note; null where the paper gives too little to match. */
  within: number | null;
  /** Where each printed figure is the mean of only a few simulated studies: how many. */
  printedReplicates?: number;
  /** What the paper leaves out, and what was chosen in its place. */
  note: string;
  runs: PresetRun[];
}

/** Our value of a metric, in the paper's units. */
export function figureFor({ path, scale = 1 }: PresetMetric, answer: unknown): number | null {
  const value = path
    .split(".")
    .reduce((node, key) => (node as Record<string, unknown> | undefined)?.[key], answer);
  return typeof value === "number" ? value * scale : null;
}

export function monteCarloErrorFor(metric: PresetMetric, answer: unknown): number | null {
  const error = figureFor({ ...metric, path: metric.path.replace(/\w+$/, "monteCarloError.$&") }, answer);
  return error && Math.abs(error);
}

/** The normal quantile for 95%, written out so that the browser need not load the distributions. */
const Z_95 = 1.96;

/** The range in which a mean of as few studies as the paper's would fall 95 times in 100, if our settings were its own. */
export function chanceRangeFor(
  { printedReplicates }: Preset,
  metric: PresetMetric,
  answer: unknown,
): [least: number, most: number] | null {
  const [ours, error] = [figureFor(metric, answer), monteCarloErrorFor(metric, answer)];
  if (!printedReplicates || ours === null || error === null) return null;
  const { replicates } = answer as { replicates: number };
  const margin = Z_95 * error * Math.sqrt(replicates / printedReplicates);
  return [ours - margin, ours + margin];
}

/** The path to a figure of the population, for one of a simulation's methods. */
export function ofPopulation(method: number, figure: string): string {
  return `results.${method}.quantities.population.${figure}`;
}

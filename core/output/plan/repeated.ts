import type { Effort, RepeatedPlan } from "../../advice/plan-repeated.ts";
import type { Point } from "../../result/result.ts";
import { formatPercent, formatRounded } from "../../text/numbers.ts";
import { formatCount } from "../../text/wording.ts";
import { formatShare, formatWithError } from "../simulation/format-figures.ts";
import { tableOf } from "../views/cells.ts";
import type { PlanView } from "./view.ts";

function animals(mean: number): string {
  return formatRounded(mean, mean >= 10);
}

function pointOf({ caughtPerSample, chance }: Effort): Point {
  return { x: caughtPerSample, y: 100 * chance };
}

function wordsFor(plan: RepeatedPlan, title: string): Pick<PlanView, "headline" | "detail"> {
  const { needed, scenario, curve, precision, confidence, replicates } = plan;
  const within = `within ±${formatPercent(precision)} of the truth`;
  if (!needed) {
    const best = curve.reduce((most, effort) => (effort.chance > most.chance ? effort : most));
    return {
      headline: `No effort that was tried brings ${title} ${within} ${formatPercent(confidence)} of the time.`,
      detail: `The best was ${formatShare(best.chance)}, with about ${animals(best.caughtPerSample)} caught in each sample. Try another method or number of samples, or accept a less precise estimate.`,
    };
  }
  const { caughtPerSample, captureProbability, marked, expectedRecaptures, chance, monteCarloError } = needed;
  const samples = scenario?.design === "repeated" && scenario.occasions;
  return {
    headline: `Catch about *${formatCount(Math.ceil(caughtPerSample))}* in each of ${samples} samples. ${title} will come ${within} about ${formatShare(chance)} of the time.`,
    detail:
      `That is a capture probability of ${captureProbability}. Expect to mark about ${animals(marked)} animals, and to make ${animals(expectedRecaptures)} recaptures. ` +
      `The chance is ${formatWithError(chance, monteCarloError, 100)}%, from ${formatCount(replicates)} simulated studies.`,
  };
}

/** `title` and `options` are the method's. */
export function repeatedView(plan: RepeatedPlan, title: string, options?: object): PlanView {
  const { needed, scenario, curve, method, precision, confidence, replicates } = plan;
  const heading = `The chance of coming within ±${formatPercent(precision)}`;
  const target = [curve[0], ...curve.slice(-1)].map((effort) => ({
    ...pointOf(effort),
    y: 100 * confidence,
  }));
  return {
    ...wordsFor(plan, title),
    basis: `from ${formatCount(replicates)} simulated studies at each effort`,
    chart: {
      title: heading,
      x: { label: "Caught in each sample", scale: "log" },
      y: { label: "Chance, %" },
      layers: [
        { mark: "line", label: title, points: curve.map(pointOf) },
        { mark: "dots", label: title, points: curve.map(pointOf) },
        ...(needed
          ? [{ mark: "dots" as const, label: "The plan, run afresh", points: [pointOf(needed)] }]
          : []),
        { mark: "line", label: "Target", points: target },
      ],
    },
    table: tableOf(heading, curve, {
      "Capture probability": (effort) => effort.captureProbability,
      "Caught in each sample": (effort) => effort.caughtPerSample,
      Marked: (effort) => effort.marked,
      Recaptures: (effort) => effort.expectedRecaptures,
      "Chance, %": (effort) => formatWithError(effort.chance, effort.monteCarloError, 100),
    }),
    ...(scenario && {
      study: { scenario, methods: [{ method, ...options }], confidence },
    }),
  };
}

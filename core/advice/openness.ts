// Is the population open? Each sign of it has another cause that looks the same: unequal catchability looks like
// losses and gains, and trap-happy animals look like gains and short spans. So it takes losses and short spans
// together to show it. Where the signs are mixed or weak, the dates decide, or else the user is asked.
import { findMethod } from "../methods/catalogue.ts";
import { formatPValue } from "../methods/checks/format-p-value.ts";
import { zCritical } from "../numerics/distributions.ts";
import { DAYS_IN_UNIT } from "../result/time-unit.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import { reverseTime } from "../study/reshape.ts";
import type { Study } from "../study/study.ts";
import { pluralize } from "../text/wording.ts";
import type { Answers } from "./answers.ts";
import type { Evidence, MethodOptions } from "./comparison.ts";
import { messagesOf, SIGNIFICANCE_LEVEL } from "./evidence.ts";
import type { MethodFits } from "./method-fits.ts";
import { type CandidateFit, rankByAic, tryFit } from "./models.ts";
import { spanPValue } from "./span-test.ts";

const SURVIVAL = "cormack-jolly-seber";
/** In standard errors. A judgement, stricter than 1.96 because several signs are looked for. */
export const CLEARLY_BELOW_ONE = 2.5;
/** A judgement: finding no sign says little unless the data show that this share of the animals lasted the study. */
export const LEAST_LASTING = 1 / 3;
/** Judgements. Studies of closed populations usually take a week or two, and few populations stay closed for a season. */
export const CLOSED_WITHIN_DAYS = 14;
export const OPEN_BEYOND_DAYS = 90;

export interface Openness {
  open: boolean;
  /** What decided it. If nothing did, `open` is only the likelier case. */
  basis: "data" | "dates" | "undecided";
  /** Why, in sentences. It is empty if there was nothing to go on. */
  grounds: string;
  evidence: Evidence[];
}

const isClear = (z = 0): boolean => z > CLEARLY_BELOW_ONE;

/** By how many standard errors the survival rate is below 1. Undefined if there is no fit. */
function shortfall(fit: CandidateFit | undefined): number | undefined {
  const rate = fit?.pointEstimates().survivalRate;
  if (typeof rate?.value !== "number") return undefined;
  return rate.se ? (1 - rate.value) / rate.se : 0;
}

/** The lower 95% limit of the share of the animals that lasted the whole study. */
function lastingAtLeast(fit: CandidateFit | undefined): number {
  const { estimates, occasions = [], confidence } = fit?.finish() ?? {};
  const { value, lower } = estimates?.survivalRate ?? {};
  if (!value || !lower || !confidence) return 0;
  // The limit is rescaled, so that the advice does not change with the confidence that was asked for.
  const rate = value * (lower / value) ** (zCritical(1 - SIGNIFICANCE_LEVEL) / zCritical(confidence));
  return rate ** (occasions[occasions.length - 1].time - occasions[0].time);
}

function survivalFit(options: MethodOptions, study: Study): CandidateFit | undefined {
  const fit = tryFit(findMethod(SURVIVAL), options, { study, warnings: [] }, 1 - SIGNIFICANCE_LEVEL);
  return "pointEstimates" in fit ? fit : undefined;
}

/** Animals that come back to the traps for one sample seem to die soon after. So that is allowed for, if AIC finds it. */
function withBriefResponse(fit: CandidateFit, study: Study): CandidateFit {
  if (!isClear(shortfall(fit))) return fit;
  const captureModel = `${fit.options.captureModel === "time" ? "time + " : ""}caughtLast`;
  const responding = survivalFit({ ...fit.options, captureModel }, study);
  const rateOf = ({ pointEstimates }: CandidateFit): number => pointEstimates().survivalRate?.value ?? 0;
  if (!responding?.converged || rateOf(responding) <= rateOf(fit)) return fit;
  return rankByAic([fit, responding], {}).chosen;
}

interface Signs {
  losses?: number;
  gains?: number;
  /** The p-value of the spans. */
  spans?: number;
}

function evidenceOf({ losses, gains, spans }: Signs): Evidence[] {
  const evidence: Evidence[] = [];
  const add = (found: boolean, method: string | null, yes: string, no: string): number =>
    evidence.push({ question: "open", found, message: found ? yes : no, method });
  if (spans !== undefined) {
    const than = `closer together than in a closed population (${formatPValue(spans)}).`;
    add(
      spans < SIGNIFICANCE_LEVEL,
      null,
      `Each animal's captures lie ${than}`,
      `Each animal's captures lie no ${than}`,
    );
  }
  if (losses !== undefined) {
    add(
      isClear(losses),
      SURVIVAL,
      "Marked animals seem to disappear: their survival is clearly below 1.",
      "The survival of marked animals is not clearly below 1.",
    );
  }
  if (gains !== undefined) {
    add(
      isClear(gains),
      SURVIVAL,
      "New animals seem to appear: more are caught for the first time than the earlier samples could have missed.",
      "The animals caught for the first time could all have been missed by the earlier samples.",
    );
  }
  return evidence;
}

/** `doubt` says why the signs do not settle it. It is empty if there are none to read. */
function readSigns(
  { losses, gains = 0, spans }: Signs,
  { trapResponse, equalCatchability }: Answers,
  rulesOutHeavyLosses: () => boolean,
): { open: boolean; doubt?: string } {
  const shortSpans = (spans ?? 1) < SIGNIFICANCE_LEVEL;
  if (isClear(losses)) {
    if (shortSpans || spans === undefined || equalCatchability) return { open: true };
    // Unequal catchability looks the same in both directions of time, so losses alone are likelier to be real.
    const doubt = "Animals that differ in catchability would look the same in a closed population.";
    return { open: gains < 1, doubt };
  }
  if (shortSpans && trapResponse === false && isClear(gains)) return { open: true };
  if (shortSpans || isClear(gains)) {
    // Trap-happy animals give no sign of losses, so a hint of those, in step with the gains, suggests turnover.
    const open = shortSpans && (losses ?? 0) > Math.max(1.5, gains / 2);
    return { open, doubt: "Trap-happy animals could look the same in a closed population." };
  }
  if (rulesOutHeavyLosses()) return { open: false };
  const doubt = losses === undefined ? "" : "The recaptures are too few to rule out heavy losses.";
  return { open: false, doubt };
}

export function opennessOf(answers: Answers, methodFits: MethodFits, { study, table }: ParsedData): Openness {
  const { times = [], timeUnit } = study ?? table;
  const duration = times[times.length - 1] - times[0];
  // Capture is let vary where it can, lest falling catches be taken for deaths.
  const steady = methodFits.models
    .get(SURVIVAL)
    ?.filter(({ options }) => options.survivalModel === "constant");
  const plain = steady?.find(({ options }) => options.captureModel === "time") ?? steady?.[0];
  const fit = plain && study ? withBriefResponse(plain, study) : plain;
  const p = study && fit ? spanPValue(study) : Number.NaN;
  const signs = {
    losses: shortfall(fit),
    // With time run backwards, an arrival is a death.
    gains: shortfall(fit && study && survivalFit(fit.options, reverseTime(study))),
    spans: Number.isNaN(p) ? undefined : p,
  };
  const evidence = evidenceOf(signs);
  const { open, doubt } = readSigns(signs, answers, () => lastingAtLeast(steady?.[0]) > LEAST_LASTING);

  const found = messagesOf(evidence, "open", true);
  const shown = open || (doubt && found.length > 0) ? found : messagesOf(evidence, "open", false);
  const grounds = [...shown, ...(doubt ? [doubt] : [])].join(" ");
  if (doubt === undefined) return { open, basis: "data", grounds, evidence };

  const days = timeUnit ? Math.round(duration * DAYS_IN_UNIT[timeUnit]) : Number.NaN;
  if (!(days <= CLOSED_WITHIN_DAYS || days >= OPEN_BEYOND_DAYS))
    return { open, basis: "undecided", grounds, evidence };
  const isLong = days >= OPEN_BEYOND_DAYS;
  const byDates = `The samples span ${pluralize(days, "day")}, in which ${isLong ? "most populations gain or lose animals" : "few animals enter or leave, unless their lives are as short as an insect's"}.`;
  return { open: isLong, basis: "dates", grounds: `${grounds} ${byDates}`.trim(), evidence };
}

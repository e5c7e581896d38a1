// What the tests and the likelihoods say to the questions that choose a method. No rule here depends on
// the user's confidence level, so a recommendation does not change with it.
import { pText } from "../methods/checks/p-text.ts";
import { spoken } from "../report/numbers.ts";
import type { Estimate } from "../result.ts";
import type { Evidence, ModelRow } from "./comparison.ts";
import { AIC_MARGIN } from "./models.ts";
import type { Trials } from "./trials.ts";

const LEVEL = 0.05;
/** Unequal catchability also lowers apparent survival a little, so it must be this many SEs below 1. */
const CLEARLY_BELOW_ONE = 3;

function statistic({ fits }: Trials, method: string, name: string): number | undefined {
  return fits.get(method)?.result.statistics[name] ?? undefined;
}

function modelsOf({ aicTables }: Trials, method: string): ModelRow[] {
  return aicTables.find((table) => table.method === method)?.models ?? [];
}

/** How much lower the AIC is of the best model with this option than of the best without it. */
function advantage(models: readonly ModelRow[], option: string, value: string): number | undefined {
  const [having, lacking] = [true, false].map((has) =>
    models.find(({ options }) => (options[option] === value) === has),
  );
  return having && lacking && lacking.aic - having.aic;
}

function closure(trials: Trials): Evidence | undefined {
  const method = "closure-test";
  const p = statistic(trials, method, "pValue");
  if (p === undefined) return undefined;
  const found = p < LEVEL;
  const message = found
    ? `The closure test finds that animals arrived or left (${pText(p)}).`
    : `The closure test finds no sign that animals arrived or left (${pText(p)}).`;
  return { question: "open", found, message, method };
}

const shortfall = ({ value, se }: Estimate): number => (value !== null && se ? (1 - value) / se : 0);

/** The closure test looks only at animals caught twice, and so misses much turnover that survival shows. */
function losses({ fits }: Trials): Evidence | undefined {
  const method = "cormack-jolly-seber";
  const result = fits.get(method)?.result;
  if (!result) return undefined;
  const steady = result.estimates.survivalRate;
  const rates = steady ? [steady] : result.occasions.flatMap(({ survival }) => survival ?? []);
  const found = rates.some((rate) => shortfall(rate) > CLEARLY_BELOW_ONE);
  const figure = steady?.value ? `, at ${spoken(steady.value, false)} a unit of time` : "";
  const message = found
    ? `Marked animals disappear: their survival is clearly below 1${figure}.`
    : "The survival of marked animals cannot be told from 1, so there is no sign of losses.";
  return { question: "open", found, message, method };
}

function fit(trials: Trials): Evidence | undefined {
  const method = "open-fit-test";
  const p = statistic(trials, method, "pValue");
  if (p === undefined) return undefined;
  const found = p < LEVEL;
  const message = found
    ? `The fit test finds that marked animals differ in their chance of being caught again (${pText(p)}).`
    : `The fit test finds no sign that marked animals differ in their chance of being caught again (${pText(p)}).`;
  return { question: "unequalCatchability", found, message, method };
}

/** Chao's estimate and the equal-catchability one agree, unless some animals are easier to catch. */
function spread({ fits }: Trials): Evidence | undefined {
  const method = "chao";
  const [bound, equal] = [method, "schnabel"].map((id) => fits.get(id)?.result.estimates.population);
  if (!bound?.value || !bound.se || !equal?.value) return undefined;
  const found = bound.value - equal.value > bound.se;
  const figures = `${spoken(bound.value, true)} against ${spoken(equal.value, true)}`;
  const message = found
    ? `Chao's estimate, which allows for unequal catchability, is more than its standard error above Schnabel's, which does not (${figures}).`
    : `Allowing for unequal catchability does not clearly raise the estimate: Chao's is ${figures} for Schnabel's.`;
  return { question: "unequalCatchability", found, message, method };
}

function trapResponse(trials: Trials): Evidence | undefined {
  const method = "closed-likelihood";
  const gain = advantage(modelsOf(trials, method), "model", "behaviour");
  if (gain === undefined) return undefined;
  const found = gain > AIC_MARGIN;
  const message = found
    ? `A model in which the first capture changes an animal's catchability fits best, by ${gain.toFixed(1)} in AIC.`
    : "A model in which the first capture changes an animal's catchability fits no better than those without.";
  return { question: "trapResponse", found, message, method };
}

function survivalVaries(trials: Trials): Evidence | undefined {
  const method = "cormack-jolly-seber";
  const gain = advantage(modelsOf(trials, method), "survivalModel", "time");
  if (gain === undefined) return undefined;
  const found = gain > AIC_MARGIN;
  const message = found
    ? `Survival that varies between samples fits better than steady survival, by ${gain.toFixed(1)} in AIC.`
    : "By AIC, steady survival fits as well as survival that varies between samples.";
  return { question: "survivalVaries", found, message, method };
}

type Rule = (trials: Trials) => Evidence | undefined;

function gathered(rules: Rule[], trials: Trials): Evidence[] {
  return rules.flatMap((rule) => rule(trials) ?? []);
}

export function evidenceOfOpenness(trials: Trials): Evidence[] {
  return gathered([closure, losses], trials);
}

/** Turnover looks like unequal catchability to a closed model, so each kind of population has its own rules. */
export function furtherEvidence(trials: Trials, open: boolean): Evidence[] {
  return gathered(open ? [fit, survivalVaries] : [fit, spread, trapResponse], trials);
}

// The chance of surviving from the start of a known-fate study, under a fitted model.

import * as z from "zod";
import { invalidInput } from "../../errors.ts";
import { field } from "../../input/fields.ts";
import { applyCall } from "../../models/apply-call.ts";
import { argumentOf, callOf } from "../../models/calls.ts";
import type { DeclaredModel, Derivation } from "../../models/family.ts";
import type { ModelFit } from "../../models/fit.ts";
import { predict } from "../../models/predict.ts";
import type { Rate } from "../../models/rate.ts";
import { type Covariates, isFactor, type Variable } from "../../models/variable.ts";
import { estimate, mapLimits, noEstimate } from "../../numerics/intervals.ts";
import { sumOver } from "../../numerics/sums.ts";
import type { Estimate } from "../../result/result.ts";
import { formatTime } from "../../result/units.ts";
import { msg } from "../../text/message.ts";
import { eachOverlap, type Intervals } from "./intervals.ts";
import { fromHazard } from "./product-limit.ts";

export const duration = field(
  z.number({ error: "a length of time above 0" }).gt(0).max(1e9),
  "number",
  "Period of survival",
  "The units of time over which to give the cumulative survival, such as the days from laying to hatching. The default is the whole study.",
).optional();

/** An estimate of a rate, as the chance of lasting for `time`. */
function power({ value, se, lower, upper, interval }: Estimate, time: number): Estimate {
  if (value === null) return noEstimate();
  const limits = { lower: lower ?? Number.NaN, upper: upper ?? Number.NaN, interval: interval ?? "" };
  const error = (se ?? Number.NaN) * time * value ** (time - 1);
  return estimate(
    value ** time,
    error,
    mapLimits(limits, (limit) => limit ** time),
  );
}

const isAge = ({ along, fromMarking }: Variable): boolean =>
  along === "profile and sample" && fromMarking === true;

/** The covariates of an animal that entered in the first interval, once it has been followed for `elapsed`. */
function aged({ variables }: Rate, covariates: Covariates, elapsed: number, initialAge: number): Covariates {
  const own = new Map(covariates).set("newlyMarked", Number(elapsed === 0));
  for (const { name, levels } of variables.filter(isAge)) {
    const [argument, call] = [argumentOf(name), callOf(name)];
    const age = Number((elapsed + (argument === "currentAge" ? initialAge : 0)).toFixed(8));
    own.set(argument, age);
    if (!levels || !call) continue;
    const classed = applyCall(call, { name: argument, along: "profile", values: [age] }, "survivalModel");
    own.set(name, levels.indexOf(classed.levels?.[classed.values[0]] ?? ""));
  }
  return own;
}

function youngest({ study }: Intervals, name?: string): number {
  const ages = study.attributes?.find((attribute) => attribute.name === name);
  return ages?.kind === "numeric" ? ages.values.reduce((a, b) => Math.min(a, b)) : 0;
}

/** Where survival depends on age, the animal grows older as the study goes on. */
export function cumulativeSurvival(
  fit: ModelFit,
  { data, rates: { survival }, frame, choices }: DeclaredModel<Intervals, "survival">,
  confidence: number,
): Derivation & { period: number } {
  const { firstStart, lastEnd } = data.totals;
  const { duration: period = lastEnd - firstStart, initialAge } = choices as {
    duration?: number;
    initialAge?: string;
  };
  const isConstant = survival.variables.every(({ along }) => along === "profile");
  if (!isConstant && period > (lastEnd - firstStart) * (1 + 1e-9)) {
    const message = msg`"duration" is ${period}, but the study lasted ${formatTime(lastEnd - firstStart)}. A rate that changes with time or age is not known beyond that, so choose a shorter period.`;
    throw invalidInput(message, { field: "duration" });
  }

  function overPeriod(covariates: Covariates): Estimate {
    const steps: { at(x: readonly number[]): number }[] = [];
    let isKnown = true;
    eachOverlap(data, firstStart, firstStart + period, (i, share) => {
      const own = aged(survival, covariates, frame.times[i] - frame.times[survival.samples[0]], first);
      isKnown &&= survival.variables.every(({ name, levels }) => !levels || own.get(name) !== -1);
      if (!isKnown) return;
      const prediction = predict(fit, survival, own, i);
      // A survival of 1 in an interval with no deaths adds no variance, as in Greenwood's formula.
      if (prediction.identifiable && prediction.estimator()().value === 1) return;
      steps.push({ at: (x) => prediction.at(x, share * frame.gaps[i]) });
    });
    if (!isKnown) return noEstimate();
    const [H] = fit.derive((x) => [-sumOver(steps.length, (i) => Math.log(steps[i].at(x)))]);
    if (H.value === Number.POSITIVE_INFINITY) return estimate(0);
    return H.identifiable ? fromHazard(H.value, Math.sqrt(H.variance), confidence) : noEstimate();
  }
  const first = youngest(data, initialAge);
  const hasGroups = survival.variables.some((variable) => isFactor(variable) && !isAge(variable));
  const known = new Map<string, Estimate>();

  return {
    period,
    amend(rates, covariates, place) {
      const { survivalRate } = rates.estimates;
      if (isConstant ? !survivalRate : place === 0 && hasGroups) return rates;
      // The classes of age in one group share its answer.
      const key = survival.variables
        .map((variable) => !isAge(variable) && covariates.get(variable.name))
        .join();
      const found =
        isConstant && survivalRate ? power(survivalRate, period) : (known.get(key) ?? overPeriod(covariates));
      known.set(key, found);
      return { ...rates, estimates: { ...rates.estimates, cumulativeSurvival: found } };
    },
  };
}

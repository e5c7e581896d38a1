import { formatPercent } from "../text/numbers.ts";
import type { Estimate } from "./result.ts";

/** The names that are not already the words of a textbook. The manual's page on results explains every name. */
const NAMES: Record<string, string> = {
  poisson: "Poisson",
  profile: "profile likelihood",
  t: "Student's t",
  "log-t": "t on a log scale",
  "logit-t": "t on a logit scale",
  "arcsine-t": "t on an arcsine scale",
  "reciprocal-t": "t on 1/N",
  "combined-score": "score limits combined",
  fieller: "Fieller's method",
  summed: "the groups' errors combined",
  mover: "two errors combined",
  "log-normal-difference": "difference of log-normals",
  ellipse: "joint confidence region",
  "mean-of-limits": "mean of the samples' limits",
  "known-alive": "animals known alive",
};

/** An estimate's `interval` in words for a reader. */
export function intervalName(interval: string): string {
  return NAMES[interval] ?? interval;
}

/** In place of an interval, for a value that the user has fixed. Both limits are that value. */
export const FIXED = "fixed";

/** The limits of a Bayesian method, which are quantiles of a posterior distribution and not confidence limits. */
export const CREDIBLE = "credible";

/** "95% interval", or "95% credible interval" if every one of these that has limits is Bayesian. */
export function intervalLabel(
  confidence: number,
  estimates: readonly (Pick<Estimate, "interval"> | undefined)[],
): string {
  const kinds = new Set(estimates.flatMap((estimate) => estimate?.interval ?? []));
  return `${formatPercent(confidence)} ${kinds.size === 1 && kinds.has(CREDIBLE) ? "credible " : ""}interval`;
}

/** "confidence intervals (exact; log-normal)" or "credible intervals", for a methods paragraph. `describe` words one kind. */
export function intervalsPhrase(kinds: readonly string[], describe = intervalName): string {
  const others = kinds.filter((kind) => kind !== CREDIBLE);
  return [
    others.length < kinds.length && "credible intervals",
    others.length > 0 && `confidence intervals (${others.map(describe).join("; ")})`,
  ]
    .filter(Boolean)
    .join(" and ");
}

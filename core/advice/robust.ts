// The comparison of a study whose samples fall in clusters. The robust design takes the samples as they are, and
// every other method takes each cluster as one sample.
import { RecaptureError, tooLarge } from "../errors.ts";
import { findMethod } from "../methods/catalogue.ts";
import { WorkAllowance } from "../numerics/work.ts";
import { formatCount, formatList } from "../text/wording.ts";
import type { Answers } from "./answers.ts";
import type { Clusters } from "./clusters.ts";
import type { MethodOptions } from "./comparison.ts";
import {
  type CandidateFit,
  type ChosenFit,
  type MethodFit,
  rankByAic,
  tryFit,
  withOverdispersion,
} from "./models.ts";

export const ROBUST = "robust-design";

/**
 * Each option's values, the default first, with what it means to have chosen one. No model gives the sessions one capture
 * probability: AIC favours that in sparse studies, and a change of effort then becomes a trend.
 */
const STEPS: Record<string, Record<string, string>> = {
  captureModel: {
    session: "",
    time: "the capture probability differs between the samples of a session",
    "session + caughtBefore": "capture changes an animal's behaviour for the rest of the session",
  },
  survivalModel: {
    constant: "",
    time: "survival varies between sessions",
    newlyMarked: "newly marked animals survive or stay differently from the rest",
  },
  emigration: {
    none: "",
    random: "animals are sometimes away for a session",
    markov: "animals are sometimes away, and their return depends on having been away",
  },
  heterogeneity: { none: "", normal: "some animals may be easier to catch than others" },
};

/** In seconds of counted work. Judgements: the search and the intervals together leave a third of a request's limit for the other methods. */
const WORK = { oneModel: 2, search: 6, intervals: 4, withHeterogeneity: 3.4 };
const TOO_COSTLY = "It would take too long within a comparison. Run it by itself.";
const SEARCH_CUT_SHORT =
  "The study is too large for every model to be tried here, so the interval may not allow for unequal catchability, a trap response or temporary emigration. The robust design can be run by itself with each of these.";

/**
 * AIC often misses heterogeneity that is enough to make the intervals fail, but always allowing for it doubles their
 * width. So the model keeps it unless the open average, which follows each animal through all the samples, gives it
 * less weight than this: odds of 2 to 1 against. At even odds, the intervals of some simulated studies covered only 87%.
 */
export const MIN_HETEROGENEITY_WEIGHT = 1 / 3;

/**
 * If the 95% interval of σ reaches past this, the largest that the closed average allows, the data set no useful limit
 * to the animals that are hardly ever caught. In sparse simulated studies the upper limit was then 20 times the truth.
 */
export const MAX_HETEROGENEITY_SD = 2;
const ASSUMES_EQUAL =
  "The recaptures are too few to measure differences in catchability, so these intervals assume that there are none. If there are, the estimates are too low.";

/** The values of each option that the answers leave, the first to be tried first. Without `unequal`, AIC decides that. */
function choicesUnder({ pooled }: Clusters, answers: Answers, unequal?: boolean): Record<string, string[]> {
  const all = (name: string): string[] => Object.keys(STEPS[name]);
  const sessions = pooled.study.times.length;
  const { survivalSteady, trapResponse } = answers;
  return {
    captureModel: all("captureModel").filter(
      (formula) => trapResponse === undefined || trapResponse === formula.includes("caughtBefore"),
    ),
    survivalModel:
      survivalSteady === undefined
        ? all("survivalModel")
        : [survivalSteady || sessions < 3 ? "constant" : "time"],
    emigration: all("emigration"),
    heterogeneity: unequal === undefined ? all("heterogeneity") : [unequal ? "normal" : "none"],
  };
}

const firstOf = (choices: Record<string, string[]>): MethodOptions =>
  Object.fromEntries(Object.entries(choices).map(([name, [value]]) => [name, value]));

/**
 * Tries every change of one option, moves to the best, and repeats. Emigration, a trap response and unequal
 * catchability imitate each other, so whichever was tried first would win if they were taken in turn.
 */
function searchModels(
  choices: Record<string, string[]>,
  fit: (options: MethodOptions) => CandidateFit | RecaptureError,
): CandidateFit[] | RecaptureError {
  let best = firstOf(choices);
  const first = fit(best);
  if (first instanceof RecaptureError) return first;
  const fits = new Set([first]);
  for (let known = 0; known < fits.size; ) {
    known = fits.size;
    for (const [name, values] of Object.entries(choices)) {
      for (const value of values) {
        const next = fit({ ...best, [name]: value });
        if (!(next instanceof RecaptureError) && next.converged) fits.add(next);
      }
    }
    best = rankByAic([...fits], {}).chosen.options;
  }
  return [...fits];
}

/** Finds the robust design's model under any answers. All the searches share their fits, and one allowance of work. */
export function robustSearch(
  clusters: Clusters,
  confidence: number,
): (answers: Answers) => ChosenFit | RecaptureError {
  const [search, intervals] = [new WorkAllowance(WORK.search), new WorkAllowance(WORK.intervals)];
  const data = { study: clusters.study, warnings: [], reshaped: true };
  const attempt = (id: string, options: MethodOptions, level = confidence): CandidateFit | RecaptureError =>
    search.attempt(() => tryFit(findMethod(id), options, data, level), WORK.oneModel) ?? tooLarge(TOO_COSTLY);
  const tried = new Map<string, CandidateFit | RecaptureError>();
  function fit(options: MethodOptions): CandidateFit | RecaptureError {
    const key = JSON.stringify({ sessions: clusters.rule, ...options });
    const found = tried.get(key) ?? attempt(ROBUST, { sessions: clusters.rule, ...options });
    tried.set(key, found);
    return found;
  }

  /** How probable it is that the animals differ. Where the average cannot be fitted, the odds stay even. */
  function heterogeneityWeight({ equalCatchability }: Answers): number {
    if (equalCatchability === false) return 1;
    const average = attempt("open-average", { useAttributes: false });
    return average instanceof RecaptureError ? 0.5 : (average.statistics.heterogeneityWeight ?? 0.5);
  }

  function choose(
    answers: Answers,
    unequal: boolean | undefined,
    doubts: Pick<MethodFit, "ignoresHeterogeneity" | "cautions"> = {},
  ): ChosenFit | RecaptureError {
    const fits = searchModels(choicesUnder(clusters, answers, unequal), fit);
    if (fits instanceof RecaptureError) return fits;
    const { chosen: best, rows } = rankByAic(fits, {});
    const chosen = withOverdispersion(
      best,
      (options) => intervals.attempt(() => tryFit(findMethod(ROBUST), options, data, confidence)) ?? best,
    );
    // Some work is kept back for a model without heterogeneity, in case this one fails.
    const result = intervals.attempt(chosen.finish, unequal ? WORK.withHeterogeneity : WORK.intervals);
    if (!result) return tooLarge(TOO_COSTLY);
    const isDefault = (name: string, value: unknown): boolean => value === Object.keys(STEPS[name] ?? {})[0];
    const options = Object.fromEntries(
      Object.entries(chosen.options).filter(([name, value]) => !isDefault(name, value)),
    );
    return {
      fit: {
        options,
        result,
        ...doubts,
        ...((search.exceeded || intervals.exceeded) && { cautions: [SEARCH_CUT_SHORT] }),
      },
      rows,
    };
  }

  /** It is judged at 95%, and without ĉ, so that neither changes the model. */
  function limitsHeterogeneity({ options, result }: MethodFit): boolean {
    const { overdispersion, ...model } = options;
    const refit = confidence === 0.95 && !overdispersion ? undefined : attempt(ROBUST, model, 0.95);
    const usual = refit && "finish" in refit ? intervals.attempt(refit.finish) : undefined;
    return ((usual ?? result).coefficients?.heterogeneity?.sd.upper ?? Infinity) <= MAX_HETEROGENEITY_SD;
  }

  return (answers) => {
    if (answers.equalCatchability) return choose(answers, false);
    // The model to fall back on is fitted while there is still work to spare.
    fit(firstOf(choicesUnder(clusters, answers, false)));
    const weight = heterogeneityWeight(answers);
    const required = weight >= MIN_HETEROGENEITY_WEIGHT;
    const found = choose(answers, required || undefined);
    if (found instanceof RecaptureError) {
      if (!required) return found;
    } else if (!found.fit.options.heterogeneity || limitsHeterogeneity(found.fit)) return found;
    return choose(answers, false, {
      cautions: [ASSUMES_EQUAL],
      ignoresHeterogeneity: weight > 1 - MIN_HETEROGENEITY_WEIGHT,
    });
  };
}

export function robustReasons({ study, pooled }: Clusters, options: MethodOptions): string[] {
  const found = Object.entries(STEPS).flatMap(([name, values]) => values[String(options[name])] || []);
  return [
    `The ${formatCount(study.times.length)} samples fall in ${pooled.study.times.length} sessions. The robust design estimates each session's population from the recaptures within it, and survival from those between sessions.`,
    ...(found.length > 0 ? [`In the model that was chosen, ${formatList(found, "and")}.`] : []),
    "The other methods take each session as one sample.",
  ];
}

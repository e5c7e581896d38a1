// From a request to the options of each model in a ranking.

import { invalidInput } from "../../errors.ts";
import { nearestName } from "../../input/nearest.ts";
import type { Method } from "../../methods/definition/method.ts";
import { warning } from "../../methods/results/warnings.ts";
import { settingsFor } from "../../methods/runner/input.ts";
import { parseFormula, type Term, termKey } from "../../models/formula.ts";
import { checkModelLimit } from "../../models/limits.ts";
import type { Warning } from "../../result/result.ts";
import type { Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatList, quote } from "../../text/wording.ts";
import { formulaOptionsOf, isSecondary, offersTime, termsOptionOf } from "./fields.ts";
import { modelKey, sharedStrata } from "./model-options.ts";
import { modelSet } from "./model-set.ts";
import type { ModelOptions } from "./ranking.ts";

export interface RankingRequest extends Record<string, unknown> {
  models?: ModelOptions[];
  terms?: string[];
}

/** An entry is a formula, such as `sex * time`, unless it is the very name of a column. */
function termsIn(entries: readonly string[], field: string, study?: Study): Term[] {
  const names = [
    ...(study?.attributes ?? []).map(({ name }) => name),
    ...Object.keys(study?.sampleAttributes ?? {}),
  ];
  const terms = entries.flatMap((entry) =>
    names.includes(entry) ? [[entry]] : parseFormula(entry, field).terms,
  );
  return [...new Map(terms.map((term) => [termKey(term), term])).values()].sort(
    (a, b) => a.length - b.length,
  );
}

/** `free` are the formulas that were not given. A default, such as `state`, names terms that are always worth trying. */
function fromTerms(
  method: Method,
  request: RankingRequest,
  free: string[],
  defaults: ModelOptions,
  study?: Study,
): ModelOptions[] {
  const lists = free.map((option): [string, Term[]] => {
    const own = request[termsOptionOf(option)] as string[] | undefined;
    return [
      option,
      own
        ? termsIn(own, termsOptionOf(option), study)
        : termsIn(
            [
              String(defaults[option]),
              ...(request.terms ?? []),
              ...(offersTime(method, option) ? ["time"] : []),
            ],
            "terms",
            study,
          ),
    ];
  });
  return modelSet(new Map(lists));
}

function checkRequest(method: Method, request: RankingRequest, free: string[]): void {
  for (const [field, value] of Object.entries(request)) {
    if (value === undefined || !/terms$/i.test(field)) continue;
    if (request.models)
      throw invalidInput(msg`"${field}" is given as well as "models". Send one or the other.`, { field });
    if (field !== "terms" && !free.map(termsOptionOf).includes(field))
      throw invalidInput(
        msg`"${field}" cannot be used, because ${method.title} has no such formula, or it has been given.`,
        { field },
      );
  }
  // Anything else would change the data or the criterion from one model to the next.
  const allowed = Object.keys(method.options).filter((name) => name !== "overdispersion");
  for (const name of (request.models ?? []).flatMap(Object.keys)) {
    if (allowed.includes(name)) continue;
    const message = msg`A model cannot have ${quote(name)}. Did you mean "${nearestName(name, allowed)}"? Give what all the models share beside "models".`;
    throw invalidInput(message, { field: "models", value: name });
  }
}

function repeatWarnings(keys: readonly string[]): Warning[] {
  const repeats = keys.flatMap((key, m) =>
    keys.indexOf(key) < m ? `model ${m + 1} is the same as model ${keys.indexOf(key) + 1}` : [],
  );
  if (repeats.length === 0) return [];
  const message = msg`In "models", ${formatList(repeats, "and")}. Each was fitted and ranked once, since a repeat would double its weight. If you meant them to differ, check their options.`;
  return [warning("repeated-models", message)];
}

/** Each distinct model, with every formula spelt out. `shared` are the options that were given for all. */
export function candidateOptions(
  method: Method,
  request: RankingRequest,
  shared: ModelOptions,
  study?: Study,
): { candidates: ModelOptions[]; warnings: Warning[] } {
  const formulas = formulaOptionsOf(method);
  const free = formulas.filter((option) => shared[option] === undefined);
  checkRequest(method, request, free);
  const defaults = settingsFor(method, {});
  const base = { ...Object.fromEntries(formulas.map((name) => [name, defaults[name]])), ...shared };
  const varied = free.filter((option) => !isSecondary(method, option) || request[termsOptionOf(option)]);
  const models = (request.models ?? fromTerms(method, request, varied, defaults, study)).map((model) => ({
    ...base,
    ...model,
  }));

  // Likelihoods that count the animals of each stratum compare only when the strata are the same.
  const strata = "strata" in method.options ? sharedStrata(models, formulas, study) : [];
  for (const model of strata.length > 0 ? models : [])
    model.strata = [...new Set([...strata, ...[model.strata ?? []].flat()])];

  const keys = models.map((model) => modelKey(method, model, defaults));
  const candidates = models.filter((_, m) => keys.indexOf(keys[m]) === m);
  checkModelLimit("models", candidates.length, "models");
  return { candidates, warnings: request.models ? repeatWarnings(keys) : [] };
}

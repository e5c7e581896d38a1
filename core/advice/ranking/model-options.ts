// What the options of several models say together: which strata they need, and which models are the same.
import { rangeFrom } from "../../input/ranges.ts";
import type { Method } from "../../methods/definition/method.ts";
import { argumentOf, callOf, callText } from "../../models/calls.ts";
import { termKey, termsOf } from "../../models/formula.ts";
import type { Study } from "../../study/study.ts";
import { formulaOptionsOf } from "./fields.ts";
import type { ModelOptions } from "./ranking.ts";

/** A ranking has not yet validated a model's options, so an entry may be anything. */
function conditionsIn({ fixed }: ModelOptions): [name: string, values: unknown[]][] {
  return [fixed ?? []]
    .flat()
    .flatMap((entry) => Object.entries(Object(Object(entry).where)))
    .map(([name, values]) => [name, [values].flat()]);
}

function namesIn(model: ModelOptions, formulas: readonly string[]): string[] {
  return [
    ...formulas.flatMap((name) => termsOf(String(model[name])) ?? []).flat(),
    ...[model.strata ?? []].flat().map(String),
    ...conditionsIn(model).map(([name]) => name),
  ];
}

/** The lasting groups that any of the models tells apart, by its formulas, its strata or its fixed values. */
export function sharedStrata(models: readonly ModelOptions[], formulas: string[], study?: Study): string[] {
  const named = models.flatMap((model) => namesIn(model, formulas));
  const conditions = models.flatMap(conditionsIn);
  const sameFixed = new Set(models.map(fixedKey)).size === 1;
  return (study?.attributes ?? []).flatMap(({ name, kind }) => {
    const calls = named.flatMap((other) => callOf(other) ?? []).filter(({ variable }) => variable === name);
    const classes = calls.filter((call) => call.function === "cut" || call.function === "factor");
    if (kind === "categorical") return named.includes(name) || calls.length > 0 ? [name] : [];
    // Fixing a value for some numbers makes two classes, which the other models can only get from a function.
    const ranges = conditions
      .flatMap(([other, values]) => (other === name && !sameFixed ? values : []))
      .map(rangeFrom);
    const ends = ranges.flatMap((range) => (range ? [range.from, range.to] : [])).filter(Number.isFinite);
    const numbers = [...new Set(ends)].sort((a, b) => a - b).map(String);
    if (ranges.includes(undefined)) classes.push({ function: "factor", variable: name, numbers: [] });
    else if (ranges.length > 0) classes.push({ function: "cut", variable: name, numbers });
    return classes.map(callText);
  });
}

/** The same for any order of the entries, and for 7, "7" and [7]. */
function fixedKey({ fixed }: ModelOptions): string {
  const entries = [fixed ?? []].flat().map((entry) => {
    const where = conditionsIn({ fixed: entry }).map(([name, values]) => [name, values.map(String).sort()]);
    return JSON.stringify([Object(entry).parameter, Object(entry).value, where.sort()]);
  });
  return JSON.stringify([...new Set(entries)].sort());
}

/** Models with one key are the same model. */
export function modelKey(method: Method, model: ModelOptions, defaults: ModelOptions): string {
  const formulas = formulaOptionsOf(method);
  const names = namesIn(model, formulas);
  function keyOf(option: string): unknown {
    const value = model[option] ?? defaults[option];
    if (formulas.includes(option)) return termsOf(String(value))?.map(termKey).sort() ?? value;
    if (option === "initialAge") return names.map(argumentOf).includes("currentAge") && value;
    return option === "fixed" ? fixedKey(model) : value;
  }
  return JSON.stringify(Object.keys(method.options).map(keyOf));
}

// The strata of an average. Its models may class the animals in different ways, and not all the classes can occur together.
import { argumentOf, callOf } from "../../models/calls.ts";
import { termsOf } from "../../models/formula.ts";
import type { Frame } from "../../models/frame.ts";
import { checkModelLimit } from "../../models/limits.ts";
import { followsAnimals, isFactor, type Variable } from "../../models/variable.ts";
import type { Stratum } from "../../result/result.ts";
import { naturalOrder } from "../../text/wording.ts";
import type { FittedModel, ModelOptions } from "./ranking.ts";

type Attributes = Stratum["attributes"];

export interface CommonStratum {
  attributes: Attributes;
  /** The samples at which it has animals, where that depends on when they were marked. */
  samples?: ReadonlySet<number>;
  /** Whether its animals reach it only as the study ends, so that it has no survival. */
  startsNoInterval?: boolean;
}

export const agree = (a: Attributes, b: Attributes): boolean =>
  Object.keys(a).every((name) => !Object.hasOwn(b, name) || a[name] === b[name]);

type Factor = { frame: Frame; variable: Variable };

/** Each combination of levels that some animal has at some sample. */
function occurring(factors: readonly Factor[]): CommonStratum[] {
  if (factors.length === 0) return [{ attributes: {} }];
  const frames = [...new Set(factors.map(({ frame }) => frame))];
  const [samples, rows] = [
    Math.max(...frames.map(({ times }) => times.length)),
    frames[0].profileOf?.length ?? 1,
  ];
  // A model of tracks in which nothing varies with time has one interval for the whole study.
  const inFull = frames.filter(({ times }) => times.length === samples);
  const timed = factors.some(({ variable }) => variable.along !== "profile" || variable.fromMarking);
  const seen = new Set<string>();
  const found = new Map<string, CommonStratum & { samples?: Set<number> }>();
  for (let row = 0; row < rows; row++) {
    const profileIn = ({ profileOf }: Frame): number => profileOf?.[row] ?? 0;
    const profiles = frames.map(profileIn).join();
    if (seen.has(profiles)) continue;
    seen.add(profiles);
    const first = Math.max(...inFull.map((frame) => frame.spans?.first[profileIn(frame)] ?? 0));
    const until = Math.min(
      ...inFull.map((frame) => frame.spans?.until[profileIn(frame)] ?? frame.gaps.length),
    );
    for (let i = timed ? first : 0; i <= (timed ? Math.min(until, samples - 1) : 0); i++) {
      const codes = factors.map(
        ({ frame, variable: { along, values } }) =>
          values[along === "profile" ? profileIn(frame) : profileIn(frame) * samples + i],
      );
      if (codes.some(Number.isNaN)) continue;
      const stratum = found.get(codes.join()) ?? {
        attributes: Object.fromEntries(
          factors.map(({ variable: { name, levels = [] } }, f) => [name, levels[codes[f]]]),
        ),
        samples: timed ? new Set() : undefined,
        startsNoInterval: timed,
      };
      stratum.samples?.add(i);
      stratum.startsNoInterval &&= i === until;
      found.set(codes.join(), stratum);
    }
    checkModelLimit("strata", found.size, "strata");
  }
  return [...found.values()];
}

/** Every combination of the models' strata that occurs, in the order of their levels. */
export function commonStrata(
  fits: readonly FittedModel[],
  frameOf: (options: ModelOptions) => Frame | undefined,
): CommonStratum[] {
  const factors = new Map<string, Factor | undefined>();
  for (const { options, result } of fits) {
    const added = Object.keys(result.strata?.[0]?.attributes ?? {}).filter((name) => !factors.has(name));
    const frame = added.length > 0 ? frameOf(options) : undefined;
    for (const name of added) {
      const variable = frame?.variables.get(name);
      factors.set(
        name,
        frame && variable && isFactor(variable) && followsAnimals(variable) ? { frame, variable } : undefined,
      );
    }
  }
  const names = [...factors.keys()];
  if (names.length === 0) return [];
  // The other attributes, such as the state, come from the results.
  let joined = occurring([...factors.values()].filter((factor) => factor !== undefined));
  for (const { result } of fits) {
    joined = joined.flatMap((stratum) => {
      const own = (result.strata ?? []).filter(({ attributes }) => agree(attributes, stratum.attributes));
      if (own.length === 0) return stratum;
      return own.map(({ attributes }) => ({
        ...stratum,
        attributes: { ...stratum.attributes, ...attributes },
      }));
    });
    checkModelLimit("strata", joined.length, "strata");
  }
  function order(name: string, a: string, b: string): number {
    const levels = factors.get(name)?.variable.levels;
    return levels ? levels.indexOf(a) - levels.indexOf(b) : naturalOrder(a, b);
  }
  // A level that has no rate in any model, such as the last sample's cohort, makes no stratum.
  const all = fits.flatMap(({ result }) => result.strata ?? []);
  const reported = names.map((name) => new Set(all.flatMap(({ attributes }) => attributes[name] ?? [])));
  return joined
    .filter(({ attributes }) => names.every((name, n) => reported[n].has(attributes[name])))
    .map(({ attributes, ...rest }) => ({
      attributes: Object.fromEntries(names.map((name) => [name, attributes[name]])),
      ...rest,
    }))
    .sort(
      (a, b) => names.map((name) => order(name, a.attributes[name], b.attributes[name])).find(Boolean) ?? 0,
    );
}

/** These terms all follow the time that an animal has lived. */
const AGES = ["timeSinceMarking", "currentAge", "newlyMarked"];

const measureOf = (name: string): string => (AGES.includes(argumentOf(name)) ? AGES[0] : argumentOf(name));

const makesClasses = (name: string): boolean => /^(cut|factor)$/.test(callOf(name)?.function ?? "");

/**
 * For each model, whether it uses as a number what another model divides into classes. It gives its rate at one value
 * of that number, which is not the rate of each class.
 */
export function lacksClasses(models: readonly ModelOptions[], formulas: readonly string[]): boolean[] {
  const namesIn = (model: ModelOptions, option: string): string[] =>
    termsOf(String(model[option]))?.flat() ?? [];
  return models.map((model) =>
    formulas.some((option) => {
      const own = namesIn(model, option);
      const others = models
        .flatMap((other) => namesIn(other, option))
        .filter((name) => makesClasses(name) && !own.includes(name));
      return own.some((name) => !makesClasses(name) && others.map(measureOf).includes(measureOf(name)));
    }),
  );
}

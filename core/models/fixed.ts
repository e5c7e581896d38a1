// Values that the user holds a parameter at, everywhere or in some of its cells.
import * as z from "zod";
import { choicesOf, invalidInput } from "../errors.ts";
import { field } from "../input/fields.ts";
import { rangeFrom } from "../input/ranges.ts";
import { foldValue } from "../study/attributes.ts";
import { type MessageText, msg } from "../text/message.ts";
import { formatChoices, formatFew, quote } from "../text/wording.ts";
import { callOf, callText } from "./calls.ts";
import { type Frame, placeIn } from "./frame.ts";
import { MODEL_LIMITS } from "./limits.ts";
import { mapTerm, type TermData, type TermFinder } from "./terms.ts";
import { type Covariates, followsAnimals, type Variable, valueFor } from "./variable.ts";

const level = z.union([z.string().max(200), z.number()], { error: "a number or a word" });

const entry = z.strictObject(
  {
    parameter: z.string({ error: 'the name of a parameter, such as "capture"' }),
    where: z
      .record(
        z.string(),
        z.union([level, z.array(level).min(1).max(1000)], { error: "a value or a list of values" }),
        {
          error: 'terms with their values, such as {"time": 7}',
        },
      )
      .optional(),
    value: z.number({ error: "a number" }),
  },
  { error: 'a parameter and its value, such as {"parameter": "capture", "value": 0.9}' },
);

export type FixedEntry = z.output<typeof entry>;

export const fixedOption: z.ZodOptional<z.ZodArray<typeof entry>> = field(
  z.array(entry, { error: "a list of fixed values" }).max(MODEL_LIMITS.fixedValues),
  "json",
  "Fixed values",
  'Holds a parameter at a value that you know, as in [{"parameter": "capture", "where": {"time": 7}, "value": 0.9}]. A sample goes by its number, from 1, or by its year or date. Without "where", the value holds everywhere.',
).optional();

export interface FixedRange {
  holds(value: number): boolean;
  /** They follow the parameter's name. */
  words: string;
}

export const CHANCE: FixedRange = {
  holds: (value) => value >= 0 && value <= 1,
  words: "must be from 0 to 1",
};
export const ABOVE_ZERO: FixedRange = { holds: (value) => value > 0, words: "must be above 0" };

type Wanted = readonly (string | number)[];

export interface FixedRule {
  value: number;
  /** For messages. */
  label: string;
  /** A cell is fixed if each of these terms has one of its values there. */
  tests: { term: TermData; wanted: Wanted; asClasses?: true }[];
}

function refuseFixed(
  { label }: Pick<FixedRule, "label">,
  fault: MessageText,
  choices?: readonly string[],
): never {
  throw invalidInput(msg`"fixed" holds ${label}, but ${fault}`, {
    field: "fixed",
    ...(choices && { choices: choicesOf([...choices]) }),
  });
}

function matches({ levels, aliases }: Variable, wanted: string | number): (value: number) => boolean {
  const range = rangeFrom(wanted);
  const placeAmong = (names: readonly string[] = []): number =>
    names.findIndex((each) => foldValue(each) === foldValue(wanted));
  const place = Math.max(placeAmong(levels), placeAmong(aliases));
  if (levels && (place >= 0 || !range)) return (value) => value === place;
  const numberOf = (value: number): number => (levels ? Number(levels[value]) : value);
  if (range) return (value) => numberOf(value) >= range.from && numberOf(value) < range.to;
  return (value) => value === Number(wanted);
}

function matchesAny(variable: Variable, wanted: Wanted): (value: number) => boolean {
  const tests = wanted.map((each) => matches(variable, each));
  return (value) => tests.some((test) => test(value));
}

/** A number that follows the animals would be reported at its mean. As two classes, both of its rates are reported. */
function testOf(term: TermData, wanted: Wanted): FixedRule["tests"][number] {
  if (!term.isNumeric || !followsAnimals(term)) return { term, wanted };
  const name = `${term.name} is ${wanted.join(" or ")}`;
  const classes = mapTerm(term, name, false, (variable) => {
    const test = matchesAny(variable, wanted);
    const values = Array.from(variable.values, (value) =>
      Number.isNaN(value) ? value : Number(test(value)),
    );
    return { ...variable, name, levels: ["no", "yes"], values, of: undefined };
  });
  return { term: classes, wanted: ["yes"], asClasses: true };
}

export function fixedRule(
  { parameter, where = {}, value }: FixedEntry,
  range: FixedRange,
  termNamed: TermFinder,
): FixedRule {
  const pairs = Object.entries(where).map(([name, values]) => {
    const call = callOf(name);
    return { name: call ? callText(call) : name, wanted: [values].flat() };
  });
  const place = pairs.map(({ name, wanted }) => `${quote(name)} is ${formatChoices(wanted.map(String))}`);
  const label = `${parameter} at ${value}${pairs.length > 0 ? ` where ${place.join(" and ")}` : ""}`;
  if (!range.holds(value)) refuseFixed({ label }, `${parameter} ${range.words}.`);
  return { value, label, tests: pairs.map(({ name, wanted }) => testOf(termNamed(name, "fixed"), wanted)) };
}

export interface FixedValues {
  /** The value of each fixed cell. */
  cells: Map<number, number>;
  at(covariates: Covariates, sample: number): number | undefined;
}

function checkEachValue(frame: Frame, rule: FixedRule, cells: Int32Array): void {
  for (const { term, wanted, asClasses } of rule.tests) {
    const variable = frame.variables.get(term.name) as Variable;
    const { name, along, levels, values } = variable;
    const place = placeIn(frame, variable);
    const taken = [...new Set(Array.from(cells, (cell) => values[place(cell)]))].sort((a, b) => a - b);
    const stray = wanted.find((each) => !taken.some(matches(variable, each)));
    if (stray === undefined) continue;
    if (asClasses) refuseFixed(rule, "that matches no animal that has this parameter.");
    const choices = taken.map((value) => levels?.[value] ?? String(value));
    const hint =
      along === "sample" && levels?.[0] === "1"
        ? " They are numbered from 1, and an interval has the number of its start."
        : "";
    refuseFixed(
      rule,
      `this parameter has no ${quote(name)} of ${quote(stray)}. Its values are ${formatFew(choices)}.${hint}`,
      choices,
    );
  }
}

/** `cells` are those at which the parameter exists. A rule that matches none of them is refused. */
export function fixedValues(frame: Frame, rules: readonly FixedRule[], cells: Int32Array): FixedValues {
  const compiled = rules.map(({ tests }) =>
    tests.map(({ term, wanted }) => {
      const variable = frame.variables.get(term.name) as Variable;
      return { variable, place: placeIn(frame, variable), holds: matchesAny(variable, wanted) };
    }),
  );
  const found = new Map<number, number>();
  rules.forEach((rule, r) => {
    checkEachValue(frame, rule, cells);
    const own = cells.filter((cell) =>
      compiled[r].every(({ variable, place, holds }) => holds(variable.values[place(cell)])),
    );
    if (own.length === 0) refuseFixed(rule, "those values never occur together, so it matches nothing.");
    for (const cell of own) {
      const earlier = found.get(cell) ?? rule.value;
      if (earlier !== rule.value)
        refuseFixed(
          rule,
          `an earlier entry holds some of the same values at ${earlier}. Give each value once.`,
        );
      found.set(cell, rule.value);
    }
  });
  return {
    cells: found,
    at: (covariates, sample) =>
      rules.find((_, r) =>
        compiled[r].every(({ variable, holds }) => holds(valueFor(variable, covariates, sample))),
      )?.value,
  };
}

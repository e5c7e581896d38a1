// A family of models is a declaration: its parameters, the layout of its data, and a likelihood that reads the
// parameters' real values. Its options, design data, fixed values, strata and start values all derive from that.

import type * as z from "zod";
import { choicesOf, invalidInput } from "../errors.ts";
import type { FieldMeta } from "../input/fields.ts";
import type { Quantity } from "../result/quantities.ts";
import { type MessageText, msg } from "../text/message.ts";
import { formatChoices, quote } from "../text/wording.ts";
import type { Coefficient } from "./effects.ts";
import type { ModelFit } from "./fit.ts";
import { ABOVE_ZERO, CHANCE, type FixedEntry, type FixedRange, fixedOption, fixedRule } from "./fixed.ts";
import { type Formula, parseFormula } from "./formula.ts";
import { buildFrames, type Frame, type FrameRequest } from "./frame.ts";
import { LOGIT } from "./links.ts";
import type { Mixture } from "./mixture.ts";
import type { Model } from "./model.ts";
import { formulaOption, initialAge, overdispersion } from "./options.ts";
import type { Parameter } from "./parameter.ts";
import { type Rate, type RateShape, rateParameter } from "./rate.ts";
import type { EstimateSet, RateReport } from "./rate-sets.ts";
import { type StratumDefinition, strataOf } from "./strata.ts";
import { type Layout, type TermData, termTable } from "./terms.ts";
import { type Covariates, followsAnimals } from "./variable.ts";

/** A parameter called `survival` takes its formula from the option `survivalModel`. */
export interface ParameterDeclaration<Data = unknown, Choices = unknown> extends RateShape {
  title: string;
  description: string;
  /** The formulas that a menu offers, with their labels. The first is the default. */
  menu?: Record<string, string>;
  /** More terms for a form to offer, where the data follow each animal. */
  historyTerms?: string[];
  /** Whether a ranking leaves its formula alone, unless it is given terms for this very parameter. */
  secondary?: true;
  /** For a form: the options with which it is in the model, and the terms of its own by which it may be fixed. */
  form?: Pick<FieldMeta, "x-only-with" | "x-fixed-by">;
  /** Its value in the first search, in the second, and so on. The last serves for any later search. */
  starts: readonly number[];
  /** Its name in a result, and its name over the gap to the next sample. Without one, only its coefficients are given. */
  quantity?: Quantity;
  overGap?: Quantity;
  /** Its name where these indicators are 1, if the formula has one of them. Those `implied` are then 1 too. */
  indicated?: { quantity: Quantity; terms: string[]; implied?: string[] };
  /** Whether the model's mixture varies it between animals, so that a result gives its mean. */
  mixed?: true;
  /** The values that it may be fixed at, if not those of its link. */
  fixable?: FixedRange;
  /** For one that goes by other samples or conditions than the family's. */
  layout?(data: Data): Layout;
  /** Terms that other options add to its formula. */
  addedTerms?(choices: Choices): string[];
  /** Why other options leave it out of the model, if they do. Its real values are then 0. */
  leftOut?(choices: Choices): MessageText | undefined;
}

/** What a likelihood is given. */
export interface Setup<Data, Name extends string, Choices> {
  data: Data;
  choices: Choices;
  frame: Frame;
  rates: Record<Name, Rate>;
  /** The rates' coordinates for one search, from real values. A rate that is not named takes its declared start. */
  startAt(values?: Partial<Record<Name, number | ((cell: number) => number)>>, search?: number): number[];
}

/** What a family's likelihood returns, with anything more that its own results need. */
export interface FamilyLikelihood extends Omit<Model, "parameters" | "starts"> {
  /** Parameters that have no formula. Their coordinates follow those of the rates. */
  others?: Parameter[];
  mixture?: Mixture;
  /** By default, those that the parameters declare. A family with `others` must give its own. */
  starts?(): number[][];
  /** Those of `others` that belong among the coefficients. */
  coefficients?(fit: ModelFit): Coefficient[];
}

export interface DeclaredModel<Data = unknown, Name extends string = string, Choices = unknown>
  extends Model,
    Setup<Data, Name, Choices>,
    Pick<FamilyLikelihood, "mixture" | "coefficients"> {
  /** The rates that are in the model. */
  present: Rate[];
  reports: RateReport[];
  strata: StratumDefinition[];
}

/** What a family works out from a fit, with anything more that its warnings and working need. */
export interface Derivation {
  /** Adds its estimates to the rates of the whole study, at place 0, or of a stratum. */
  amend?(rates: EstimateSet, covariates: Covariates, place: number): EstimateSet;
}

type FormulaOptions<Name extends string> = {
  [Key in Name as `${Key}Model`]: ReturnType<typeof formulaOption>;
};

export type FamilyOptions<Name extends string, Own extends z.ZodRawShape> = FormulaOptions<Name> &
  Own & { overdispersion: typeof overdispersion; initialAge: typeof initialAge; fixed: typeof fixedOption };

type Chosen<Own extends z.ZodRawShape> = { [Name in keyof Own]: z.output<Own[Name]> };

/** The formulas, and the options that the engine reads, beside the family's own. */
export type FamilyChoices<Name extends string, Own extends z.ZodRawShape> = Chosen<Own> &
  Partial<Record<`${Name}Model`, string>> & { strata?: string[]; initialAge?: string; fixed?: FixedEntry[] };

export interface FamilyDeclaration<
  Data,
  Name extends string,
  Own extends z.ZodRawShape,
  Likelihood,
  Derived,
> {
  parameters: Record<Name, ParameterDeclaration<NoInfer<Data>, Chosen<NoInfer<Own>>>>;
  /** Its options besides the formulas. One called `strata` names attributes that make strata with no effect on a rate. */
  options?: Own;
  layout(data: Data): Layout;
  /** Whether it follows animals only from their first capture. It then has the terms for age and cohort. */
  followsMarked?: true;
  likelihood(setup: Setup<Data, Name, FamilyChoices<Name, Own>>): Likelihood;
  /** Quantities that are functions of the real values. */
  derived?(fit: ModelFit, model: Likelihood & DeclaredModel<Data, Name>, confidence: number): Derived;
}

export interface Family<Data, Name extends string, Own extends z.ZodRawShape, Likelihood, Derived>
  extends Required<Pick<FamilyDeclaration<Data, Name, Own, Likelihood, Derived>, "derived">> {
  options: FamilyOptions<Name, Own>;
  /** The model, not yet fitted. A formula that is left out has its default. */
  modelOf(
    data: Data,
    choices: FamilyChoices<Name, Own>,
  ): Likelihood & DeclaredModel<Data, Name, FamilyChoices<Name, Own>>;
}

type Declared<Data, Choices> = [name: string, declaration: ParameterDeclaration<Data, Choices>];

const defaultOf = ({ menu = { constant: "" } }: Pick<ParameterDeclaration, "menu">): string =>
  Object.keys(menu)[0];

function formulaOf<Choices extends object>(
  [name, declared]: Declared<never, Choices>,
  choices: Choices,
): Formula {
  const field = `${name}Model`;
  const formula = parseFormula(String(Reflect.get(choices, field) ?? defaultOf(declared)), field);
  const absence = declared.leftOut?.(choices);
  if (absence && formula.terms.length > 0)
    throw invalidInput(msg`"${field}" has terms, but ${absence}`, { field });
  const added = (declared.addedTerms?.(choices) ?? []).filter((term) => !formula.variables.includes(term));
  const terms = [...formula.terms, ...added.map((term) => [term])].sort((a, b) => a.length - b.length);
  return { field, terms, variables: [...formula.variables, ...added] };
}

function checkFixed<Choices>(
  fixed: readonly FixedEntry[],
  declared: Declared<never, Choices>[],
  choices: Choices,
): void {
  const names = declared.map(([name]) => name);
  for (const { parameter } of fixed) {
    const absence = names.includes(parameter)
      ? declared[names.indexOf(parameter)][1].leftOut?.(choices)
      : `this model has no such parameter. Choose ${formatChoices(names)}.`;
    if (absence)
      throw invalidInput(msg`"fixed" names ${quote(parameter)}, but ${absence}`, {
        field: "fixed",
        choices: choicesOf(names),
      });
  }
}

function strataTerm(term: TermData): TermData {
  if (!term.isNumeric) return term;
  const message = msg`"strata" has ${quote(term.name)}, which is a column of numbers. Write its classes as words, or make classes as in ${quote(`cut(${term.name}, 10, 20)`)}.`;
  throw invalidInput(message, { field: "strata", value: term.name });
}

function reportsOf(
  rate: Rate,
  declared: ParameterDeclaration<never, never>,
  mixture?: Mixture,
): RateReport[] {
  const { quantity, overGap, indicated, mixed } = declared;
  if (!quantity) return [];
  const report: RateReport = { rate, quantity, overGap, mixture: mixed && mixture };
  const has = (name: string): boolean => rate.variables.some((variable) => variable.name === name);
  if (!indicated?.terms.some(has)) return [report];
  const covariates = new Map(
    [...indicated.terms, ...(indicated.implied ?? [])].filter(has).map((name) => [name, 1]),
  );
  return [report, { ...report, quantity: indicated.quantity, overGap: undefined, covariates }];
}

export function defineFamily<
  Data,
  const Name extends string,
  Likelihood extends FamilyLikelihood,
  Own extends z.ZodRawShape = Record<never, never>,
  Derived extends Derivation = Derivation,
>(
  declaration: FamilyDeclaration<Data, Name, Own, Likelihood, Derived>,
): Family<Data, Name, Own, Likelihood, Derived> {
  type Choices = FamilyChoices<Name, Own>;
  const { followsMarked } = declaration;
  const declared = Object.entries(declaration.parameters) as Declared<Data, Choices>[];

  /** The family's frame, and each parameter's rate. */
  function ratesOf(data: Data, choices: Choices): { frame: Frame; rates: Rate[] } {
    const { fixed = [], strata = [], initialAge } = choices;
    checkFixed(fixed, declared, choices);
    const main = { layout: declaration.layout(data), terms: [] as TermData[] };
    const mainTerm = termTable(main.layout, { followsMarked, initialAge });
    const requests: FrameRequest[] = [main];
    const plans = declared.map(([name, own]) => {
      const request = own.layout ? { layout: own.layout(data), terms: [] as TermData[] } : main;
      const termNamed = own.layout ? termTable(request.layout, { followsMarked, initialAge }) : mainTerm;
      const formula = formulaOf([name, own], choices);
      const range = own.fixable ?? ((own.link ?? LOGIT) === LOGIT ? CHANCE : ABOVE_ZERO);
      const rules = own.leftOut?.(choices)
        ? [fixedRule({ parameter: name, value: 0 }, CHANCE, termNamed)]
        : fixed
            .filter(({ parameter }) => parameter === name)
            .map((entry) => fixedRule(entry, range, termNamed));
      const terms = formula.variables.map((variable) => termNamed(variable, formula.field));
      terms.push(...rules.flatMap(({ tests }) => tests.map(({ term }) => term)));
      request.terms.push(...terms);
      if (request !== main) {
        requests.push(request);
        // The strata come from the family's frame, so it needs every term that tells animals apart.
        for (const term of terms.filter(followsAnimals))
          main.terms.push(term.along === "profile" ? term : term.from(mainTerm));
      }
      const { over, perTime, link, ownIntercept } = own;
      return {
        at: requests.indexOf(request),
        options: { name, formula, over, perTime, link, ownIntercept, fixed: rules },
      };
    });
    main.terms.push(...strata.map((name) => strataTerm(mainTerm(name, "strata"))));
    const frames = buildFrames(requests, followsMarked);
    return { frame: frames[0], rates: plans.map(({ at, options }) => rateParameter(frames[at], options)) };
  }

  function modelOf(data: Data, choices: Choices): Likelihood & DeclaredModel<Data, Name, Choices> {
    const { frame, rates } = ratesOf(data, choices);
    const startAt: Setup<Data, string, Choices>["startAt"] = (values = {}, search = 0) =>
      declared.flatMap(([name, { starts }], a) =>
        rates[a]
          .startAt(values[name] ?? starts[Math.min(search, starts.length - 1)])
          .map((at, j) => Math.max(at, rates[a].lower[j])),
      );
    const byName = Object.fromEntries(rates.map((rate) => [rate.name, rate])) as Record<Name, Rate>;
    const setup = { data, choices, frame, rates: byName, startAt };
    const isPresent = (_: unknown, a: number): boolean => !declared[a][1].leftOut?.(choices);
    const present = rates.filter(isPresent);
    // Too many strata are refused before the work of fitting.
    const strata = strataOf(frame, present);
    const own = declaration.likelihood(setup);
    const searches = Math.max(...declared.map(([, { starts }]) => starts.length));
    return {
      starts: () => Array.from({ length: searches }, (_, search) => startAt({}, search)),
      ...setup,
      ...own,
      present,
      strata,
      parameters: [...rates, ...(own.others ?? [])],
      reports: rates
        .map((rate, a) => reportsOf(rate, declared[a][1], own.mixture))
        .filter(isPresent)
        .flat(),
    };
  }

  const formulas = declared.map(
    ([name, { title, description, menu, historyTerms = [], secondary, form }]) => {
      const offered = [...historyTerms, ...(followsMarked ? ["timeSinceMarking", "cohort"] : [])];
      const meta = {
        ...(offered.length > 0 && { "x-history-terms": offered }),
        ...(secondary && { "x-secondary": true }),
        ...form,
      };
      return [`${name}Model`, formulaOption(title, description, menu).meta(meta)];
    },
  );
  const options = {
    ...Object.fromEntries(formulas),
    ...declaration.options,
    overdispersion,
    ...(followsMarked && { initialAge }),
    fixed: fixedOption,
  };
  return { options, modelOf, derived: declaration.derived ?? (() => ({}) as Derived) };
}

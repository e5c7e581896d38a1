// The part of R's formula language that describes a linear predictor. The text is parsed, and never evaluated.

import { attempt, invalidInput, RecaptureError, tooLarge } from "../errors.ts";
import { msg } from "../text/message.ts";
import { quote } from "../text/wording.ts";
import { breaksIn } from "./apply-call.ts";
import { argumentOf, callOf, callText, NAME, PLAIN_NAME } from "./calls.ts";
import { MODEL_LIMITS } from "./limits.ts";

/** The variables that are multiplied together. A main effect has one. */
export type Term = readonly string[];

export interface Normal {
  mean: number;
  sd: number;
}

export interface Formula {
  /** The option that it came from, for messages. */
  field: string;
  /** Main effects first, as in R. The intercept is always there, and is not listed. */
  terms: Term[];
  /** In order of first appearance. */
  variables: string[];
  /** For a Bayesian model, the prior on each term's coefficients. An intercept is then listed, as a term with no variables. */
  priors?: readonly Normal[];
}

const QUOTED = "`[^`]+`";
const TOKEN = new RegExp(`${QUOTED}|${NAME}\\((?:${QUOTED}|[^()\`])*\\)|${NAME}\\(?|\\d+|\\S`, "gu");
const FUNCTIONS = "The functions are cut(x, 1, 3), log(x), I(x^2) and factor(x), each of one name";
const SYNTAX =
  'A formula joins names with +, : and *, as in "sex + time". Put a name that has spaces or signs in `backticks`.';

export const termKey = (term: Term): string => JSON.stringify(term.toSorted());

/** Reads a formula such as `sex * time + weight`. */
export function parseFormula(text: string, field: string): Formula {
  if (text.length > MODEL_LIMITS.formulaLength) {
    const message = msg`"${field}" has ${text.length} characters, and the limit is ${MODEL_LIMITS.formulaLength}.`;
    throw tooLarge(message, { field });
  }
  const tokens: string[] = text.match(TOKEN) ?? [];
  const variables: string[] = [];
  let at = tokens[0] === "~" ? 1 : 0;

  const refuse = (fault: string): never => {
    throw invalidInput(msg`"${field}" is ${quote(text)}, which ${fault}. ${SYNTAX}`, { field });
  };
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const distinct = (terms: Term[]): Term[] => {
    const kept = terms.length > 1 ? [...new Map(terms.map((term) => [termKey(term), term])).values()] : terms;
    if (kept.length <= MODEL_LIMITS.terms) return kept;
    throw tooLarge(msg`"${field}" expands to more than the limit of ${MODEL_LIMITS.terms} terms.`, { field });
  };
  const crossed = (left: Term[], right: Term[]): Term[] =>
    left.flatMap((a) => right.map((b) => variables.filter((name) => a.includes(name) || b.includes(name))));

  function atom(): Term[] {
    const token = tokens[at++] ?? refuse("ends where a name should be");
    if (token === "(") {
      const inner = sum();
      return accept(")") ? inner : refuse("has a bracket that is not closed");
    }
    if (token === "1" || token === "constant") return [[]];
    const [call, quoted] = [callOf(token), token.length > 2 && token.startsWith("`")];
    if (call?.function === "cut") breaksIn(call, field);
    if (!call && !quoted && token.includes("(")) refuse(`has a call that cannot be read. ${FUNCTIONS}`);
    if (!call && !quoted && !PLAIN_NAME.test(token)) refuse(`has ${quote(token)} where a name should be`);
    const name = call ? callText(call) : quoted ? token.slice(1, -1) : token;
    if (!variables.includes(name)) variables.push(name);
    return [[name]];
  }
  function interaction(): Term[] {
    let terms = atom();
    while (accept(":")) terms = distinct(crossed(terms, atom()));
    return terms;
  }
  function product(): Term[] {
    let terms = interaction();
    while (accept("*")) {
      const right = interaction();
      terms = distinct([...terms, ...right, ...crossed(terms, right)]);
    }
    return terms;
  }
  function sum(): Term[] {
    let terms = product();
    // A query string turns + into a space, so the sign may be missing.
    while (at < tokens.length && tokens[at] !== ")") {
      accept("+");
      terms = distinct([...terms, ...product()]);
    }
    return terms;
  }

  const terms = sum().filter((term) => term.length > 0);
  if (at < tokens.length) refuse("has a bracket that was not opened");
  return { field, terms: terms.sort((a, b) => a.length - b.length), variables };
}

function formatName(name: string): string {
  const call = callOf(name);
  const plain = call ? callText(call) === name : PLAIN_NAME.test(name) && name !== "constant";
  return plain ? name : `\`${name}\``;
}

export function formatTerm(term: Term): string {
  return term.map(formatName).join(":");
}

export function formatFormula(terms: readonly Term[]): string {
  return terms.map(formatTerm).join(" + ") || "constant";
}

/** Undefined for a formula that cannot be read, such as one that is half typed. */
export function termsOf(formula: string): Term[] | undefined {
  const parsed = attempt(() => parseFormula(formula, "formula"));
  return parsed instanceof RecaptureError ? undefined : parsed.terms;
}

/** The variables that a method's formulas and `strata` read. */
export function variablesIn(settings: object): string[] {
  const names = Object.entries(settings).flatMap(([option, value]): string[] => {
    if (option === "strata") return value ?? [];
    return option.endsWith("Model") ? parseFormula(String(value), option).variables : [];
  });
  return [...new Set([...names, ...names.map(argumentOf)])];
}

/** Whether any of the formulas among a method's settings has one of these terms. */
export function usesTerm(settings: object, ...names: string[]): boolean {
  return variablesIn(settings).some((name) => names.includes(name));
}

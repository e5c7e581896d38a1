// Puts a study's own numbers into the formulas of its working.
import type { Working } from "../../result/result.ts";
import { formatForTable } from "../../text/numbers.ts";
import { subscript } from "../../text/wording.ts";

interface Expression {
  value: number;
  /** The arithmetic, with numbers in place of the symbols. */
  text: string;
}

const POWERS = "²³⁴";
const CLOSING: Record<string, string> = { "(": ")", "[": "]" };
const FUNCTIONS: Record<string, (x: number) => number> = {
  "√": Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  "sin²": (x) => Math.sin(x) ** 2,
};

/** The rest of a formula that is being read, by recursive descent. What cannot be read has the value NaN. */
class FormulaReader {
  rest: string;
  readonly #symbols: ReadonlyMap<string, number>;

  constructor(formula: string, symbols: ReadonlyMap<string, number>) {
    this.rest = formula;
    this.#symbols = symbols;
  }

  /** Takes the longest of these tokens that comes next. */
  #take(tokens: Iterable<string>): string | undefined {
    const rest = this.rest.trimStart();
    const [token] = [...tokens]
      .filter((each) => each !== "" && rest.startsWith(each))
      .sort((a, b) => b.length - a.length);
    if (token) this.rest = rest.slice(token.length);
    return token;
  }

  #atom(): Expression | undefined {
    const symbol = this.#take(this.#symbols.keys());
    const known = symbol === undefined ? undefined : this.#symbols.get(symbol);
    if (known !== undefined)
      return { value: known, text: known < 0 ? `(${formatForTable(known)})` : formatForTable(known) };
    const digits = this.#take(/^\s*(\d+)/.exec(this.rest)?.slice(1) ?? []);
    if (digits) return { value: Number(digits), text: digits };
    const name = this.#take(Object.keys(FUNCTIONS));
    if (name) {
      const { value, text } = this.#atom() ?? { value: Number.NaN, text: "" };
      return {
        value: FUNCTIONS[name](value),
        text: `${name}${name === "√" || text.startsWith("(") ? "" : " "}${text}`,
      };
    }
    const bracket = this.#take(Object.keys(CLOSING));
    if (!bracket) return undefined;
    const { value, text } = this.sum();
    return {
      value: this.#take([CLOSING[bracket]]) ? value : Number.NaN,
      text: bracket + text + CLOSING[bracket],
    };
  }

  /** A base with its exponent, if it has one: ² or ^(1/t). */
  #raised(base: Expression): Expression {
    const power = this.#take(POWERS);
    if (power) return { value: base.value ** (POWERS.indexOf(power) + 2), text: base.text + power };
    const exponent = this.#take("^") && this.#atom();
    return exponent ? { value: base.value ** exponent.value, text: `${base.text}^${exponent.text}` } : base;
  }

  /** Factors that stand side by side. As in print, they bind more tightly than a division: a / 2b is a / (2 × b). */
  #factors(isDivisor = false): Expression {
    const factors: Expression[] = [];
    for (let atom = this.#atom(); atom; atom = this.#atom()) factors.push(this.#raised(atom));
    const value = factors.reduce(
      (product, factor) => product * factor.value,
      factors.length > 0 ? 1 : Number.NaN,
    );
    const text = factors.map((factor) => factor.text).join(" × ");
    return { value, text: isDivisor && factors.length > 1 ? `(${text})` : text };
  }

  #product(): Expression {
    let { value, text } = this.#factors();
    for (let sign = this.#take("×/"); sign; sign = this.#take("×/")) {
      const next = this.#factors(sign === "/");
      value = sign === "/" ? value / next.value : value * next.value;
      text += ` ${sign} ${next.text}`;
    }
    return { value, text };
  }

  sum(): Expression {
    const negated = this.#take("−");
    let { value, text } = this.#product();
    if (negated) [value, text] = [-value, `−${text}`];
    for (let sign = this.#take("+−"); sign; sign = this.#take("+−")) {
      const next = this.#product();
      value += sign === "+" ? next.value : -next.value;
      text += ` ${sign} ${next.text}`;
    }
    return { value, text };
  }
}

/** The first nine cells of each column, as f₁ to f₉. */
function cellSymbols({ tables }: Pick<Working, "tables">): [string, number][] {
  return tables
    .flatMap(({ columns }) => columns)
    .flatMap(({ symbol, values }) =>
      values
        .slice(0, 9)
        .flatMap((value, i): [string, number][] =>
          symbol && typeof value === "number" ? [[symbol + subscript(i + 1), value]] : [],
        ),
    );
}

/**
 * Each step's formula with numbers for its symbols, which are those that earlier steps and the tables define.
 * It is undefined unless that arithmetic really gives the step's value, so a misread formula is never shown.
 */
export function substitutedFormulas(working: Pick<Working, "steps" | "tables">): (string | undefined)[] {
  const symbols = new Map(cellSymbols(working));
  return working.steps.map(({ label, formula, value }) => {
    if (!formula || value === null) return undefined;
    const sides = formula.split(" = ");
    const reader = new FormulaReader(sides[sides.length - 1], symbols);
    const found = reader.sum();
    // A formula may also name an earlier step in words, as in √variance.
    symbols.set(sides[0], value).set(label.toLowerCase(), value);
    const agrees = reader.rest === "" && Math.abs(found.value - value) <= 1e-9 * Math.abs(value);
    return agrees && found.text !== formatForTable(value) ? found.text : undefined;
  });
}

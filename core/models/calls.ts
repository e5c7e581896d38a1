// The functions that a formula may apply to one variable. A call is a variable in its own right, and its name is its text.

export const NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*";
export const PLAIN_NAME = new RegExp(`^${NAME}$`, "u");

const CALL = new RegExp(`^(cut|log|factor|I)\\(\\s*(\`[^\`]+\`|${NAME})\\s*([,^][^()]*)?\\)$`, "u");

export interface Call {
  function: "cut" | "log" | "factor" | "I";
  variable: string;
  /** The breaks of `cut`, or the power of `I`, as they were typed. */
  numbers: string[];
}

/** Reads `cut(x, 1, 3)`, `log(x)`, `factor(x)`, `I(x^2)` or `I(x^3)`. */
export function callOf(text: string): Call | undefined {
  const [, name, variable, rest = ""] = CALL.exec(text) ?? [];
  const pattern = name === "cut" ? /^,/ : name === "I" ? /^\^\s*[23]\s*$/ : /^$/;
  if (!name || !pattern.test(rest)) return undefined;
  const numbers = rest ? rest.slice(1).split(",") : [];
  return {
    function: name as Call["function"],
    variable: variable.replace(/^`|`$/g, ""),
    numbers: numbers.map((number) => number.trim()),
  };
}

/** The one spelling of a call, so that two which differ only in their spaces are the same term. */
export function callText({ function: name, variable, numbers }: Call): string {
  const argument = PLAIN_NAME.test(variable) ? variable : `\`${variable}\``;
  return `${name}(${[argument, ...numbers].join(name === "I" ? "^" : ", ")})`;
}

/** The variable that a term reads: `mass` for `log(mass)`, and for `mass` itself. */
export const argumentOf = (name: string): string => callOf(name)?.variable ?? name;

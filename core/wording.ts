const LONGEST_QUOTE = 60;

/** A number as a message writes it: 1,000,000. */
export function written(value: number): string {
  const [whole, ...rest] = String(value).split(".");
  return [whole.replace(/\B(?=(\d{3})+$)/g, ","), ...rest].join(".");
}

/** "1 animal", "9 animals". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${written(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b or c". */
export function listed(items: readonly (string | number)[], conjunction: "and" | "or"): string {
  if (items.length <= 1) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** A user's text, cut short enough to repeat in a message. */
export function clipped(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text;
}

/** Any value that a user sent, as a message repeats it. */
export function quoted(value: unknown): string {
  if (typeof value === "string") return `"${clipped(value)}"`;
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  return String(value);
}

/** An id as the library names it: `jolly-seber` is `jollySeber`. */
export function camelCase(id: string): string {
  return id.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

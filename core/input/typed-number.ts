// Numbers as people type them, and as this site prints them.

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Thousands that are set apart by one mark throughout: a comma, a space of any kind, or an apostrophe. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([,\s'’])\d{3}(\1\d{3})*(\.\d+)?$/;
const DECIMAL_COMMA = /^[+-]?\d+,\d+$/;
/** In much of Europe this is a number of thousands, and as a decimal it would pass for a whole count. */
const THOUSANDS_POINT = /^[1-9]\d{0,2}\.000$/;

/** No value, and no doubt either, means that the text is not a number. */
interface Reading {
  value?: number;
  /** Why the text has two readings, and how to write each. */
  doubt?: string;
}

/** In a field that takes only `whole` numbers, "1,200" cannot be 1.2, and nothing is a percentage or a margin. */
export function readNumber(typed: string, whole: boolean): Reading {
  if (THOUSANDS_POINT.test(typed))
    return {
      doubt: `“${typed}” may mean ${Number(typed)} or ${1000 * Number(typed)}. Write it without the point.`,
    };
  const isPercent = !whole && typed.endsWith("%");
  let text = (isPercent ? typed.slice(0, -1).trim() : typed).replace("−", "-");
  if (!whole) text = text.replace(/^(±|\+\/?-)\s*(?=[\d.])/, "");
  const [, mark] = GROUPED.exec(text) ?? [];
  if (!whole && DECIMAL_COMMA.test(text)) {
    const [decimal, thousands] = [".", ""].map((point) => text.replace(",", point));
    if (mark)
      return { doubt: `“${typed}” may mean ${Number(decimal)} or ${thousands}. Write it without the comma.` };
    text = decimal;
  } else if (mark) text = text.replaceAll(mark, "");

  if (!DECIMAL.test(text) || !Number.isFinite(Number(text))) return {};
  // Division alone would turn 0.7% into 0.006999999999999999.
  return { value: isPercent ? Number((Number(text) / 100).toPrecision(15)) : Number(text) };
}

// The ranges of `where`, as they are written. Each holds its lower end and not its upper.

export const NUMBER = String.raw`[-+]?(?:\d{1,15}(?:\.\d{1,20})?|\.\d{1,20})`;
const RANGE = new RegExp(String.raw`^(${NUMBER})? ?\.\. ?(${NUMBER})?$`);

/** An end that is left open is infinite. */
export interface Range {
  from: number;
  to: number;
}

/** Reads "250..300", "300.." or "..300". */
export function rangeFrom(value: unknown): Range | undefined {
  const [, from, to] = RANGE.exec(String(value).trim()) ?? [];
  return (from ?? to) ? { from: Number(from ?? -Infinity), to: Number(to ?? Infinity) } : undefined;
}

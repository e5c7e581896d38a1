/** Writes a minus sign, and not a hyphen. */
function formatter(options: Intl.NumberFormatOptions): (value: number) => string {
  const { format } = new Intl.NumberFormat("en", options);
  return (value) => format(value).replace("E", "e").replaceAll("-", "−");
}

const whole = formatter({ maximumFractionDigits: 0 });
const twoDecimals = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const fourFigures = formatter({ maximumSignificantDigits: 4 });
const scientific = formatter({ notation: "scientific", maximumSignificantDigits: 4 });

/** A number for a table: enough figures to check against a paper, and a dash for none. */
export function formatForTable(value: number | null): string {
  if (value === null) return "–";
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-5)) return scientific(value);
  if (Number.isInteger(value) || size >= 1e5) return whole(value);
  return size >= 10 ? twoDecimals(value) : fourFigures(value);
}

/** A number for a sentence: whole animals, and three figures of anything else. */
export function formatRounded(value: number, wholeAnimals: boolean): string {
  if (wholeAnimals || Math.abs(value) >= 1000) return formatForTable(Math.round(value) + 0);
  const rounded = Number(value.toPrecision(3));
  return Math.abs(rounded) >= 10 ? fourFigures(rounded) : formatForTable(rounded);
}

export function formatPercent(share: number): string {
  return `${Number((share * 100).toPrecision(12))}%`;
}

/** "231 to 980", "231 or more", or null when there are no limits. */
export function formatInterval(
  { lower, upper }: Record<"lower" | "upper", number | null>,
  wholeAnimals: boolean,
): string | null {
  if (lower === null) return upper === null ? null : `${formatRounded(upper, wholeAnimals)} or less`;
  const from = formatRounded(lower, wholeAnimals);
  return upper === null ? `${from} or more` : `${from} to ${formatRounded(upper, wholeAnimals)}`;
}

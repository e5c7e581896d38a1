// The headings of a detector's place, and of the time for which it worked.
import type { Role } from "../../roles.ts";
import { foldText } from "./names.ts";

function wordsOf(name: string): string {
  return foldText(name.replace(/(?<=[a-z])(?=[A-Z])/g, " "))
    .replace(/[^a-z\d]+/g, " ")
    .trim();
}

/** Words that may stand beside a coordinate's name, as in "utm_x" or "Latitude (decimal degrees)". */
const BESIDE =
  /\b(utm|gps|trap|camera|station|point|site|loc(ation)?|pos(ition)?|coord\w*|decimal|dec|deg\w*|dd|wgs|nad|etrs|mga|nztm|k?m|met(re|er)s|kilomet\w+|\d+)\b|^utm|\d+$|coord\w*$/g;

const AXES: [Role, RegExp][] = [
  ["x", /^(x|e|east(ing)?|este)$/],
  ["y", /^(y|n|north(ing)?|norte)$/],
  ["longitude", /^(lon|long|lng|longitud[e]?|laengengrad|langengrad)$/],
  ["latitude", /^(lat|latitud[e]?|breitengrad)$/],
];

export const COORDINATE_PAIRS = [
  ["x", "y"],
  ["longitude", "latitude"],
] as const;

/** `heading` has no table's name after it. */
export function axisOf(heading: string): Role | undefined {
  const words = wordsOf(heading);
  // Alone, these letters are more often counts.
  if (words === "e" || words === "n") return undefined;
  const core = words.replace(BESIDE, "").trim();
  return AXES.find(([, pattern]) => pattern.test(core))?.[0];
}

export const isKilometres = (heading: string): boolean => /\b(km|kilomet\w+)\b/.test(wordsOf(heading));

/** The columns of the first pair of coordinates among some headings. */
export function coordinateColumns(
  headings: readonly string[],
  isFilled: (column: number) => boolean = () => true,
): [x: number, y: number] | undefined {
  const axes = headings.map(axisOf);
  for (const pair of COORDINATE_PAIRS) {
    const [x, y] = pair.map((role) => axes.findIndex((axis, column) => axis === role && isFilled(column)));
    if (x >= 0 && y >= 0) return [x, y];
  }
  return undefined;
}

const PAUSE = /\b(problem|pause|gap|fail\w*|inactive|off)/;
const OPENING =
  /\b(start\w*|set|setup|deploy\w*|install\w*|from|begin\w*|placed|first|on|inicio|instalacion|debut)\b/;
const CLOSING =
  /\b(end\w*|stop\w*|retriev\w*|collect\w*|remov\w*|pull\w*|pick\w*|to|until|last|off|fin|final|retiro)\b/;

/** What a column of a table of detectors says of the dates on which they worked. */
export function periodRoleOf(heading: string): Role | undefined {
  const words = wordsOf(heading);
  const closes = CLOSING.test(words);
  if (!closes && !OPENING.test(words)) return undefined;
  if (PAUSE.test(words.replace(/^(date )?off$/, ""))) return closes ? "pauseEnd" : "pauseStart";
  return closes ? "usageEnd" : "usageStart";
}

export function isUsageName(heading: string): boolean {
  return /^(usage|effort|operation|(trap|camera|active)? ?(nights|days)( active)?)$/.test(wordsOf(heading));
}

// A figure as lines, dots and text. The site's plots need a browser, which the command lacks, and Word needs
// shapes of its own. So a report's figures are laid out here, once, and come out the same everywhere.

/** In points, from the top left corner. */
export type Position = [x: number, y: number];

export type Mark =
  | { kind: "line"; points: Position[]; colour: string; width: number }
  /** Each of `moreRings` is a further part, or a hole if it lies within one and runs the other way round. */
  | { kind: "area"; points: Position[]; moreRings?: Position[][]; colour: string; opacity: number }
  | { kind: "dot"; at: Position; colour: string; radius: number }
  /** `at` is half way up the letters. */
  | { kind: "text"; at: Position; text: string; anchor: "start" | "middle" | "end" };

export interface Drawing {
  height: number;
  marks: Mark[];
}

/** The width of the text on an A4 page with margins of an inch, which also fits US Letter. */
export const WIDTH = 450;
export const FONT_SIZE = 9;

/** A generous mean for Arial, since text cannot be measured here. */
export const LETTER_WIDTH = 0.58 * FONT_SIZE;

export const INK = "#1d231f";
export const GRID = "#d9dcd8";

export function line(colour: string, width: number, ...points: Position[]): Mark {
  return { kind: "line", points, colour, width };
}

export function label(text: string, at: Position, anchor: "start" | "middle" | "end"): Mark {
  return { kind: "text", text, at, anchor };
}

/** An interval's line. An `open` one ends in an arrow, and any other in a bar. */
export function whisker(from: Position, to: Position, open: boolean, colour: string): Mark[] {
  const [dx, dy] = from[1] === to[1] && from[0] !== to[0] ? [3, 0] : [0, -3];
  const end = ([x, y]: Position, back: number): Mark =>
    line(
      colour,
      1,
      [x + dy - back * dx, y + dx - back * dy],
      [x, y],
      [x - dy - back * dx, y - dx - back * dy],
    );
  return [line(colour, 1, from, to), end(from, 0), end(to, open ? 1.5 : 0)];
}

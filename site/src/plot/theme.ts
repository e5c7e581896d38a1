export interface PlotTheme {
  width: number;
  colours: readonly string[];
  /** Set for a plot that is saved: it needs its own title. */
  paper?: boolean;
  /** Set where there is no browser. */
  document?: Document;
}

/** What the build draws at. A browser draws again only if it has a very different width to fill. */
export const BUILD_WIDTH = 640;

export const SCREEN_COLOURS = [1, 2, 3, 4, 5, 6].map((i) => `var(--plot-${i})`);

export const FONT_SIZE = 13;

/** A generous mean for this font, since the build cannot measure text. */
export const LETTER_WIDTH = 7;

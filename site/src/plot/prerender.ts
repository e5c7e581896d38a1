import type { Chart } from "@recapture/core/output/views/chart";
import { parseHTML } from "linkedom";
import { draw } from "./draw.ts";
import { BUILD_WIDTH, SCREEN_COLOURS } from "./theme.ts";

/** A plot as markup, for the build, where there is no browser. */
export function prerender(chart: Chart): string {
  const { document } = parseHTML("<html><body></body></html>");
  return draw(chart, { width: BUILD_WIDTH, colours: SCREEN_COLOURS, document }).outerHTML;
}

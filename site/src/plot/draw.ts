// The one way into Observable Plot, which is large: in the browser, import this file lazily.
import { type PlotOptions, plot, text } from "@observablehq/plot";
import { type Chart, chartText } from "@recapture/core/output/views/chart";
import { intervalOptions } from "./draw-intervals.ts";
import { mapOptions } from "./draw-map.ts";
import { xyOptions } from "./draw-xy.ts";
import { FONT_SIZE, type PlotTheme } from "./theme.ts";

const TITLE_HEIGHT = 34;

function withTitle(
  { height = 0, marginTop = 0, marks = [], ...rest }: PlotOptions,
  title: string,
): PlotOptions {
  const heading = text([title], {
    frameAnchor: "top",
    dy: 12 - marginTop - TITLE_HEIGHT,
    fontWeight: 600,
    fontSize: 14,
  });
  return {
    ...rest,
    height: height + TITLE_HEIGHT,
    marginTop: marginTop + TITLE_HEIGHT,
    marks: [...marks, heading],
  };
}

function optionsOf(chart: Chart, theme: PlotTheme): PlotOptions {
  if ("frame" in chart) return mapOptions(chart, theme);
  const options = "rows" in chart ? intervalOptions(chart, theme) : xyOptions(chart, theme);
  return { ...options, marginBottom: 44, marginRight: 28 };
}

export function draw(chart: Chart, theme: PlotTheme): SVGSVGElement {
  const { width, paper, document } = theme;
  const options = optionsOf(chart, theme);
  const svg = plot({
    ...(paper ? withTitle(options, chart.title) : options),
    x: { ...options.x, labelArrow: false, labelAnchor: "center" },
    y: { ...options.y, labelArrow: false, labelAnchor: "center" },
    width,
    ...(document && { document }),
  }) as SVGSVGElement;

  // To a screen reader a plot is one picture.
  for (const part of svg.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", chartText(chart));
  svg.setAttribute("font-size", String(FONT_SIZE));
  return svg;
}

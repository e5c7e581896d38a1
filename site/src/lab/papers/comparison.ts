// Our figures for a paper's experiment, set beside the printed ones.

import { formatWithError } from "@recapture/core/output/simulation/format-figures";
import type { Column, Table } from "@recapture/core/result/result";
import {
  chanceRangeFor,
  figureFor,
  monteCarloErrorFor,
  type Preset,
  type PresetMetric,
  type PresetRun,
} from "@recapture/core/simulation/presets/preset";
import { formatForTable } from "@recapture/core/text/numbers";
import { pluralize } from "@recapture/core/text/wording";

export interface ComparedFigure extends PresetMetric {
  run: PresetRun;
  ours: number | null;
  monteCarloError: number | null;
  /** Where a mean of as few studies as the paper's would usually fall. */
  chanceRange: [least: number, most: number] | null;
}

export function compareFigures(preset: Preset, answers: readonly unknown[]): ComparedFigure[] {
  return preset.runs.flatMap((run, i) =>
    run.metrics.map((metric) => ({
      ...metric,
      run,
      ours: figureFor(metric, answers[i]),
      monteCarloError: monteCarloErrorFor(metric, answers[i]),
      chanceRange: chanceRangeFor(preset, metric, answers[i]),
    })),
  );
}

/** The notes on single figures. The table marks the first with (a), the second with (b), and so on. */
export function notesOf(figures: readonly ComparedFigure[]): string[] {
  return [...new Set(figures.flatMap(({ note }) => note ?? []))];
}

/** One figure of each metric, in order. */
export function distinctMetrics(figures: readonly ComparedFigure[]): ComparedFigure[] {
  return figures.filter(({ path }, i) => figures.findIndex((other) => other.path === path) === i);
}

/** More metrics than this do not fit across the page, and are shown two to a table. */
const MAX_METRICS = 3;

function rangeText(range: ComparedFigure["chanceRange"]): string {
  return range
    ? range.map((end) => String(Math.round(end)).replace("-", "−")).join(" to ")
    : formatForTable(null);
}

/** A row for each run. Where a paper prints several tries at one figure, they share a cell. */
export function comparisonTables(
  { title, runs, printedReplicates }: Preset,
  figures: readonly ComparedFigure[],
): Table[] {
  const notes = notesOf(figures);
  const printedText = ({ printed, note }: ComparedFigure): string =>
    (note ? `(${String.fromCharCode(97 + notes.indexOf(note))}) ` : "") +
    (printed === null ? formatForTable(null) : String(printed).replace("-", "−"));
  const metricColumns = distinctMetrics(figures).map(({ label, path }): Column[] => {
    const cells = runs.map((run) => figures.filter((figure) => figure.run === run && figure.path === path));
    const ours = {
      label,
      values: cells.map(([one]) => formatWithError(one?.ours ?? null, one?.monteCarloError ?? null)),
    };
    if (cells.flat().every(({ printed }) => printed === null)) return [ours];
    const printed = { label: "As printed", values: cells.map((cell) => cell.map(printedText).join(", ")) };
    if (!printedReplicates) return [ours, printed];
    const ranges = cells.map(([one]) => rangeText(one?.chanceRange ?? null));
    return [ours, { label: `Range for ${printedReplicates} studies`, values: ranges }, printed];
  });
  const fitting = metricColumns.length > MAX_METRICS ? 2 : MAX_METRICS;
  // A metric with a range has three columns, and takes a table to itself.
  const each = printedReplicates ? 1 : fitting;
  const count = Math.ceil(metricColumns.length / each);
  return Array.from({ length: count }, (_, i) => ({
    title: count > 1 ? `${title} (${i + 1} of ${count})` : title,
    columns: [
      { label: "Run", values: runs.map(({ label }) => label) },
      ...metricColumns.slice(i * each, (i + 1) * each).flat(),
    ],
  }));
}

/** How a finished rerun compares. What stands between asterisks is to be stressed. */
export function agreementOf(
  { within, printedReplicates }: Preset,
  figures: readonly ComparedFigure[],
): string {
  const inPrint = figures.filter(({ printed }) => printed !== null);
  if (inPrint.length === 0)
    return "These are our figures. Our copy of the paper prints no figures to compare them with.";
  if (printedReplicates) {
    const inRange = inPrint.filter(
      ({ printed, chanceRange: range }) =>
        range && printed !== null && range[0] <= printed && printed <= range[1],
    );
    return `Of the ${inPrint.length} printed figures, *${inRange.length}* lie in the range that holds 95% of means of ${printedReplicates} studies at our settings.`;
  }
  if (within === null)
    return "Our figures stand beside the printed ones, but the paper gives too little for them to match exactly.";
  const differing = inPrint.filter(
    ({ ours, printed }) => ours === null || Math.abs(ours - (printed ?? 0)) > within,
  );
  const unexplained = differing.filter(({ note }) => !note).length;
  const agreed = `Of the ${inPrint.length} printed figures, *${inPrint.length - differing.length}* agree with ours to within ${within}.`;
  if (differing.length === 0) return agreed;
  return unexplained === 0
    ? `${agreed} The notes say why the rest differ.`
    : `${agreed} Of the rest, no note explains ${pluralize(unexplained, "figure")}.`;
}

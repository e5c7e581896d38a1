import { axisMaximum, type Chart, type IntervalChart, PAPER_COLOURS, spanOf } from "../../views/chart.ts";
import { type Drawing, GRID, INK, LETTER_WIDTH, label, line, type Mark, WIDTH, whisker } from "./drawing.ts";
import { layOutMap } from "./lay-out-map.ts";
import { layOutXy } from "./lay-out-xy.ts";
import { scaleOf } from "./scale.ts";

const ROW_HEIGHT = 20;

/** What a page has room for. More rows than fit are set closer, and lose their labels once those would overlap. */
const MAX_HEIGHT = 600;
const MIN_LABELLED_HEIGHT = 9;

/** Longer labels would take over a third of the width. */
const MAX_LETTERS = 32;

function layOutIntervals({ rows, axis, axisLimit }: IntervalChart): Drawing {
  const rowHeight = Math.min(ROW_HEIGHT, MAX_HEIGHT / rows.length);
  const labelled = rowHeight >= MIN_LABELLED_HEIGHT;
  const names = rows.map((row) =>
    row.label.length > MAX_LETTERS ? `${row.label.slice(0, MAX_LETTERS)}…` : row.label,
  );
  const left = 16 + (labelled ? LETTER_WIDTH * Math.max(...names.map((name) => name.length)) : 0);
  const [right, bottom] = [WIDTH - 24, 6 + rowHeight * rows.length];
  const ceiling = axisMaximum(rows, axisLimit);
  const lows = rows.flatMap(({ value, lower }) => lower ?? value ?? []);
  const x = scaleOf([0, ...lows, ceiling], [left, right], { extend: true });
  const [colour] = PAPER_COLOURS;

  const estimates = rows.flatMap((row, i): Mark[] => {
    const y = 3 + rowHeight * (i + 0.5);
    const { from, to, open } = spanOf(row, ceiling);
    const dot: Mark = { kind: "dot", at: [x.place(row.value ?? 0), y], colour, radius: 3 };
    return [
      ...(labelled ? [label(names[i], [left - 8, y], "end")] : []),
      ...(from === null || to === null ? [] : whisker([x.place(from), y], [x.place(to), y], open, colour)),
      ...(row.value === null ? [] : [dot]),
    ];
  });
  return {
    height: bottom + 34,
    marks: [
      ...x.ticks.flatMap(({ value, text }) => [
        line(GRID, 0.5, [x.place(value), 2], [x.place(value), bottom]),
        label(text, [x.place(value), bottom + 10], "middle"),
      ]),
      line(INK, 0.6, [left, bottom], [right, bottom]),
      label(axis, [(left + right) / 2, bottom + 25], "middle"),
      ...estimates,
    ],
  };
}

export function layOut(chart: Chart): Drawing {
  if ("frame" in chart) return layOutMap(chart);
  return "rows" in chart ? layOutIntervals(chart) : layOutXy(chart);
}

import type { Study } from "../../study/study.ts";

/** The animals caught f times. The last three are means over them; the variance is that of the mean. */
export interface Spans {
  f: number;
  animals: number;
  observed: number;
  expected: number;
  variance: number;
}

export function spansOf({ starts, samples, counts, removed }: Study, caught: readonly number[]): Spans[] {
  // A sample that caught nothing cannot have been like the others, and is not counted.
  let used = 0;
  const place = caught.map((count) => (count > 0 ? ++used : used));

  const classes = new Map<number, Spans>();
  for (let row = 0; row < counts.length; row++) {
    // For an animal that was removed, the study is the samples before its removal.
    const end = starts[row + 1] - removed[row];
    const t = removed[row] ? place[samples[end]] - 1 : used;
    const f = end - starts[row];
    if (f < 2 || f === t) continue;
    const spans = classes.get(f) ?? { f, animals: 0, observed: 0, expected: 0, variance: 0 };
    classes.set(f, spans);
    spans.animals += counts[row];
    spans.observed += counts[row] * (place[samples[end - 1]] - place[samples[starts[row]]]);
    spans.expected += (counts[row] * (f - 1) * (t + 1)) / (f + 1);
    spans.variance += (counts[row] * 2 * (t - f) * (f - 1) * (t + 1)) / ((f + 2) * (f + 1) ** 2);
  }
  return [...classes.values()]
    .sort((a, b) => a.f - b.f)
    .map(({ f, animals, observed, expected, variance }) => ({
      f,
      animals,
      observed: observed / animals,
      expected: expected / animals,
      variance: variance / animals ** 2,
    }));
}

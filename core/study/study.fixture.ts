import fc from "fast-check";

/** Small studies as JSON, sparse and awkward ones among them. */
export const anyStudy = fc.integer({ min: 1, max: 7 }).chain((samples) =>
  fc.record({
    histories: fc.array(
      fc.record({
        history: fc
          .integer({ min: 1, max: 2 ** samples - 1 })
          .map((bits) => bits.toString(2).padStart(samples, "0")),
        count: fc.integer({ min: 1, max: 30 }),
        removed: fc.integer({ min: 0, max: 7 }).map((roll) => roll === 7),
      }),
      { minLength: 1, maxLength: 25, size: "max" },
    ),
    times: fc
      .array(fc.integer({ min: 1, max: 4 }), { minLength: samples, maxLength: samples })
      .map((gaps) => gaps.map((_, i) => gaps.slice(0, i + 1).reduce((a, b) => a + b))),
  }),
);

/** A study's animals by history, with "!" after those removed, for comparing two studies. */
export function animalsOf({ times, starts, samples, counts, removed }) {
  const animals = {};
  counts.forEach((count, row) => {
    const caught = samples.subarray(starts[row], starts[row + 1]);
    const key = times.map((_, i) => (caught.includes(i) ? 1 : 0)).join("") + (removed[row] ? "!" : "");
    animals[key] = (animals[key] ?? 0) + count;
  });
  return animals;
}

import { expect, test } from "vitest";
import { changingAttribute } from "../study/changing-attributes.ts";
import { countAnimals, countCaptures } from "../study/study.ts";
import { readFile as read } from "./read-file.ts";

const ANIMALS = 30;
const run = (name, length) => Array.from({ length }, (_, i) => name(i));
const historyOf = (animal, samples) =>
  run((i) => Number(i === animal % samples || (animal + i * i) % 3 === 0), samples);

const VALUES = {
  lengths: (animal, i) => (10 + animal / 7 + i).toFixed(1),
  ages: (animal, i) => 1 + (animal % 4) + (i >> 1),
  scores: (animal, i) => (animal * i + animal) % 4,
  stages: (animal, i) => (i + (animal % 3) > 2 ? "A" : "J"),
};

const LAYOUTS = {
  "before a grid": (size, history, head) => [head ? "id" : `T${size.animal}`, ...size, ...history],
  "after a grid": (size, history, head) => [head ? "id" : `T${size.animal}`, ...history, ...size],
  "beside histories": (size, history, head) => [head ? "ch" : history.join(""), ...size],
};

for (const [layout, row] of Object.entries(LAYOUTS))
  test.each(Object.keys(VALUES).flatMap((kind) => [4, 60].map((samples) => [kind, samples])))(
    `a run of %s ${layout} of %i samples is an attribute`,
    async (kind, samples) => {
      const header = row(
        run((i) => `size${i + 1}`, samples),
        run((i) => `y${i + 1}`, samples),
        true,
      );
      const rows = run(
        (animal) =>
          row(
            Object.assign(
              run((i) => VALUES[kind](animal, i), samples),
              { animal },
            ),
            historyOf(animal, samples),
          ),
        ANIMALS,
      );
      const { study } = await read([header, ...rows].join("\n"));
      const captures = run((animal) => historyOf(animal, samples), ANIMALS)
        .flat()
        .filter(Boolean);
      expect([countAnimals(study), countCaptures(study), study.stateNames]).toEqual([
        ANIMALS,
        captures.length,
        undefined,
      ]);
      expect(changingAttribute(study, "size").map(({ name }) => name)).toEqual(
        run((i) => `size${i + 1}`, samples),
      );
    },
  );

test("a run in a log is an attribute", async () => {
  const rows = run((i) => [`T${i % 10}`, 2019 + (i % 3), ...run((k) => VALUES.scores(i % 10, k), 3)], 25);
  const { study } = await read(["tag,year,size2019,size2020,size2021", ...rows].join("\n"));
  expect([countAnimals(study), changingAttribute(study, "size").length]).toEqual([10, 3]);
});

test("a part of a log that missed a sample does not take a run's numbers for its own samples", async () => {
  const rows = run(
    (i) => [
      `T${i % 10}`,
      2019 + (i % 4),
      i % 4 === 1 ? "b" : "a",
      ...run((k) => VALUES.scores(i % 10, k), 3),
    ],
    20,
  );
  const text = ["tag,year,site,size1,size2,size3", ...rows].join("\n");
  expect(changingAttribute((await read(text)).study, "size")).toHaveLength(4);
  const { study } = await read(text, { where: { site: "a" } });
  expect([study.times.length, changingAttribute(study, "size")]).toEqual([3, undefined]);
});

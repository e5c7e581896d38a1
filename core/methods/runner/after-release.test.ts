import { expect, test } from "vitest";
import { compare, jacksonPositive, readFile, schnabel } from "../../index.ts";
import { lines } from "../../read/files.fixture.ts";

const file = (text, options) => readFile(lines(text), options);
const fault = (field) => expect.objectContaining({ errors: [expect.objectContaining({ field })] });

test.each([12, 0, ""])("dated catches that open with %j marks are not timed by guesswork", async (first) => {
  const text = `date,marked,unmarked / 2024-07-19,${first},40 / 2024-07-20,9,35 / 2024-07-22,3,30`;
  const stored = JSON.parse(JSON.stringify(await file(text)));
  for (const run of [jacksonPositive, compare])
    expect(() => run({ marked: 500 }, stored)).toThrow(fault("releaseTime"));

  const counts = { marked: 500, recaptured: [first === "" ? null : first, 9, 3], times: [1, 2, 4] };
  const dated = await file(text, { releaseTime: "2024-07-18" });
  expect(jacksonPositive({ marked: 500 }, dated).working.counts).toMatchObject(counts);
  expect(jacksonPositive({ marked: 500, times: [1, 2, 4] }, stored).working.counts).toMatchObject(counts);
  expect(compare({ marked: 500, times: [1, 2, 4] }, stored).results[0].working.counts).toMatchObject(counts);
});

test("a blank first cell is a zero in a census, and an unchecked catch after a release", async () => {
  const reading = await file("day,marked,unmarked / 1,,40 / 2,9,35 / 4,3,30");
  expect(schnabel({}, reading).working.counts.recaptured).toEqual([0, 9, 3]);
  expect(jacksonPositive({ marked: 500 }, reading).working.counts.recaptured).toEqual([null, 9, 3]);
});

test("days of the year are doubted as days since the release", async () => {
  const reading = await file("day,marked,unmarked / 201,12,40 / 202,9,35 / 204,3,30");
  expect(compare({ marked: 500 }, reading).warnings).toMatchObject([{ code: "release-time-assumed" }]);
});

test("a table that goes on marking is no single release, unless only its recaptures go back", async () => {
  const marking = await file("caught,recaptured,released / 40,0,40 / 50,9,50 / 45,6,45 / 40,3,");
  for (const run of [jacksonPositive, compare])
    expect(() => run({ marked: 500 }, marking)).toThrow(fault("marked"));
  const once = await file("caught,recaptured,released / 50,9,9 / 45,6,5 / 40,3,");
  expect(jacksonPositive({ marked: 500 }, once).working.counts.recaptured).toEqual([9, 6, 3]);
});

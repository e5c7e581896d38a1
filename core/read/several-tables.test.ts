import { describe, expect, test } from "vitest";
import { readFile } from "../index.ts";
import { workbook } from "./files.fixture.ts";
import { ask, CAPTURES, DATES, logOf, TRUTH } from "./sheets.fixture.ts";

const some = (test) => CAPTURES.filter(test);
const log = logOf("ring,date,trap", ({ tag, date, line }) => `${tag},${date},T${line % 3}`);
const sexes = logOf(
  "ring,sex",
  ({ tag }) => `${tag},${tag % 4 ? "male" : "female"}`,
  some(({ isFirst }) => isFirst),
);
const event = (i) =>
  logOf(
    "tag,mass",
    ({ tag, line }) => `${tag},${15.5 + line}`,
    some(({ sample }) => sample === i),
  );
const sheetOf = (text) => text.split("\n").map((line) => line.split(","));

describe("tables are stacked", () => {
  test.each([
    [
      "a file for each event, in the order of their names",
      { "visit 3.csv": event(2), "visit 1.csv": event(0), "visit 4.csv": event(3), "visit 2.csv": event(1) },
    ],
    [
      "a file for each event, in the order sent",
      { "wet.csv": event(0), "dry.csv": event(1), "late.csv": event(2), "last.csv": event(3) },
    ],
    [
      "ringings and resightings under other headings",
      {
        "seen.csv": logOf(
          "Date;Band;Observer",
          ({ tag, date, line }) => `${date};${tag};O${line % 2}`,
          some(({ isFirst }) => !isFirst),
        ),
        "ringed.csv": logOf(
          "ring,ringed,sex",
          ({ tag, date }) => `${tag},${date},F`,
          some(({ isFirst }) => isFirst),
        ),
      },
    ],
    [
      "recaptures that repeat the date of marking",
      {
        "marked.csv": logOf(
          "tag,date",
          ({ tag, date }) => `${tag},${date}`,
          some(({ isFirst }) => isFirst),
        ),
        "again.csv": logOf(
          "tag,tag date,recap date",
          ({ tag, date, animal }) =>
            `${tag},${DATES[CAPTURES.find((each) => each.animal === animal).sample]},${date}`,
          some(({ isFirst }) => !isFirst),
        ),
      },
    ],
    [
      "events whose fish are numbered from 1, beside their tags",
      Object.fromEntries(
        [0, 1, 2, 3].map((i) => [
          `event ${i}`,
          logOf(
            `Fish #,Length,${i ? "Recap" : "Mark"} Tag#`,
            ({ tag, line }) => `${line + 1},${200 + (line % 5)},${tag}`,
            some(({ sample }) => sample === i),
          ),
        ]),
      ),
    ],
    [
      "events whose fish are numbered past a thousand, with a comma",
      Object.fromEntries(
        [0, 1, 2, 3].map((i) => [
          `event ${i}`,
          logOf(
            `Fish #,${i ? "Recap" : "Mark"} Tag#`,
            ({ tag, line }) => `"${(line + 995).toLocaleString("en")}",${tag}`,
            some(({ sample }) => sample === i),
          ),
        ]),
      ),
    ],
    [
      "ringings that have only a year, and resightings that have dates too",
      {
        "a.csv": logOf(
          "ring,year",
          ({ tag, sample }) => `${tag},${2020 + sample}`,
          some(({ isFirst }) => isFirst),
        ),
        "b.csv": logOf(
          "ring,date,year",
          ({ tag, sample, line }) => `${tag},${2020 + sample}-05-1${line % 9},${2020 + sample}`,
          some(({ isFirst }) => !isFirst),
        ),
      },
    ],
  ])("as %s", async (_, files) => {
    const answer = await ask(files);
    expect(answer).toMatchObject({ tallies: TRUTH, questions: [] });
    expect((await ask(files, { importPlan: JSON.stringify(answer.understood.importPlan) })).tallies).toEqual(
      answer.tallies,
    );
  });

  test("and can be split by their names", async () => {
    const { groups } = await ask({ "north.inp": "110 4; / 011 2;", "south.inp": "101 3;" }, { by: "table" });
    expect(groups.map(({ group, tallies }) => [group.table, tallies.animals])).toEqual([
      ["north", 6],
      ["south", 3],
    ]);
  });

  test("and a fault names its table and its own line", async () => {
    const refusal = await ask({
      "a.csv": "tag,date / A,2024-06-01 / B,2024-06-01",
      "b.csv": "tag,date / A,2024-06-02 / B,soon",
    }).catch((error) => error);
    expect(refusal.errors[0]).toMatchObject({
      table: "b",
      line: 3,
      message: expect.stringContaining('Line 3 of "b"'),
    });
  });

  test("from the sheets of a workbook, once they are chosen", async () => {
    const file = workbook(Object.fromEntries(DATES.map((date, i) => [date, sheetOf(event(i))])));
    const { errors } = await ask(file).catch((error) => error);
    expect((await ask(file, { sheet: errors[0].choices.at(-1).value })).tallies).toMatchObject({
      ...TRUTH,
      times: [0, 4, 8, 12],
    });
  });
});

describe("a table is joined", () => {
  test.each([
    ["in another file", { "sexes.csv": sexes, "captures.csv": log }],
    ["on another sheet", workbook({ Animals: sheetOf(sexes), Captures: sheetOf(log) })],
  ])("by tag, %s", async (_, files) => {
    expect((await ask(files, { where: "sex:female" })).tallies.animals).toBe(6);
  });

  test("and the rows with no partner are listed", async () => {
    const { understood, warnings } = await ask({
      "log.csv": log,
      "sexes.csv": `${sexes.replace("\n504,female", "")}\n999,male`,
    });
    expect(understood.unmatched).toEqual([
      { reason: 'with no partner in "sexes"', rows: 1, lines: [5] },
      { reason: "with no encounter", rows: 1, lines: [25], table: "sexes" },
    ]);
    expect(warnings.map(({ code }) => code)).toContain("rows-unmatched");
  });

  test("by detector, and keeps those that caught nothing", async () => {
    const { study } = await readFile([
      { name: "log", content: log },
      { name: "traps", content: "trap,x,y\nT0,0,0\nT1,10,0\nT2,20,0\nT3,30,5" },
    ]);
    expect(study.detectors.names).toEqual(["T0", "T1", "T2", "T3"]);
    expect(
      [study.detectors.coordinates.x, study.detectors.coordinates.y].map((values) => [...values]),
    ).toEqual([
      [0, 10, 20, 30],
      [0, 0, 0, 5],
    ]);
  });

  test("by sample, which it dates and describes", async () => {
    const files = {
      "log.csv": logOf("tag,visit", ({ tag, sample }) => `${tag},${sample + 1}`),
      "visits.csv": ["visit,date,rain", ...DATES.map((date, i) => `${i + 1},${date},${i % 2}`)].join("\n"),
    };
    expect((await ask(files)).study).toMatchObject({
      times: [0, 4, 8, 12],
      sampleAttributes: { rain: [0, 1, 0, 1] },
    });
  });
});

test("a file that fits nowhere is asked about", async () => {
  const { questions, understood } = await ask({ "log.csv": log, "weather.csv": "hour,wind / 6,3.5 / 7,4.5" });
  expect(understood.tables).toEqual([
    { name: "log", use: "encounters" },
    { name: "weather", use: "ignored" },
  ]);
  expect(questions).toMatchObject([{ question: expect.stringContaining('"weather"') }]);
});

test("a table beside another is picked by its columns", async () => {
  const file = "tag,day,,tag,day / A,1,,P,1 / A,2,,Q,1 / B,2,,P,3 / ,,,R,3";
  expect((await ask(file, { columnRange: "A-B" })).tallies.caught).toEqual([1, 2]);
  expect((await ask(file, { columnRange: "4-5" })).tallies.caught).toEqual([2, 2]);
});

test("a file that is sent twice raises a question, whose answer leaves out the copy", async () => {
  const histories = "ch,freq\n110,4\n101,3\n011,5\n100,9";
  const files = { "birds.csv": histories, "birds (1).csv": histories };
  const [{ choices }] = (await ask(files)).questions;
  expect(await ask(files, choices[0].options)).toMatchObject({ tallies: { animals: 21 }, questions: [] });
  expect(await ask(files, choices[1].options)).toMatchObject({ tallies: { animals: 42 }, questions: [] });
});

test.each([
  ["numbers", ({ tag }) => tag],
  ["codes", ({ tag }) => `K${tag}`],
])("a file for each event may hold nothing but tags that are %s", async (_, row) => {
  const events = [0, 1, 2, 3].map((i) => [
    `event ${i}.csv`,
    logOf(
      "tag",
      row,
      CAPTURES.filter(({ sample }) => sample === i),
    ),
  ]);
  expect((await ask(Object.fromEntries(events))).tallies).toMatchObject(TRUTH);
});

test("a first row whose codes look like headings is data", async () => {
  const row = ({ tag, date, line }) =>
    `${date},${tag},${line ? "1,2" : "M,R"},${50 + (line % 5)},4.${line % 9},1${line % 7}.5`;
  const { tallies } = await ask(logOf("date,band,moult,fat,wing,mass,bill", row));
  expect(tallies).toMatchObject(TRUTH);
});

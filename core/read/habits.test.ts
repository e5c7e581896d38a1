import { describe, expect, test } from "vitest";
import { read, refused } from "./files.fixture.ts";

/** Twelve animals, of which the first four are caught again. Each row is written from its tag and its sample. */
const CAPTURES = [
  ...Array.from({ length: 12 }, (_, i) => [101 + i, 0]),
  [101, 1],
  [102, 1],
  [103, 2],
  [104, 2],
];
const log = (header, row) =>
  [header, ...CAPTURES.map(([tag, i], line) => row(tag, i, line))].filter(Boolean).join("\n");
const dated = (header, dates) => log(header, (tag, i) => `${tag},${dates[i]}`);
const { animals } = await read(dated("tag,day", [1, 2, 3]));

describe("a log", () => {
  test.each([
    ["tag,date", ["30072024", "31072024", "2082024"], [0, 1, 3]],
    ["tag,date", ["30.7", "31.7", "2.8"], [0, 1, 3]],
    ["tag,year,date", ["2021,19-Jul", "2022,19-Jul", "2023,18-Jul"], [0, 365, 729]],
    ["tag,year,month,date", ["2024,7,30", "2024,7,31", "2024,8,2"], [0, 1, 3]],
    ["tag,mo,dy,yr", ["7,30,24", "7,31,24", "8,2,24"], [0, 1, 3]],
    ["tag,Trap night", ["Night 1", "Night 2", "Night 10"], [1, 2, 10]],
    ["", ["1", "2", "4"], [1, 2, 4]],
    ["", ["7,30,2024", "7,31,2024", "8,2,2024"], [0, 1, 3]],
    ["", ["2024,7,30", "2024,7,31", "2024,8,2"], [0, 1, 3]],
  ])("headed %j is timed by %j", async (header, dates, times) => {
    expect(await read(dated(header, dates))).toMatchObject({ animals, times });
  });

  test.each([
    [dated("tag,date", ["240730", "240731", "240802"]), { line: 2, column: 2 }],
    [dated("", ["1,2,2024", "1,3,2024", "1,4,2024"]), { field: "dateOrder" }],
    [log("id,lizard,day", (tag, i, line) => `${line + 1},${tag},${i}`), { field: "animalColumn" }],
  ])("that reads in two ways is refused (%#)", async (file, fault) => {
    expect(await refused(file)).toMatchObject(fault);
  });

  test("with a row for every animal and sample is read by its ones, whatever their name", async () => {
    const rows = ["110", "011", "101"].flatMap((history, id) =>
      [...history].map((y, i) => `T${id},${i + 1},${id % 2},${y}`),
    );
    const grid = await read("ch / 110 / 011 / 101");
    expect((await read(`id,occasion,infected,value / ${rows.join(" / ")}`)).animals).toEqual(grid.animals);
  });

  test.each([
    ["status", "D", "A"],
    ["Mort", "x", ""],
    ["fate", "kept", "returned"],
  ])("records a death under %j as %j", async (name, dead, alive) => {
    const { understood } = await read(`tag,day,${name} / A,1,${alive} / B,1,${dead} / A,2,${alive}`);
    expect(understood.summary).toContain("1 animal was not released");
  });

  test.each([
    ["UNK", "untagged-captures"],
    ["000", "zero-tag"],
  ])("does not take %j for a tag in silence", async (tag, code) => {
    expect((await read(`tag,day / A,1 / ${tag},1 / ${tag},2`)).codes).toEqual([code]);
  });
});

const CATCHES = { recaptured: [12, 5, 3], unmarked: [40, 35, 30], times: [1, 2, 4] };
const catches = (header) => `${header}1,12,40 / 2,5,35 / 4,3,30`;

test.each([
  [catches(""), { ...CATCHES, codes: ["columns-assumed"] }],
  [catches("Elapsed,marked,unmarked / "), { ...CATCHES, codes: ["columns-assumed"] }],
  [catches("DPR,sterile,wild / "), CATCHES],
  [catches("Day,Marked males,Unmarked males / "), CATCHES],
  ["n1,n2,m2 / 948,421,167", { caught: [948, 421], recaptured: [0, 167] }],
  ["n_t,m_t,s_t / 30,0,29 / 20,5,18", { released: [29, 18] }],
  [
    "Number caught Ct,Number of recaptures Rt,Marked fish at large Mt / 30,0,0 / 20,5,29",
    { released: [29, 20] },
  ],
  ['day,released,marked,unmarked / 1,"10,000",3,40 / 2,"10,000",2,35', { marked: 10_000 }],
  ["n;m / 15.000;0 / 20.000;5", { caught: [15_000, 20_000] }],
  ["n,m / 15.000,0 / 20.000,5", { caught: [15, 20], codes: ["decimals-assumed"] }],
  [
    ",i=1,i=2,i=3 / j=1,NA,5,2 / j=2,NA,NA,4 / j=3,NA,NA,NA / m,0,5,6 / u,30,15,9 / n,30,20,15 / R,29,20,15",
    { lastSeen: [[], [5], [2, 4]], released: [29, 20, 15] },
  ],
])("the counts %j are read", async (file, table) => {
  expect(await read(file)).toMatchObject(table);
});

test.each([
  ["occasion,caught,2,3,total / 1,30,5,2,7 / 2,20,,4,4", { message: expect.stringContaining("m-array") }],
  ["trap,day,colour,count / A,1,pink,3 / A,1,wild,40", { line: 2, value: "pink" }],
  ["101000 1; / 100001 1; / 110000 1; / 001010 1; / 001100 1;", { field: "codes" }],
])("%j is refused, not misread", async (file, fault) => {
  expect(await refused(file)).toMatchObject(fault);
});

test("a few histories that might be live-dead ones get a warning", async () => {
  expect((await read("110000 1; / 001010 1;")).codes).toEqual(["live-histories-assumed"]);
});

import { describe, expect, test } from "vitest";
import { surveyOf } from "../methods/spatial/survey.ts";
import { describeStudy } from "../operations/describe-study.ts";
import { studyFromJson } from "../study/from-json.ts";
import { inHabitat } from "../study/habitat.ts";
import { SELECT } from "../study/parsed-data.ts";
import { reshape } from "../study/reshape.ts";
import { openFile, readFile } from "./read-file.ts";

const CAPTURES = "tag,occasion,trap\na,1,T1\na,2,T2\nb,2,T3\nb,4,T3\nc,4,T1";
const TRAPS = "trap,x,y\nT1,0,0\nT2,30,0\nT3,0,30\nT4,30,30";

const filesOf = (texts) => Object.entries(texts).map(([name, content]) => ({ name: `${name}.txt`, content }));
const withColumns = (headings, cells) =>
  TRAPS.split("\n")
    .map((row, i) => `${row},${i === 0 ? headings : cells[i - 1]}`)
    .join("\n");

/** All that a model is given, in a form that does not depend on the order of the rows. */
function plain({ study, detectors, detections, habitat }) {
  const { row, sample, detector } = detections;
  const histories = Array.from(study.counts, (_, r) =>
    [...row.keys()]
      .filter((i) => row[i] === r)
      .map((i) => `${sample[i] + 1}@${detectors.names[detector[i]]}`)
      .join(" "),
  );
  const places = detectors.names.map((name, k) => [name, detectors.x[k], detectors.y[k]]);
  const usage = detectors.usage.map((efforts) => efforts.join(" "));
  return {
    histories: histories.sort(),
    places,
    names: detectors.names,
    usage,
    times: study.times,
    lost: study.removed.filter(Boolean).length,
    habitat,
  };
}

/** Every reading is also made again from its plan, and from the JSON that describes it. */
async function survey(texts, { where, ...options } = {}) {
  const reading = await readFile(filesOf(texts), { where, ...options });
  const found = surveyOf(reading.study);
  const importPlan = JSON.parse(JSON.stringify(reading.understood.importPlan));
  expect(plain(surveyOf((await readFile(filesOf(texts), { where, importPlan })).study))).toEqual(
    plain(found),
  );
  const again = surveyOf(studyFromJson(JSON.parse(JSON.stringify(describeStudy({}, reading).study))).study);
  expect(plain(again)).toEqual(plain(found));
  return { ...plain(found), found, again, codes: found.warnings.map(({ code }) => code) };
}

const refusal = (texts, options) =>
  readFile(filesOf(texts))
    .then(({ study }) => surveyOf(study, options))
    .then(
      () => undefined,
      (error) => error,
    );

describe("a table of detectors", () => {
  test("keeps those that caught nothing, and the occasion on which none did", async () => {
    expect(await survey({ TRAPS, CAPTURES })).toMatchObject({
      histories: ["1@T1 2@T2", "2@T3 4@T3", "4@T1"],
      places: [
        ["T1", 0, 0],
        ["T2", 30, 0],
        ["T3", 0, 30],
        ["T4", 30, 30],
      ],
      times: [1, 2, 3, 4],
      codes: ["detector-type-assumed"],
    });
  });

  test.each([
    ["a string of digits", "usage", ["11110", "01111", "11010", "00001"]],
    ["digits whose first zeros were lost", "usage", ["11110", "1111", "11010", "1"]],
    [
      "a column for each sample",
      "occ1,occ2,occ3,occ4,occ5",
      ["1,1,1,1,0", "NA,1,1,1,1", "1,1,0,1,", "0,0,0,0,1"],
    ],
  ])("gives its usage as %s", async (_, headings, cells) => {
    const { usage } = await survey({ CAPTURES, traps: withColumns(headings, cells) });
    expect(usage).toEqual(["1 1 1 1 0", "0 1 1 1 1", "1 1 0 1 0", "0 0 0 0 1"]);
  });

  test("shares a total effort among the samples, and says so", async () => {
    const { usage, codes } = await survey({ CAPTURES, traps: withColumns("trap nights", [4, 8, 2, 4]) });
    expect(usage.slice(1, 3)).toEqual(["2 2 2 2", "0.5 0.5 0.5 0.5"]);
    expect(codes).toContain("usage-assumed");
  });

  const PHOTOS = "individual,date,station\na,2024-12-30,S1\na,2025-01-02,S2\nb,2025-01-02,S1";
  const CAMERAS = [
    "Station,utm_x,utm_y,Setup_date,Retrieval_date,Problem1_from,Problem1_to",
    "S1,0,0,29/12/2024,03/01/2025,31/12/2024,01/01/2025",
    "S2,900,0,30/12/2024,30/12/2024,,",
    "S2,900,0,02/01/2025,03/01/2025,,",
  ].join("\n");

  test("gives usage from the dates on which cameras were set, failed and were collected", async () => {
    expect(await survey({ PHOTOS, CAMERAS })).toMatchObject({
      times: [0, 1, 4, 5],
      usage: ["1 1 1 1", "0 1 1 1"],
    });
  });

  test("gives a year only its own days", async () => {
    const { usage } = await survey({ PHOTOS, CAMERAS }, { where: { year: 2025 } });
    expect(usage).toEqual(["1", "1"]);
  });

  test("adds up the usage of pooled samples, and drops that of those left out", async () => {
    const reading = await readFile(
      filesOf({ CAPTURES, traps: withColumns("usage", ["11110", "01111", "11010", "00001"]) }),
    );
    const usageWith = (options) => plain(surveyOf(reshape(reading, options).study)).usage;
    expect(usageWith({ pool: [2, 3] })).toEqual(["2 2", "1 3", "2 1", "0 1"]);
    expect(usageWith({ occasions: [2, 5] })).toEqual(["1 0", "1 1", "1 0", "0 1"]);
    expect(
      plain(surveyOf(reshape(await readFile(filesOf({ CAPTURES, TRAPS })), { pool: 3 }).study)).usage[0],
    ).toBe("3 1");
  });

  test("in degrees gives the lengths of the WGS 84 ellipsoid, even across the 180th meridian", async () => {
    const traps = "trap,Latitude,Longitude\nT1,45,179.995\nT2,45,-179.995\nT3,45.01,179.995";
    const [[, x1, y1], [, x2, y2], [, x3, y3]] = (await survey({ CAPTURES, traps })).places;
    // At 45°, a degree of longitude is 78,847 m long, and one of latitude 111,132 m.
    expect(Math.hypot(x2 - x1, y2 - y1)).toBeCloseTo(788.47, 1);
    expect(Math.hypot(x3 - x1, y3 - y1)).toBeCloseTo(1111.32, 1);
    expect(x2 > x1 && y3 > y1).toBe(true);
  });

  test("may be in kilometres", async () => {
    const { places } = await survey({ CAPTURES, traps: TRAPS.replace("x,y", "x (km),y (km)") });
    expect(places[3]).toEqual(["T4", 30_000, 30_000]);
  });
});

describe("secr's files", () => {
  const capt = "may 1 1 A1 F\nmay 1 -2 A2 F\nmay 2 3 A1 M\njune 1 1 A2 M\njune 1 2 A1 M\n";
  const trap = "# A comment\nA1 0 0 111 /forest 3\nA2 30 0 110 / field 5 # wet\nA3 0 30 011 /field 4\n";

  test("need no header, and give sessions, losses, usage and covariates", async () => {
    const { histories, usage, lost, found, again } = await survey({ capt, trap });
    expect(histories).toEqual(["1@A1 (may) 2@A2 (may)", "1@A2 (june) 2@A1 (june)", "3@A1 (may)"]);
    expect(usage).toEqual(["1 1 1", "1 1 0", "0 1 1", "1 1 1", "1 1 0", "0 1 1"]);
    expect(lost).toBe(1);
    expect(found.detectors.attributes.map(({ name, kind }) => `${name}: ${kind}`)).toEqual([
      "Session: categorical",
      "trap covariate 1: categorical",
      "trap covariate 2: numeric",
    ]);
    expect(again.study.detectors.surveyAttribute).toBe("Session");
  });

  test("end a session at its last occasion, which a row NONE may give", async () => {
    const { usage } = await survey({ capt: `${capt}july NONE 1 0\n`, trap: "A1 0 0\nA2 30 0\n" });
    expect(usage).toEqual(["1 1 1", "1 1 1", "1 1 0", "1 1 0", "1 0 0", "1 0 0"]);
  });

  test("may have a trap file for each session", async () => {
    const { places } = await survey({
      "traps june": "A1 500 0\nA2 530 0\nA3 560 0\n",
      capt,
      "traps may": "A1 0 0\nA2 30 0\n",
    });
    expect(places.map(([, x]) => x)).toEqual([0, 30, 500, 530, 560]);
    const unnamed = await refusal({ capt, one: "A1 500 0\nA2 530 0\n", two: "A1 0 0\nA2 30 0\n" });
    expect(unnamed.message).toMatch(/survey "may" could be those of "one" and "two"/);
  });

  test("may place a capture by x and y", async () => {
    const { histories, names } = await survey({
      capt: "1 7 1 0.0 0\n1 7 2 30 0\n1 8 2 0 0\n",
      trap: "A1 0 0\nA2 30.0 0\nA3 0 30\n",
    });
    expect([histories, names]).toEqual([
      ["1@A1 2@A2", "2@A1"],
      ["A1", "A2", "A3"],
    ]);
  });
});

describe("a log with its own coordinates", () => {
  const log = "tag,night,trap,easting,northing\na,1,T1,0,0\na,2,T2,30,0\nb,2,T1,1,0\nempty,2,T3,0,30";

  test("warns that detectors may be missing, and keeps an empty trap", async () => {
    const { names, codes, again } = await survey({ log });
    expect(names).toEqual(["T1", "T2", "T3"]);
    expect(codes).toContain("detectors-from-captures");
    expect(again.warnings.map(({ code }) => code)).toEqual(codes);
  });

  test("needs no names for them", async () => {
    expect((await survey({ log: "tag,night,x,y\na,1,0,0\na,2,30,0\nb,2,0,0" })).names).toEqual([
      "0, 0",
      "30, 0",
    ]);
  });

  test("is refused if it comes from the search of an area", async () => {
    const rows = Array.from({ length: 40 }, (_, i) => `w${i % 9},${1 + (i % 4)},${i * 70},${(i * i) % 900}`);
    expect((await refusal({ log: ["tag,week,x,y", ...rows].join("\n") })).message).toMatch(
      /area is searched/,
    );
  });
});

describe("each group has its own detectors", () => {
  const log = "tag,night,site,trap,sex\na,1,east,1,F\na,2,east,2,F\nb,1,west,4,M\nb,2,west,5,M";
  const xs = [0, 30, 60, 900, 930, 960];
  const sites = xs.map((x) => (x < 500 ? "east" : "west"));
  const table = (headings, row) => [headings, ...xs.map(row)].join("\n");
  const eastings = ({ study }) => [...surveyOf(study).detectors.x];

  test.each([
    ["both tables name the site", log, table("trap,site,x,y", (x, k) => `${k + 1},${sites[k]},${x},0`)],
    [
      "only the detectors do",
      log.replace(/site,|east,|west,/g, ""),
      table("trap,site,x,y", (x, k) => `${k + 1},${sites[k]},${x},0`),
    ],
    ["only the captures do", log, table("trap,x,y", (x, k) => `${k + 1},${x},0`)],
    [
      "each site numbers its traps from 1",
      log.replace(",4,", ",1,").replace(",5,", ",2,"),
      table("site,trap,x,y", (x, k) => `${sites[k]},${(k % 3) + 1},${x},0`),
    ],
  ])("when %s", async (_, captures, traps) => {
    const file = await openFile(filesOf({ captures, traps }));
    const groupsBy = (by) => file[SELECT]({ by }).groups.map(({ parse }) => eastings(parse()));
    expect(groupsBy(["site"])).toEqual([xs.slice(0, 3), xs.slice(3)]);
    expect(groupsBy(["sex"])).toEqual([xs, xs]);
    expect(eastings(file[SELECT]({ where: { site: "west" } }).groups[0].parse())).toEqual(xs.slice(3));
    const { study } = describeStudy({}, await readFile(filesOf({ captures, traps })));
    expect(
      describeStudy({ study, by: ["site"] }).groups.map((group) => group.study.detectors.map(({ x }) => x)),
    ).toEqual([xs.slice(0, 3), xs.slice(3)]);
  });
});

describe("a habitat", () => {
  const square = (from, to) => [
    [from, from],
    [to, from],
    [to, to],
    [from, to],
    [from, from],
  ];

  test("may be a table of corners", async () => {
    const { habitat } = await survey({ CAPTURES, TRAPS, edge: "x,y\n-50,-50\n-50,90\n90,90\n90,-50" });
    expect([inHabitat(habitat, 80, 80), inHabitat(habitat, 100, 80)]).toEqual([true, false]);
  });

  test("may be a GeoJSON file with a hole", async () => {
    const geometry = { type: "Polygon", coordinates: [square(-50, 90), square(10, 20)] };
    const wood = JSON.stringify(
      { type: "FeatureCollection", features: [{ type: "Feature", geometry }] },
      null,
      1,
    );
    const { habitat } = await survey({ wood, CAPTURES, TRAPS });
    expect([5, 15, 25, 95].map((at) => inHabitat(habitat, at, at))).toEqual([true, false, true, false]);
  });

  test.each([
    [square(100, 200), /leaves out 4 of the 4 detectors/],
    [
      [
        [0, 0],
        [50, 50],
        [50, 0],
        [0, 60],
      ],
      /crosses itself/,
    ],
    [
      [
        [0, 0],
        [50, 50],
      ],
      /encloses no area/,
    ],
    [
      [
        [0, 0],
        [50, "a"],
        [9, 9],
      ],
      /Corner 2/,
    ],
    [{ type: "Point", coordinates: [0, 0] }, /holds no polygon/],
  ])("such as %j is refused", async (habitat, message) => {
    expect((await refusal({ CAPTURES, TRAPS }, { habitat })).message).toMatch(message);
  });
});

describe("a density is refused, and the captures are still read, for", () => {
  test.each([
    ["an unknown detector", { captures: `${CAPTURES}\nd,4,T9`, TRAPS }, /"T9" of line 7 is not among/, 7],
    [
      "a capture with no detector",
      { captures: `${CAPTURES}\nd,4,`, TRAPS },
      /No detector is given for line 7/,
      7,
    ],
    [
      "two detectors with one name",
      { CAPTURES, traps: `${TRAPS}\nT2,60,0` },
      /named "T2", on lines 3 and 6 of "traps"/,
      6,
    ],
    [
      "a detector with no place",
      { CAPTURES, traps: `${TRAPS}\nT5,,0` },
      /Line 6 of "traps" has nothing under "x"/,
      6,
    ],
    [
      "a capture where the usage is 0",
      { CAPTURES, traps: withColumns("usage", ["1111", "1011", "1111", "1111"]) },
      /"T2" in sample 2 \(line 3\)/,
      3,
    ],
    [
      "too short a usage",
      { CAPTURES, traps: withColumns("night 1,night 2", ["1,1", "1,1", "1,1", "1,1"]) },
      /each of 2 samples, but the captures go up to sample 4/,
    ],
    [
      "degrees as metres",
      { CAPTURES, traps: "trap,x,y\nT1,5.1,52.1\nT2,5.101,52.1\nT3,5.1,52.101" },
      /seem to be degrees/,
    ],
    [
      "an animal in two traps",
      { captures: `${CAPTURES}\nc,4,T2`, TRAPS },
      /"T1" \(line 6\) and "T2" \(line 7\)/,
      7,
    ],
    [
      "one name at two places",
      { log: "tag,night,trap,x,y\na,1,T1,0,0\na,2,T2,30,0\nb,2,T1,90,0" },
      /on line 2, and at another on line 4/,
      4,
    ],
  ])("%s", async (_, texts, message, line) => {
    expect((await readFile(filesOf(texts))).study.counts.length).toBeGreaterThan(1);
    const error = await refusal(texts, { detectorType: "trap" });
    expect(error.message).toMatch(message);
    expect(error.errors[0].line).toBe(line);
  });
});

test.each([
  ["", "trap", 5],
  ["\nc,4,T2", "proximity", 6],
  ["\nc,4,T1", "count", 6],
])("the simplest type of detector is taken, with %j", async (more, type, detections) => {
  const { found } = await survey({ captures: CAPTURES + more, TRAPS });
  expect([found.detectorType, found.detections.row.length]).toEqual([type, detections]);
  expect(surveyOf(found.study, { detectorType: "proximity" }).detections.row.length).toBe(
    type === "proximity" ? 6 : 5,
  );
});

test("JSON captures may leave out the samples in which nothing was caught", () => {
  const detectors = [{ id: 1, x: 0, y: 0, usage: [1, 2, 3] }];
  const times = ["2024-05-01", "2024-05-02", "2024-05-04"];
  for (const study of [
    { detectors, captures: [{ animal: "a", time: 2, detector: 1 }] },
    { detectors, times, captures: [{ animal: "a", time: times[1], detector: 1 }] },
  ])
    expect(plain(surveyOf(studyFromJson(study).study))).toMatchObject({
      histories: ["2@1"],
      usage: ["1 2 3"],
    });
});

test("a JSON group has every sample, unless it is a stretch of time", () => {
  const detectors = [{ id: 1, x: 0, y: 0, usage: [2, 3, 4] }];
  const captures = [
    ["2023-05-01", "F"],
    ["2023-05-02", "F"],
    ["2023-05-02", "M"],
    ["2024-05-01", "F"],
  ].map(([time, sex], animal) => ({ animal, time, detector: 1, attributes: { sex } }));
  const usageBy = (by) =>
    describeStudy({ study: { captures, detectors }, by: [by] }).groups.map(({ study }) =>
      study.detectors[0].usage.join(" "),
    );
  expect(usageBy("sex")).toEqual(["2 3 4", "2 3 4"]);
  expect(usageBy("year")).toEqual(["2 3 0", "0 0 4"]);
});

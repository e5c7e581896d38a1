import { strFromU8, unzipSync } from "fflate";
import { Parser } from "saxen";
import { expect, test } from "vitest";
import { compare } from "../../advice/compare.ts";
import { catalogue } from "../../methods/catalogue.ts";
import { describeMethod } from "../../methods/definition/describe.ts";
import { REFERENCES } from "../../methods/definition/references.ts";
import { burnetMoths } from "../../methods/open/examples.ts";
import { runMethod } from "../../methods/runner/run.ts";
import { readFile } from "../../read/read-file.ts";
import { transitionRows } from "../../result/rows.ts";
import { WIDTH } from "../render/drawing/drawing.ts";
import { layOut } from "../render/drawing/lay-out.ts";
import { reportHtml } from "../render/html.ts";
import { reportDocx } from "../render/word/docx.ts";
import { findingsOf } from "../views/findings.ts";
import { describeReport } from "./report.ts";

const DETAILS = { date: "1 May 2025", version: "9.9.9", source: "field.csv" };
const reportOf = (input, details) => describeReport(compare(input), { ...DETAILS, input, ...details });
const ofKind = ({ blocks }, wanted) => blocks.filter(({ kind }) => kind === wanted);
const PAIR = { marked: 948, caught: 421, recaptured: 167 };

/** The names of the elements in every part of a Word file. It throws if a part is not well formed. */
function elementsIn(docx) {
  const names = new Set();
  for (const part of Object.values(unzipSync(docx))) {
    const parser = new Parser();
    parser.on("openTag", (name) => names.add(name));
    parser.on("closeTag", () => {});
    parser.parse(strFromU8(part));
  }
  return names;
}

test("gives Chapman's estimate as FSA does, in whole animals, with its source and our version", () => {
  const report = reportOf(PAIR);
  expect(report.byline).toEqual(["1 May 2025", "Data: field.csv", "Made with Recapture 9.9.9"]);
  expect(ofKind(report, "heading").map(({ text }) => text)).toEqual([
    "Summary",
    "Data",
    "Methods",
    "Results",
    "Checks and cautions",
    "Assumptions",
    "References",
  ]);
  expect(
    ofKind(report, "table").flatMap(({ table }) => table.rows.map((row) => row.slice(0, 2))),
  ).toContainEqual(["Population", "2,383"]);
  expect(reportHtml(report)).toContain("with the Chapman method, following Chapman (1951)");
  expect(ofKind(report, "figure")[0]).toMatchObject({
    caption: expect.stringMatching(/^Figure 1\. Chapman: /),
    chart: { axis: "Population (animals)" },
  });
});

test("holds every caution, and a reference for each work that it cites and no other", () => {
  const report = reportOf(burnetMoths.input);
  const items = ofKind(report, "list").flatMap(({ items }) => items);
  expect(items).toEqual(expect.arrayContaining(compare(burnetMoths.input).recommendation.cautions));
  const text = [...items, ...ofKind(report, "paragraph").map(({ text }) => text)].join(" ");
  const cited = Object.values(REFERENCES).filter(
    ({ short }) =>
      text.includes(`following ${short}`) ||
      text.includes(`the models of ${short}`) ||
      text.includes(`(${short.replace(" (", " ")}`),
  );
  expect(cited.length).toBeGreaterThan(1);
  expect(
    ofKind(report, "reference")
      .map(({ text }) => text.replace(/ \*$/, ""))
      .sort(),
  ).toEqual(cited.map(({ full }) => full).sort());
});

test.each(catalogue.map((method) => [method.id, method]))(
  "can report %s, with figures inside their frames",
  (id, method) => {
    const result = { ...runMethod(method, method.examples[0].input), options: {}, doubts: [] };
    const base = compare(PAIR);
    const comparison = { ...base, results: [result], recommendation: { ...base.recommendation, method: id } };
    const report = describeReport(comparison, { ...DETAILS, input: {} });
    expect(reportHtml(report)).not.toMatch(/undefined|NaN|Infinity|\[object/);
    for (const { height, marks } of ofKind(report, "figure").map(({ chart }) => layOut(chart))) {
      const positions = marks.flatMap(({ points, at }) => points ?? [at]);
      expect(positions.filter(([x, y]) => !(x >= 0 && x <= WIDTH && y >= 0 && y <= height))).toEqual([]);
    }
  },
);

test("a spatial report opens its results with the map, and states the model", () => {
  const { input } = catalogue.find(({ id }) => id === "spatial-capture").examples[0];
  const report = describeReport(compare({ study: input.study }), { ...DETAILS, input: {} });
  expect(ofKind(report, "figure")[0].caption).toMatch(/Detectors, movements.*not a map of density/);
  const html = reportHtml(report);
  expect(html).toMatch(/estimated density is [\d.]+ per ha/);
  expect(html).toMatch(
    /with the half-normal detection function, and allowed centres of activity up to [\d.]+ m/,
  );
});

test("a result with states is reported with its transitions and each state's estimates", () => {
  const method = catalogue.find(({ id }) => id === "multi-state");
  const result = runMethod(method, method.examples[0].input);
  const cells = findingsOf(result, describeMethod(method)).flatMap(({ table }) =>
    table.columns.flatMap(({ values }) => values),
  );
  const estimates = [
    ...transitionRows(result),
    ...result.strata.map(({ estimates }) => estimates.survivalRate),
  ];
  expect(estimates.length).toBeGreaterThan(4);
  expect(cells.map(Number)).toEqual(
    expect.arrayContaining(estimates.map(({ value }) => Number(value.toPrecision(3)))),
  );
});

test("an open question takes the place of the figure in the summary", () => {
  const comparison = compare(PAIR);
  const outcome = {
    condition: "If none left",
    quantity: "population",
    estimate: { value: 7, lower: 5, upper: 9 },
  };
  comparison.recommendation.question = { text: "Could animals leave?", outcomes: [outcome] };
  const [, { text }] = ofKind(describeReport(comparison, { ...DETAILS, input: PAIR }), "paragraph");
  expect(text).toContain("Could animals leave? If none left, the population is 7");
  expect(text).not.toContain("2,383");
});

test("a figure puts an estimate where its axis says", () => {
  const points = [10, 40].map((y, i) => ({ x: 2001 + i, y }));
  const { marks } = layOut({
    x: { label: "" },
    y: { label: "" },
    fromZero: true,
    layers: [{ mark: "dots", label: "", points }],
  });
  const tick = (wanted) => marks.find(({ text }) => text === wanted).at;
  expect(marks.filter(({ kind }) => kind === "dot").map(({ at }) => at)).toEqual([
    [tick("2001")[0], tick("10")[1]],
    [tick("2002")[0], tick("40")[1]],
  ]);
});

test("a user's text stays text, on the page and in Word", () => {
  const name = '</w:t><script>"&\u0001\uD800';
  const histories = [name, "b"].flatMap((site) =>
    ["11", "10", "01"].map((history) => ({ history, count: 20, attributes: { site } })),
  );
  const report = reportOf({ study: { histories }, by: ["site"] }, { title: name, source: name });
  expect(reportHtml(report)).not.toContain("<script");
  expect(reportHtml(report)).toContain("&#60;script&#62;");
  const docx = reportDocx(report);
  expect(elementsIn(docx)).toContain("wpg:wgp");
  expect(elementsIn(docx)).not.toContain("script");
  expect(strFromU8(unzipSync(docx)["word/document.xml"])).not.toContain("\u0001");
});

const SITES = ["north", "south"].flatMap((site) =>
  ["111", "110", "101", "011", "100", "010"].flatMap((history, i) =>
    ["F", "M"].map((sex, j) => ({ history, count: 9 + i * j, attributes: { site, sex } })),
  ),
);

function effectsPart(view) {
  const effects = {
    method: "cormack-jolly-seber",
    formulas: { survivalModel: "sex", captureModel: "constant" },
    view,
  };
  const { blocks } = reportOf({ study: { histories: SITES }, by: ["site"], effects });
  const [start, end] = ["What the rates depend on", "Checks and cautions"].map((name) =>
    blocks.findIndex(({ text }) => text === name),
  );
  return { blocks: blocks.slice(start + 1, end) };
}

test("gives every group's ranking, with the survival and the coefficients of the model that was chosen", () => {
  const part = effectsPart("fullest");
  expect(ofKind(part, "heading").map(({ text }) => text)).toEqual(["site = north", "site = south"]);
  const [models, estimates, coefficients] = ofKind(part, "table").map(({ table }) =>
    table.rows.map(([first]) => first),
  );
  expect(models.sort()).toEqual(["constant", "sex"]);
  expect(estimates.filter((name) => /^Survival.*sex=[FM]$/.test(name))).toHaveLength(2);
  expect(coefficients).toContain("survival: sex=M");
  expect(ofKind(part, "figure")[0].caption).toMatch(/Survival/);
  expect(ofKind(effectsPart("best"), "paragraph")[0].text).toMatch(/best model.*survival is constant/);
});

test("sets the groups side by side, even when each has a series", () => {
  const report = reportOf({
    study: { histories: SITES },
    by: ["site"],
    animalsEnter: true,
    animalsLeave: true,
  });
  const { table } = ofKind(report, "table").find(({ caption }) => /Population.* in each group/.test(caption));
  expect(table.rows.map(([group]) => group)).toEqual(["north", "south"]);
});

test("says once what holds for every group, and keeps a group's own caution under its name", () => {
  const pair = (site, both) =>
    [
      ["10", 60],
      ["01", 60],
      ["11", both],
    ].map(([history, count]) => ({ history, count, attributes: { site } }));
  const { blocks } = reportOf({
    study: { histories: [...pair("many", 40), ...pair("few", 2)] },
    by: ["site"],
  });
  const checks = blocks.slice(blocks.findIndex(({ text }) => text === "Checks and cautions"));
  const items = (from, to) => checks.slice(from, to).flatMap((block) => block.items ?? []);
  const [every, few] = ["Every group", "site = few"].map((name) =>
    checks.findIndex(({ text }) => text === name),
  );
  expect(items(every, few).length).toBeGreaterThan(0);
  expect(items(few).filter((text) => items(every, few).includes(text))).toEqual([]);
  expect(items(every, few).join()).not.toMatch(/2 recaptures/);
  expect(items(few).join()).toMatch(/2 recaptures/);
});

test.each([{}, { by: ["sex"] }])(
  "begins with a question that was not settled, and says it once: %o",
  async (input) => {
    const rows = ["A,1,F", "B,1,M", "C,1,F", "A,2,F", "B,2,M", "D,2,M", ",2,F", ",2,M"];
    const texts = async (options) => {
      const reading = await readFile(["tag,occasion,sex", ...rows].join("\n"), options);
      const { blocks } = describeReport(compare(input, reading), { ...DETAILS, input });
      return blocks.flatMap(({ text, items }) => text ?? items ?? []);
    };
    const open = await texts({});
    expect(open.slice(0, 4)).toEqual([
      "Summary",
      expect.stringMatching(/^The study was taken to be/),
      "These results are provisional, because a question about the data was not settled:",
      expect.stringMatching(/^2 rows have no tag\..* assumes this answer: Animals that were caught/),
    ]);
    expect(open.filter((text) => text.includes("What do they record?"))).toHaveLength(1);
    expect((await texts({ untagged: "count" })).join()).not.toContain("provisional");
  },
);

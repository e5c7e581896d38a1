import { catalogue } from "@recapture/core/methods/catalogue";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { expect, inject, test, vi } from "vitest";
import { dropFile, paste, resultStatus, useBrowser } from "./session.ts";

vi.setConfig({ maxConcurrency: 2 });

const open = useBrowser();
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const firstCell = (page) => page.locator('[data-cell="0:0"]').first();
const tsv = (rows) => rows.map((cells) => cells.join("\t")).join("\n");

/** Invented counts, each shorter than the examples that it replaces. */
const TRIANGLE = [[], [21], [7, 25], [3, 9, 22]];
const COUNTS = {
  marked: 900,
  caught: [80, 71, 66, 58],
  effort: [10, 11, 12, 12],
  unmarked: [210, 190, 220, 180],
  frequencies: [61, 24, 9, 2],
  ringed: [500, 600, 550],
  lastSeen: TRIANGLE,
  marksFound: TRIANGLE,
  releasedFirst: 90,
  releasedSecond: 80,
  caughtSecond: 82,
  caughtThird: 75,
  firstInSecond: 22,
  firstInThird: 12,
  secondInThird: 19,
};
const BY_FAMILY = {
  closed: { recaptured: [0, 14, 22, 27] },
  "single-release": { recaptured: [44, 25, 16, 8] },
  recoveries: { recoveries: [48, 26, 15, 7] },
};
const BY_METHOD = {
  "dead-recovery": { recoveries: [[30, 17, 8], [35, 19], [31]] },
  haldane: { recoveries: [[30, 17, 8], [35, 19], [31]] },
  "jackson-negative": { released: [300, 280, 310], recaptured: [6, 13, 27], caught: 400 },
  "stratified-petersen": {
    released: [300, 280],
    recaptured: [
      [40, 12, 3],
      [0, 25, 31],
    ],
    unmarked: [390, 410, 330],
  },
  "trap-efficiency": { released: [300, 280, 310], recaptured: [26, 13, 27], unmarked: [900, 1400, 650] },
  "triple-catch": { times: [0, 2, 5] },
  removal: { caught: [45, 22, 9] },
};
/** Every history of six samples. */
const HISTORIES = Array.from({ length: 63 }, (_, i) => (i + 1).toString(2).padStart(6, "0")).map(
  (history, i) => ({
    history,
    count: Math.ceil(24 / history.replaceAll("0", "").length ** 2) + (i % 3),
  }),
);
const IN_STATES = HISTORIES.map(({ history, count }, i) => ({
  history: history.replace(/1/g, (_, at) => ((at * i) % 5 < 2 ? "A" : "B")),
  count,
}));

/** A table for a method's calculator: its headings, its rows, the lines to type beside it, and the same as an input. */
function tableFor({ id, family, fields }, example) {
  // Captures with their detectors are two tables, which a calculator takes as files or as JSON.
  if (example.study?.detectors) return undefined;
  if (example.study?.tracks) {
    const bare = HISTORIES.map((_, i) => [i % 4, "", 5 + ((7 * i) % 23), i % 3 ? "yes" : "no"]);
    const tracks = bare.map(([start, , end, died]) => ({ start, end, died: died === "yes" }));
    return { headed: [["Start", "Last alive", "End", "Died"], ...bare], bare, typed: [], input: { tracks } };
  }
  if (id === "live-dead") {
    const histories = HISTORIES.map((row, i) => ({
      ...row,
      ...(i % 4 === 1 && { foundDeadAfter: row.history.lastIndexOf("1") + 1 }),
    }));
    const bare = histories.map(({ history, count, foundDeadAfter }) => [
      [...history].map((live, i) => live + Number(foundDeadAfter === i + 1)).join(""),
      count,
    ]);
    return { headed: [["History", "Animals"], ...bare], bare, typed: [], input: { study: { histories } } };
  }
  if (example.study) {
    const histories = id === "multi-state" ? IN_STATES : HISTORIES;
    const beside =
      id === "robust-design"
        ? {
            sessions: [
              [1, 2],
              [3, 4],
              [5, 6],
            ],
          }
        : {};
    return {
      headed: [["History", "Animals"], ...histories.map(Object.values)],
      bare: histories.map(Object.values),
      typed: beside.sessions ? [["Sessions", "2,2,2"]] : [],
      input: { study: { histories }, ...beside },
    };
  }
  const counts = { ...COUNTS, ...BY_FAMILY[family], ...BY_METHOD[id] };
  const given = fields.filter(({ name, required }) => required || name in (BY_METHOD[id] ?? {}));
  const tabular = given.filter(({ kind }) => kind !== "number");
  const columns = tabular.filter(({ entry }) => entry === tabular[0].entry);
  const second = tabular.find((field) => !columns.includes(field));
  if (columns.length === 0) return undefined;
  const bare = counts[columns[0].name].map((_, row) => columns.flatMap(({ name }) => counts[name][row]));
  return {
    headed: [
      [columns[0].entry, ...columns.map(({ label }) => label)],
      ...bare.map((cells, i) => [i + 1, ...cells]),
    ],
    bare,
    secondTable: second && counts[second.name].map((count) => [count]),
    typed: given
      .filter(({ kind }) => kind === "number")
      .map(({ name, label }) => [label, String(counts[name])]),
    input: Object.fromEntries(given.map(({ name }) => [name, counts[name]])),
  };
}

/** The numbers of an answer. They are rounded, since a file's histories are fitted in another order. */
function figures({ estimates, occasions, statistics }) {
  const rounded = (_, value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value);
  return JSON.parse(JSON.stringify({ estimates, occasions, statistics }, rounded));
}

async function apiAnswer(id, input) {
  const response = await fetch(`${inject("origin")}/api/v1/${id}`, {
    method: "POST",
    body: JSON.stringify(input),
  });
  expect(response.status).toBe(200);
  return figures(await response.json());
}

/** The answer that the page shows after an action. */
async function pageAnswer(page, id, action) {
  const responses = [];
  const keep = (response) => {
    if (new URL(response.url()).pathname === `/api/v1/${id}`) responses.push(response);
  };
  page.on("response", keep);
  await action();
  const status = await resultStatus(page);
  page.off("response", keep);
  const last = responses.at(-1);
  expect(last?.status(), status).toBe(200);
  return figures(await last.json());
}

const tables = catalogue
  .map((method) => ({ id: method.id, ...tableFor(describeMethod(method), method.examples[0].input) }))
  .filter(({ input }) => input);

test.concurrent.for(tables)(
  "a table pasted over the example of $id gives that table's answer, with and without headings",
  async ({ id, headed, bare, secondTable, typed, input }, { expect, onTestFinished }) => {
    const [page, expected] = await Promise.all([
      open(`/methods/${id}/`, undefined, onTestFinished),
      apiAnswer(id, input),
    ]);
    for (const rows of [bare, headed]) {
      const answer = await pageAnswer(page, id, async () => {
        await paste(firstCell(page), tsv(rows));
        await page.getByText("Your data.", { exact: true }).waitFor();
        if (secondTable) await paste(page.locator('[data-cell="0:0"]').nth(1), tsv(secondTable));
        for (const [label, text] of typed) await box(page, label).first().fill(text);
      });
      expect(answer).toEqual(expected);
      if (rows === headed) break;
      await pageAnswer(page, id, async () => {
        await page.locator(".toolbar").getByRole("button", { name: "Example" }).first().click();
        await page.getByText("Your data.", { exact: true }).waitFor({ state: "detached" });
      });
    }
  },
);

test("Pradel's times take dates", async () => {
  const times = ["2024-05-01", "2024-05-02", "2024-05-04", "2024-05-09"];
  const { bare, input } = tables.find(({ id }) => id === "pradel");
  const page = await open("/methods/pradel/");
  const answer = await pageAnswer(page, "pradel", async () => {
    await paste(firstCell(page), tsv(bare));
    await page.getByText("Your data.", { exact: true }).waitFor();
    for (const [i, time] of times.entries()) await box(page, `Time, sample ${i + 1}`).fill(time);
  });
  expect(answer).toEqual(await apiAnswer("pradel", { ...input, times }));
});

const RINGING = { ringed: COUNTS.ringed, ...BY_METHOD["dead-recovery"] };

test.concurrent.for([
  ["schnabel", "n,m\n30,0\n42,6\n38,11", { caught: [30, 42, 38], recaptured: [0, 6, 11] }],
  ["removal", "45\t22\t9", BY_METHOD.removal],
  ["removal", "Pass 1\tPass 2\tPass 3\n45\t22\t9", BY_METHOD.removal],
  ["dead-recovery", "500\t30\t17\t8\n600\t\t35\t19\n550\t\t\t31", RINGING],
  ["dead-recovery", "Year,Banded,1990,1991,1992\n1990,500,30,17,8\n1991,600,,35,19\n1992,550,,,31", RINGING],
  [
    "cormack-jolly-seber",
    "80\t21\t7\t3\n71\t\t25\t9\n66\t\t\t22",
    { caught: [80, 71, 66, 34], lastSeen: TRIANGLE },
  ],
])(
  "%s takes a table as it is printed, and one click brings the example back: %#",
  async ([id, text, input], { expect, onTestFinished }) => {
    const page = await open(`/methods/${id}/`, undefined, onTestFinished);
    const example = await resultStatus(page);
    const answer = await pageAnswer(page, id, async () => {
      await paste(firstCell(page), text);
      await page.getByText("Your data.", { exact: true }).waitFor();
    });
    expect(answer.estimates).toEqual((await apiAnswer(id, input)).estimates);
    await page.getByRole("button", { name: "Undo" }).click();
    expect(await resultStatus(page)).toBe(example);
  },
);

test("Huggins' example is a table with attributes, whose formula goes with it", async () => {
  const page = await open("/methods/huggins/");
  const example = await resultStatus(page);
  await box(page, "Animals, row 1").fill("20");
  expect(await resultStatus(page)).not.toBe(example);
  expect(await box(page, "sex, row 1").inputValue()).toBe("female");
  const file = tsv([["ch", "freq"], ...HISTORIES.map(Object.values)]);
  const answer = await pageAnswer(page, "huggins", () => dropFile(page, "mice.txt", file));
  expect(answer).toEqual(await apiAnswer("huggins", { study: { histories: HISTORIES } }));

  await page.getByRole("button", { name: "Undo" }).click();
  expect(await box(page, "Animals, row 1").inputValue()).toBe("20");
  await page.getByRole("button", { name: "Clear" }).click();
  await page.getByText("the code for them will appear here").scrollIntoViewIfNeeded();
  expect(await page.locator(".snippets").count()).toBe(0);
});

test("the workbench matches a pasted sheet's headings, and keeps the number released", async () => {
  const page = await open("/workbench/");
  await page.getByRole("radio", { name: "Counts" }).check();
  await page.getByRole("combobox", { name: "Kind of study" }).selectOption("release");
  await box(page, "Marked").fill("900");
  await paste(firstCell(page), "Day\tMarked\tUnmarked\n1\t44\t210\n2\t25\t190\n4\t16\t220");
  await page.getByText("Read as a table of counts").waitFor();
  const pasted = await resultStatus(page);

  await page.getByRole("button", { name: "Undo" }).click();
  await paste(firstCell(page), "44\t210\t1\n25\t190\t2\n16\t220\t4");
  await page.getByText("Pasted 3 rows").waitFor();
  expect(await resultStatus(page)).toBe(pasted);
  expect(pasted).toContain("95% interval");
});

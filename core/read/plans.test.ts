import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFile } from "../index.ts";
import { encountersOf } from "../study/study.ts";
import { lines } from "./files.fixture.ts";
import { ask, CAPTURES, logOf, TRUTH } from "./sheets.fixture.ts";

const planOf = async (file, options) => (await ask(file, options)).understood.importPlan;
const byPlan = (file, plan, options) => ask(file, { importPlan: JSON.stringify(plan), ...options });
const refusalOf = (answer) =>
  answer.then(
    () => expect.unreachable(),
    (error) => error,
  );

const TEMPLATES = new URL("../../site/public/templates/", import.meta.url);

const OF_DETECTORS = ["traps.csv", "cameras.csv"];

test.each(OF_DETECTORS)("the template %s alone is told that it needs its captures", async (name) => {
  const { message } = await refusalOf(ask(readFileSync(new URL(name, TEMPLATES))));
  expect(message).toMatch(/table of detectors, add the captures/);
});

test.each(readdirSync(TEMPLATES).filter((name) => !OF_DETECTORS.includes(name)))(
  "the plan of the template %s gives the same answer, with no options",
  async (name) => {
    const file = readFileSync(new URL(name, TEMPLATES));
    const first = await ask(file, name.startsWith("live-dead") ? { codes: "live-dead" } : {});
    expect(await byPlan(file, first.understood.importPlan)).toEqual(first);
  },
);

describe("a plan", () => {
  const thisYear = "Anilla;Día;Estado / A1;19/7/2024;ok / A2;19/7/2024;muerto / A1;21/7/2024;ok";
  const options = { columns: "Día:time" };

  test("reads next year's sheet, whose columns have moved and whose dates do not show their order", async () => {
    const next = "Estado;Día;Anilla / ok;1/7/2025;B1 / muerto;1/7/2025;B2 / ok;3/7/2025;B1";
    expect((await byPlan(next, await planOf(thisYear, options))).tallies).toMatchObject({
      times: [0, 2],
      caught: [2, 1],
      released: [1, 1],
    });
  });

  test("guesses nothing: a new word is asked about, and a new column is not read", async () => {
    const next = "Anilla;Día;Estado;dead / B1;1/7/2025;ok;no / B2;1/7/2025;killed;yes / B1;3/7/2025;ok;no";
    const plan = await planOf(thisYear, options);
    const { tallies, questions, warnings } = await byPlan(next, plan);
    expect(tallies.released).toEqual([2, 1]);
    expect(warnings.map(({ code }) => code)).toContain("column-ignored");
    const death = questions[0].choices.find(({ label }) => /^Died/.test(label));
    expect((await byPlan(next, plan, death.options)).tallies.released).toEqual([1, 1]);
  });

  test("is followed as it was edited", async () => {
    const plan = await planOf(thisYear, options);
    plan.columns[2].meanings = { muerto: "none" };
    expect((await byPlan(thisYear, plan)).tallies.caught).toEqual([1, 1]);
    expect((await byPlan(thisYear, plan, options)).tallies.caught).toEqual([1, 1]);
  });

  test("is proposed anew, and says so, when an option changes the roles", async () => {
    const { tallies, warnings } = await byPlan(thisYear, await planOf(thisYear, options), {
      columns: "Día:time,Estado:ignored",
    });
    expect(tallies.released).toEqual([2, 1]);
    expect(warnings[0].message).toContain("a new plan was proposed");
  });

  test.each([
    ["lacks a column", (plan) => plan, "Ring;Día / A;19/7/2024", /"Anilla".*no such column/],
    ["is of a later version", (plan) => ({ ...plan, version: 2 }), thisYear, /version 2/],
    [
      "has an unknown role",
      (plan) => ({ ...plan, columns: [{ name: "Anilla", role: "ring" }] }),
      thisYear,
      /importPlan\.columns/,
    ],
    [
      "has no tags",
      (plan) => ({ ...plan, columns: plan.columns.slice(1) }),
      thisYear,
      /no column for the tags/,
    ],
    [
      "is for two files",
      (plan) => ({ ...plan, tables: [{ ...plan.tables[0], file: 2 }] }),
      thisYear,
      /reads 2 files/,
    ],
  ])("that %s is refused", async (_, edit, file, message) => {
    expect((await refusalOf(byPlan(file, edit(await planOf(thisYear, options))))).message).toMatch(message);
  });

  test("with any roles and any shape is followed or refused, and never fails", async () => {
    const file = logOf(
      "tag,date,sex,n,day",
      ({ tag, date, line, sample }) => `${tag},${date},${"FM"[line % 2]},${line % 3},${sample + 1}`,
      CAPTURES.slice(0, 16),
    );
    const [plan, { ROLES }] = [await planOf(file), await import("../roles.ts")];
    const edits = fc.record({
      shape: fc.constantFrom("log", "grid", "histories", "inp", "counts", "dates-across", "removals"),
      layout: fc.constantFrom(undefined, "samples", "records", "frequencies", "ages", "releases"),
      roles: fc.array(fc.oneof(fc.constant(undefined), fc.constantFrom(...Object.keys(ROLES))), {
        minLength: 5,
        maxLength: 5,
      }),
    });
    await fc.assert(
      fc.asyncProperty(edits, async ({ roles, ...edit }) => {
        const columns = plan.columns.map((column, i) => ({ ...column, role: roles[i] ?? column.role }));
        const answer = await byPlan(file, { ...plan, ...edit, columns }).catch((error) => error);
        expect(answer.name === "RecaptureError" || answer.tallies !== undefined, answer.stack).toBe(true);
      }),
      { numRuns: 400 },
    );
  });
});

test("the order of a log's rows changes nothing in its study", async () => {
  const row = fc.tuple(
    fc.integer({ min: 1, max: 6 }),
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom("", "17.5", "9.5", "21"),
    fc.constantFrom("", "F", "M"),
  );
  const logs = fc
    .array(row, { minLength: 2, maxLength: 25 })
    .chain((rows) => fc.tuple(fc.constant(rows), fc.shuffledSubarray(rows, { minLength: rows.length })));
  const historiesOf = async (rows) =>
    (await ask(["tag,day,mass,sex", ...rows.map((cells) => `T${cells}`)].join("\n"))).study.histories
      .map((each) => JSON.stringify(each))
      .sort();
  await fc.assert(
    fc.asyncProperty(
      logs,
      async ([rows, shuffled]) => void expect(await historiesOf(shuffled)).toEqual(await historiesOf(rows)),
    ),
    { numRuns: 50 },
  );
});

describe("a study keeps its encounters", () => {
  test("with their places, their measurements, their repeats and their kinds", async () => {
    const file =
      "tag,day,trap,mass,fate / B,3,N2,,dead / A,2,N1,21,ok / A,1,N2,19,ok / A,1,N1,20,ok / B,1,N1,15,ok / A,4,,,shot";
    const { study } = await readFile(lines(file), { meanings: { fate: "shot=found-dead" } });
    const { animal, sample, kind, detector, measurements } = encountersOf(study);
    expect([animal, sample, kind].map((column) => [...column])).toEqual([
      [0, 0, 1, 1, 1, 1],
      [0, 2, 0, 0, 1, 2],
      [0, 1, 0, 0, 0, 2],
    ]);
    expect([...detector].map((number) => study.detectors.names[number - 1])).toEqual([
      "N1",
      "N2",
      "N2",
      "N1",
      "N1",
      undefined,
    ]);
    expect([...measurements.find(({ name }) => name === "mass").values]).toEqual([
      15,
      Number.NaN,
      19,
      20,
      21,
      Number.NaN,
    ]);
    expect([...study.attributes.find(({ name }) => name === "mass").values]).toEqual([15, 19]);
  });

  test("and stores none that its histories already hold", async () => {
    const { study } = await readFile(
      logOf("tag,date,sex", ({ tag, date }) => `${tag},${date},${"FM"[tag % 2]}`),
    );
    expect(study.encounters).toBeUndefined();
    expect(encountersOf(study).sample).toHaveLength(CAPTURES.length);
  });
});

describe("an ordinary file is read with no options:", () => {
  const noon = (sample) => Date.UTC(2024, 5, 3 + 4 * sample, 12) / 1000;
  test.each([
    [
      "a JSON list of records",
      JSON.stringify(CAPTURES.map(({ animal, sample }) => ({ tag: `T${animal}`, occasion: sample + 1 }))),
    ],
    [
      "Unix timestamps",
      logOf("tag,timestamp", ({ tag, sample, line }) => `${tag},${noon(sample) + 60 * line}`),
    ],
    [
      "Unix timestamps in milliseconds, under any heading",
      logOf("tag,ts,sex", ({ tag, sample, line }) => `${tag},${1000 * noon(sample) + line},F`),
    ],
    [
      "names that differ invisibly",
      logOf(
        "name,date",
        ({ animal, date, line }) => `${line % 2 ? "Zoe\u0308\u00A0" : "Zo\u00EB "}${animal},${date}`,
      ),
    ],
  ])("%s", async (_, file) => {
    expect(await ask(file)).toMatchObject({ tallies: TRUTH, questions: [] });
  });

  test("flags of 0 and 1 on fish that have no tags", async () => {
    const file = [
      "date,length,recap",
      ...Array.from({ length: 20 }, (_, i) => `2024-06-0${i < 12 ? 1 : 3},${80 + 3 * i},${Number(i > 16)}`),
    ].join("\n");
    expect((await ask(file)).tallies).toMatchObject({ caught: [12, 8], recaptured: [0, 3] });
  });

  test("MARK's group labels, whose numbers still work", async () => {
    const file = "glabel(1)=Adult males; / glabel(2)=Females; / 110 1 2; / 011 3 4;";
    expect(
      (await ask(file, { by: "group" })).groups.map(({ group, tallies }) => [group.group, tallies.animals]),
    ).toEqual([
      ["Adult males", 4],
      ["Females", 6],
    ]);
    for (const options of [{ where: "group:2" }, { group: "2" }, { group: "females" }])
      expect((await ask(file, options)).tallies.animals).toBe(6);
  });

  test("MARK's recovery matrices", async () => {
    const file =
      "/* ducks */\nrecovery matrix group=1; / 7 4 1; / 8 5; / 10; / 99 88 153; / recovery matrix group=2; / 1 2 3; / 4 5; / 6; / 10 20 30;";
    expect((await ask(file, { where: "group:1" })).table).toEqual({
      cohorts: [[7, 4, 1], [8, 5], [10]],
      ringed: [99, 88, 153],
    });
    expect((await ask(file)).table).toEqual({
      cohorts: [[8, 6, 4], [12, 10], [16]],
      ringed: [109, 108, 183],
    });
  });

  test.each(['site:"Mill Creek, upper"', "site:Mill Creek, upper"])(
    "a comma in the value of %s",
    async (where) => {
      expect(
        (await ask('tag,day,site / A,1,"Mill Creek, upper" / A,2,"Mill Creek, upper" / B,1,Lake', { where }))
          .tallies.animals,
      ).toBe(1);
    },
  );

  test("studies of different lengths, of which one is kept", async () => {
    expect(
      (await ask("ch,site / 011,A / 110,A / 01101,B / 10011,B", { where: "site:A" })).tallies.caught,
    ).toEqual([1, 2, 1]);
  });

  test("coordinates that R wrote with no quotation marks", async () => {
    expect((await ask("tag,day,geometry / A,1,c(10, 20) / A,2,c(11, 25)")).tallies.caught).toEqual([1, 1]);
  });

  test("an empty stomach, beside an empty trap", async () => {
    const file = "tag,day,stomach,notes / A,1,full, / ,2,empty, / A,2,half, / ,3,,empty";
    expect((await ask(file)).tallies.caught).toEqual([1, 2, 0]);
  });

  test("untagged animals that are counted on one row", async () => {
    expect((await ask("tag,day,count / A,1,1 / A,2,1 / ,2,12")).tallies).toMatchObject({
      animals: 13,
      caught: [1, 13],
      recaptured: [0, 1],
    });
  });

  test("lists that are headed by letters", async () => {
    expect(
      (await ask("A,B,C,freq / 1,0,0,40 / 0,1,0,31 / 0,0,1,22 / 1,1,0,9 / 1,0,1,7 / 0,1,1,5")).tallies,
    ).toMatchObject({ animals: 114, caught: [56, 45, 34] });
  });
});

test("a tag that was rounded in lower case is refused, and R's 1e+05 is not", async () => {
  expect((await refusalOf(ask("tag,day / 9.85e+14,1 / 9.85e+14,2"))).message).toContain("rounded");
  expect((await ask("tag,day / 1e+05,1 / 100001,2")).tallies.animals).toBe(2);
});

describe("a log of more than 1,000 dates", () => {
  const file = [
    "tag,date",
    ...Array.from(
      { length: 1200 },
      (_, i) => `T${i % 170},${new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10)}`,
    ),
  ].join("\n");

  test.each(["study", "jolly-seber", "compare"])(
    "is pooled for %s before the limit applies",
    async (route) => {
      const answer = await ask(file, { pool: "year" }, route);
      expect(answer.tallies?.times ?? answer.occasions).toHaveLength(4);
    },
  );

  test("is pooled by its sessions", async () => {
    expect(
      (await ask(file, { sessions: "year" }, "compare").catch((error) => error)).errors[0].choices.map(
        ({ value }) => value,
      ),
    ).toContain("month");
  });

  test("is not offered the pooling that has just failed", async () => {
    const { errors, message } = await refusalOf(ask(file, { pool: "gaps" }));
    expect(errors[0].choices.map(({ value }) => value)).toEqual(["week", "month", "year"]);
    expect(message).toContain("longer runs");
  });
});

test('a column can be given the role "marked"', async () => {
  const { tallies } = await ask("merkt,fangade,återfynd / 948,421,167", {
    columns: "merkt:marked,fangade:caught,återfynd:recaptured",
  });
  expect(tallies).toMatchObject({ caught: [948, 421], recaptured: [0, 167] });
});

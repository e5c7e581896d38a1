import { describe, expect, test } from "vitest";
import { catalogue } from "../methods/catalogue.ts";
import { leadsTo, PROTOCOLS } from "../protocols.ts";
import { ask, CAPTURES, logOf } from "../read/sheets.fixture.ts";

const compare = (file, options = {}) => ask(file, options, "compare");
const table = (header, rows) => [header, ...rows.map((row) => row.join())].join("\n");
const times = (count, row) => Array.from({ length: count }, (_, i) => row(i));
const offered = ({ questions }) => questions.flatMap(({ choices }) => choices.map(({ options }) => options));
const codes = ({ warnings }) => warnings.map(({ code }) => code);

const LOG = logOf("tag,date", ({ tag, date }) => `${tag},${date}`);

/** 90 are marked over three days of May. Of the 75 that are caught over three days of July, 15 have a mark. */
const TWO_EVENTS = table("tag,date", [
  ...times(90, (i) => [`A${i}`, `2024-05-0${1 + (i % 3)}`]),
  ...times(75, (i) => [i < 15 ? `A${i}` : `B${i}`, `2024-07-0${1 + (i % 3)}`]),
]);

/** 200 birds are ringed in one year. About a third are seen in each later one, and never a new bird. */
const COHORT = table(
  "ch,freq",
  Object.entries({ 1000: 80, 1100: 45, 1010: 20, 1001: 12, 1110: 18, 1101: 10, 1011: 7, 1111: 8 }),
);

const OVERLAPS = [
  [1, 0, 0, 210],
  [0, 1, 0, 160],
  [0, 0, 1, 95],
  [1, 1, 0, 70],
  [1, 0, 1, 25],
  [0, 1, 1, 22],
  [1, 1, 1, 12],
];

describe("the table of protocols", () => {
  test("names only methods and families that exist", () => {
    const known = catalogue.flatMap(({ id, family }) => [id, family]);
    for (const protocol of Object.values(PROTOCOLS))
      expect(known).toEqual(expect.arrayContaining([...protocol.methods]));
  });

  test.each(Object.keys(PROTOCOLS))("%s has methods", (protocol) => {
    expect(catalogue.some((method) => leadsTo(protocol, method))).toBe(true);
  });
});

describe("with no protocol stated", () => {
  test("an ordinary log is of repeated samples, with no question", async () => {
    expect(await compare(LOG)).toMatchObject({
      protocol: "repeated",
      protocolStated: false,
      questions: [],
      recommendation: { provisional: false },
    });
  });

  test("a marking event and a recapture event get Chapman's estimate", async () => {
    const { protocol, recommendation, results } = await compare(TWO_EVENTS);
    expect([protocol, recommendation.method]).toEqual(["two-event", "chapman"]);
    const { estimates } = results.find(({ method }) => method === "chapman");
    expect(estimates.population.value).toBeCloseTo((91 * 76) / 16 - 1);
    expect(results.map(({ method }) => method)).not.toContain("robust-design");
  });

  test("one cohort and no new animal give survival, and never a population", async () => {
    const { protocol, recommendation, results } = await compare(COHORT);
    expect([protocol, recommendation.method]).toEqual(["marked-only", "cormack-jolly-seber"]);
    for (const { estimates } of results) expect(estimates.population).toBeUndefined();
  });

  test("a column of receivers raises a question, and the answer is provisional", async () => {
    const answer = await compare(
      logOf("tag,date,receiver", ({ tag, date, line }) => `${tag},${date},R${line % 3}`),
    );
    expect(offered(answer)).toContainEqual({ protocol: "marked-only" });
    expect(answer.recommendation.provisional).toBe(true);
  });

  test("lists give the same answer in either order", async () => {
    const [forward, backward] = await Promise.all([
      compare(table("hospital,register,police,count", OVERLAPS)),
      compare(
        table(
          "police,register,hospital,count",
          OVERLAPS.map(([a, b, c, n]) => [c, b, a, n]),
        ),
      ),
    ]);
    expect([forward.protocol, forward.recommendation.method]).toEqual(["lists", "log-linear"]);
    expect(backward.results[0].estimates.population.value).toBeCloseTo(
      forward.results[0].estimates.population.value,
      3,
    );
  });

  test("repeated detections in one sample are counted by their frequency", async () => {
    const rows = [...times(30, (i) => i), ...times(10, (i) => i), ...times(4, (i) => i)];
    const { protocol, tallies } = await compare(
      table(
        "individual,date",
        rows.map((i) => [`B${i}`, "2024-09-01"]),
      ),
    );
    expect([protocol, tallies.frequencies]).toEqual(["detections", [20, 6, 4]]);
  });

  test("a live-trapping log with no tag gets no removal estimate", async () => {
    const rows = [20, 12, 7].flatMap((count, day) =>
      times(count, () => ["", `2024-06-0${day + 1}`, "shrew"]),
    );
    const answer = await compare(table("tag,date,species", rows)).catch((refusal) => ({ refusal }));
    expect(answer.refusal?.message ?? answer.recommendation.reasons[0]).toMatch(/tag/);
    expect(answer.recommendation?.method).toBeFalsy();
  });

  test("regions that were surveyed by turns, with no tag in common, are asked about", async () => {
    const byTurns = [0, 1, 2, 3].flatMap((turn) => CAPTURES.map((capture) => ({ ...capture, turn })));
    const row = ({ tag, turn, date }) => `${tag + 100 * turn},${date.replace("2024", 2020 + turn)}`;
    const named = await compare(
      logOf("tag,date,county", (each) => `${row(each)},${"WXYZ"[each.turn]}shire`, byTurns),
    );
    expect(offered(named)).toContainEqual({ by: "county" });
    const unnamed = logOf("tag,date", row, byTurns);
    const choices = offered(await compare(unnamed));
    expect(choices).toContainEqual({ occasions: "5,6,7,8" });
    for (const options of choices) expect((await compare(unnamed, options)).questions).toEqual([]);
  });
});

describe("a stated protocol", () => {
  test("settles the question, and keeps only its own methods", async () => {
    const answer = await compare(LOG, { protocol: "marked-only" });
    expect(answer).toMatchObject({ protocol: "marked-only", protocolStated: true, questions: [] });
    expect(PROTOCOLS["marked-only"].methods).toEqual(
      expect.arrayContaining(answer.results.map(({ method }) => method)),
    );
  });

  test("overrules the signs", async () => {
    expect((await compare(TWO_EVENTS, { protocol: "repeated" })).design).not.toBe("two-sample");
  });

  test("that the data rule out gives the reason, and no estimate", async () => {
    const { recommendation } = await compare(LOG, { protocol: "ringing" });
    expect(recommendation.method).toBeNull();
    expect(recommendation.reasons[0]).toMatch(/found dead/);
  });

  test("draws a warning from a method of another", async () => {
    expect(codes(await ask(LOG, { protocol: "marked-only" }, "schnabel"))).toContain("other-protocol");
    expect(codes(await ask(LOG, { protocol: "repeated" }, "schnabel"))).not.toContain("other-protocol");
  });

  test("of two events makes each event one sample for a single method too", async () => {
    const { estimates } = await ask(TWO_EVENTS, { protocol: "two-event" }, "bailey");
    expect(estimates.population.value).toBeCloseTo((90 * 76) / 16);
  });

  test.each([
    ["individual", (i) => `B${i}`],
    ["id", (i) => i],
    ["Scats of the autumn\nindividual,sex", (i) => `B${i},${"FM"[i % 2]}`],
  ])("of repeated detections needs only a list under %j", async (header, row) => {
    const list = [header, ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 1].map(row)].join("\n");
    for (const route of ["study", "compare"])
      expect(await ask(list, { protocol: "detections" }, route)).toMatchObject({
        tallies: { frequencies: [6, 2, 1] },
        warnings: [],
      });
  });

  test("must be one of the table's", async () => {
    await expect(compare(LOG, { protocol: "ringed" })).rejects.toThrow(/"ringing"/);
  });
});

test.each([
  ["marked", "500", LOG],
  ["markedReared", "true", LOG],
  ["longAbsences", "true", TWO_EVENTS],
  ["animalsEnter", "true", COHORT],
])("the option %s is used or spoken of, and never ignored", async (name, value, file) => {
  const said = await compare(file, { [name]: value }).then(
    ({ warnings }) => warnings.find(({ code }) => code === "option-ignored"),
    (refusal) => refusal,
  );
  expect(said?.message).toContain(`"${name}"`);
});

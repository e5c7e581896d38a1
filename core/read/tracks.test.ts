import { expect, test } from "vitest";
import { chapman, compare, describeStudy, kaplanMeier, openFile, readFile } from "../index.ts";

const sheet = (text) => text.replaceAll(" / ", "\n");
const described = async (text, options = {}, input = {}) =>
  describeStudy(input, await openFile(sheet(text), options));
const fatesIn = ({ tracked }) => tracked.tracks.map(({ died }) => Number(died)).join("");
const withFates = (heading, ...fates) =>
  [`id,start,end,${heading}`, ...fates.map((fate, i) => `A${i},1,${10 + i},${fate}`)].join(" / ");

test.each([
  ["fate", ["dead", "alive", "censored", "lost", "Predation", "collar failed", "shot"], "1000101"],
  ["outcome", ["hatched", "failed", "fledged", "depredated", "not hatched", "unsuccessful"], "010111"],
  ["died", [1, 0, 1], "101"],
  ["survived", ["yes", "no", "yes"], "010"],
  ["censored", [1, 0, 0], "011"],
  ["cause of death", ["", "starvation", "road kill", ""], "0110"],
])("reads the fates under %s with no question", async (heading, fates, expected) => {
  const answer = await described(withFates(heading, ...fates));
  expect([answer.protocol, fatesIn(answer), answer.questions]).toEqual(["tracked", expected, []]);
});

test.each([
  ["fate", [1, 0, 0], "100", "011"],
  ["status", ["dead", "FADE", "alive"], "100", "110"],
  ["outcome", ["hatched", "lost", "failed"], "011", "001"],
  ["fate", ["dead", "", "alive"], "100", "110"],
])(
  "asks about a doubtful value under %s, and the other answer ends the doubt",
  async (heading, fates, first, second) => {
    const text = withFates(heading, ...fates);
    const answer = await described(text);
    expect([fatesIn(answer), answer.questions.length]).toEqual([first, 1]);
    const { meanings } = answer.questions[0].choices.find(({ assumed }) => !assumed).options;
    const entries = meanings.split(",").map((pair) => pair.split(":")[1]);
    const settled = await described(text, { meanings: { [heading]: entries } });
    expect([fatesIn(settled), settled.questions]).toEqual([second, []]);
  },
);

test("takes MARK's nest columns, whose times show which code is a failure", async () => {
  const answer = await described(
    "FirstFound,LastPresent,LastChecked,Fate,AgeFound / 1,9,9,0,3 / 2,6,11,1,5 / 4,4,8,1,1",
  );
  expect(answer.questions).toEqual([]);
  expect(answer.tracked.tracks[1]).toEqual({
    start: 2,
    lastAlive: 6,
    end: 11,
    died: true,
    attributes: { AgeFound: 5 },
  });
});

test("reads MARK's input for nest survival, with its groups and covariates", async () => {
  const text =
    "/* nests */ / Nest Survival Group=1; / /*a*/ 1 9 9 0 3 0.5; / Nest survival group = 2 ; / 2 6 11 1 1 0.7;";
  const { tracked, questions } = await described(text);
  expect(questions).toEqual([]);
  expect(tracked.tracks).toEqual([
    { start: 1, lastAlive: 9, end: 9, died: false, count: 3, attributes: { group: "G1", covariate1: 0.5 } },
    { start: 2, lastAlive: 6, end: 11, died: true, attributes: { group: "G2", covariate1: 0.7 } },
  ]);
});

test("takes a date of death as the fate, and replays its plan", async () => {
  const text =
    "tag,collared,last heard,death date / A,25/01/2020,01/03/2021, / B,26/01/2020,01/05/2020,03/05/2020";
  const { tracked, understood } = await described(text);
  expect(tracked.tracks).toEqual([
    { start: "2020-01-25", lastAlive: "2021-03-01", end: "2021-03-01", died: false },
    { start: "2020-01-26", lastAlive: "2020-05-01", end: "2020-05-03", died: true },
  ]);
  expect((await described(text, { importPlan: understood.importPlan })).tracked).toEqual(tracked);
});

test("gives one answer for a sheet, a log of checks, MARK's histories and JSON", async () => {
  const tracks = [
    [1, 4, false],
    [1, 3, true],
    [2, 4, true],
    [1, 2, false],
    [2, 4, false],
  ].map(([start, end, died]) => ({ start, end, died }));
  const files = [
    `tag,start,end,fate / ${tracks.map(({ start, end, died }, i) => [`T${i}`, start, end, died ? "dead" : "alive"]).join(" / ")}`,
    "tag,day,status / A,1,alive / A,4,alive / B,1,alive / B,2,alive / B,3,found dead / C,2,alive / C,3,alive / C,4,dead / D,1,alive / D,2,alive / E,2,alive / E,4,alive",
    "ch / 101010 / 101100 / 001011 / 100000 / 001010",
  ];
  const { occasions } = kaplanMeier({ tracks });
  expect(occasions.map(({ cumulativeSurvival }) => cumulativeSurvival.value)).toEqual([0.75, 0.5]);
  for (const text of files) expect(kaplanMeier({}, await openFile(sheet(text))).occasions).toEqual(occasions);
});

test("takes a log as tracks if each death was found at the next check, and asks if the checks fall on different days", async () => {
  const alive = [1, 2, 3].flatMap((day) => [..."ABCD"].map((tag) => `${tag},${day},alive`));
  const text = sheet(
    `tag,day,status / ${alive.join(" / ")} / A,4,alive / A,6,found dead / B,4,alive / C,4,alive`,
  );
  const file = await openFile(text, { meanings: { status: "found dead=found-dead" } });
  const { protocol, recommendation, results } = compare({}, file);
  expect([protocol, recommendation.method]).toEqual(["tracked", "known-fate"]);
  expect(results[0].occasions.map(({ time }) => time)).toEqual([6]);
  expect(() => compare({ occasions: [1, 2, 3, 4] }, file)).toThrow("tracks have none");
  const staggered = await openFile(`${text}\nB,5,alive`, { meanings: { status: "found dead=found-dead" } });
  expect(compare({}, staggered).questions[0].choices.map(({ options }) => options.protocol)).toEqual([
    "ringing",
    "tracked",
  ]);
});

test("is not held to the limit on samples, as a sheet or as a log", async () => {
  const days = Array.from({ length: 1500 }, (_, day) => `A,${day},alive / B,${day},alive`);
  const log = await openFile(sheet(`tag,day,status / ${days.join(" / ")} / A,1502,dead / B,1510,alive`));
  expect(kaplanMeier({}, log).occasions).toMatchObject([{ time: 1502, cumulativeSurvival: { value: 0.5 } }]);
});

test("splits by an attribute, and sends the other methods to those for known fates", async () => {
  const file = await readFile(sheet("tag,sex,start,end,fate / A,F,0,5,dead / B,F,0,9,alive / C,M,0,9,alive"));
  const { groups } = kaplanMeier({ by: ["sex"] }, file);
  expect(groups.map(({ estimates }) => estimates.cumulativeSurvival.value)).toEqual([0.5, 1]);
  expect(compare({}, file)).toMatchObject({ design: "known-fate", tallies: { animals: 3, deaths: 1 } });
  expect(() => chapman({}, file)).toThrow("known-fate data");
});

test.each([
  [
    "B,2020-03-01,2020-02-01,dead",
    'Line 3, column 3 ("end") is "2020-02-01", but the end cannot come before the start, which is "2020-03-01"',
  ],
  ["B,2020-03-01,,alive", "last known to be alive"],
  ["B,,2020-02-01,dead", "needs its start"],
  ["B,2020-03-01,soon,dead", "must be a date"],
])("refuses the row %s with its line", async (row, words) => {
  const text = `tag,start,end,fate / A,2020-01-01,2020-06-01,dead / ${row} / C,2020-01-01,2020-07-01,alive`;
  await expect(readFile(sheet(text))).rejects.toThrow(words);
  expect((await described(text, { badRows: "mend" })).tallies.animals).toBe(2);
});

import { describe, expect, test } from "vitest";
import { varyingAttributes } from "./attribute-summary.ts";
import { attributeAt } from "./attributes.ts";
import { changingAttribute, changingAttributeNames } from "./changing-attributes.ts";
import { groupsFromJson, studyFromJson } from "./from-json.ts";
import { studyToJson } from "./to-json.ts";

const studyOf = (attributes, options = {}) =>
  studyFromJson({ histories: [{ history: "1111", attributes }] }, options).study;
const valuesOf = (study, name = "size", row = 0) =>
  changingAttribute(study, name)?.map((column) => column && attributeAt(column, row));

const FORMS = {
  "a list": { size: [5, 6, 7, null] },
  "numbered names": { size1: 5, size2: 6, size3: 7 },
  "names with a separator": { size_3: 7, size_1: 5, size_2: 6 },
};

describe.each(Object.entries(FORMS))("%s", (_, attributes) => {
  test.each([
    [{}, [5, 6, 7, undefined]],
    [{ occasions: [2, 3, 4] }, [6, 7, undefined]],
    [{ pool: 2 }, [5, 7]],
    [{ occasions: [1, 2, 3], pool: [[2, 3]] }, [5, 6]],
  ])("follows the samples under %j, and when it is written out and read back", (options, expected) => {
    const study = studyOf(attributes, options);
    expect(valuesOf(study)).toEqual(expected);
    expect(valuesOf(studyFromJson(studyToJson(study)).study)).toEqual(expected);
    expect(varyingAttributes(study)).toEqual([{ name: "size", of: "animals", changes: true }]);
  });
});

test("a run may end in the years of the samples, whatever the unit of time", () => {
  const attributes = { "size.2020": 6, "size.2022": 8 };
  const dates = ["2019-05-01", "2020-05-03", "2021-04-28", "2022-05-01"];
  for (const times of [[2019, 2020, 2021, 2022], dates])
    expect(valuesOf(studyOf(attributes, { times, timeUnit: "month" }))).toEqual([undefined, 6, undefined, 8]);
});

test("one column, numbers that fit no sample, and a name that is taken make no run", () => {
  for (const attributes of [{ size1: 5 }, { size4: 5, size5: 6 }, { size: 4, size1: 5, size2: 6 }])
    expect(changingAttributeNames(studyOf(attributes))).toEqual([]);
});

test("the columns of a categorical run share their levels", () => {
  const columns = changingAttribute(studyOf({ stage: ["young", 2, "Young", "adult"] }), "stage");
  for (const { levels } of columns) expect(levels).toEqual(["2", "adult", "young"]);
  expect(columns.map(({ codes }) => codes[0])).toEqual([3, 1, 3, 2]);
});

test("a group of a log that missed a sample keeps the values of its own samples", () => {
  const capture = (animal, time, site) => ({ animal, time, attributes: { site, size: [5, 6, 7] } });
  const captures = [capture("a", 1, "A"), capture("a", 3, "A"), capture("b", 2, "B")];
  const { groups } = groupsFromJson({ captures }, { by: ["site"] });
  expect(groups.map((group) => valuesOf(group.parse().study))).toEqual([[5, 7], [6]]);
  expect(() => groupsFromJson({ captures }, { by: ["size"] })).toThrow(/"size", which changes with time/);
});

test("a list of the wrong length, or one beside single values, is refused", () => {
  expect(() => studyOf({ size: [5, 6, 7] })).toThrow(
    /History 1 has 3 values of "size", but the study has 4 samples/,
  );
  const histories = [[5, 6], 5].map((size) => ({ history: "11", attributes: { size } }));
  expect(() => studyFromJson({ histories })).toThrow(/History 2 has "size" as one value/);
});

test("a list counts once against the limit on attributes", () => {
  const lists = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`a${i}x`, [1, 2, 3, 4]]));
  expect(changingAttributeNames(studyOf(lists(50)))).toHaveLength(50);
  expect(() => studyOf(lists(51))).toThrow(/limit of 50 attributes/);
});

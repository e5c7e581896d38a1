import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { chapman, jollySeber, manlyParr, schnabel } from "../../index.ts";

const pair = { marked: 30, caught: 25, recaptured: 5 };
const census = { caught: [10, 12, 9], recaptured: [0, 3, 4] };
const trellis = { caught: [10, 12, 9], lastSeen: [[], [3], [1, 3]] };

test.each([
  [chapman, { ...pair, marked: -1 }, { field: "marked", value: -1 }],
  [chapman, { ...pair, caught: 2.5 }, { field: "caught", value: 2.5 }],
  [chapman, { ...pair, caught: "25" }, { field: "caught", value: "25" }],
  [chapman, { ...pair, recaptured: 26 }, { field: "recaptured", value: 26, sample: 2 }],
  [chapman, { ...pair, marked: 4 }, { field: "recaptured", value: 5, sample: 2 }],
  [chapman, { ...pair, confidence: 95 }, { field: "confidence", value: 95 }],
  [chapman, { ...pair, interval: "best" }, { field: "interval", value: "best" }],
  [schnabel, { ...census, caught: [10, -2, 9] }, { field: "caught", value: -2, sample: 2 }],
  [schnabel, { ...census, recaptured: [0, 3, 12] }, { field: "recaptured", value: 12, sample: 3 }],
  [schnabel, { ...census, recaptured: [0, 11, 4] }, { field: "recaptured", value: 11, sample: 2 }],
  [schnabel, { ...census, recaptured: [1, 3, 4] }, { field: "recaptured", value: 1, sample: 1 }],
  [schnabel, { ...census, recaptured: [0, 3] }, { field: "recaptured", value: 2, sample: 3 }],
  [schnabel, { ...census, released: [10, 13, 9] }, { field: "released", value: 13, sample: 2 }],
  [
    jollySeber,
    { ...trellis, lastSeen: [[], [3], [1, 0.5]] },
    { field: "lastSeen", value: 0.5, sample: 3, column: 2 },
  ],
  [jollySeber, { ...trellis, lastSeen: [[], [3], [1]] }, { field: "lastSeen", sample: 3 }],
  [jollySeber, { ...trellis, lastSeen: [[], [3], [5, 5]] }, { field: "lastSeen", value: 10, sample: 3 }],
  [jollySeber, { ...trellis, lastSeen: [[], [8], [3, 3]] }, { field: "lastSeen", value: 11, sample: 1 }],
])("names the field, the value and the sample of an impossible count (%#)", (method, input, fault) => {
  const error = refusal(() => method(input));
  expect(error.code).toBe("invalid-input");
  expect(error.errors[0]).toMatchObject(fault);
  if ("value" in fault) expect(error.message).toContain(String(fault.value));
});

test("suggests the nearest name for a misspelt field, ahead of the field that it leaves missing", () => {
  const { recaptured, ...rest } = pair;
  expect(refusal(() => chapman({ ...rest, recaptures: recaptured })).message).toMatch(
    /Did you mean "recaptured"/,
  );
});

test("refuses counts beside a study, study options beside counts, and no study where one is needed", () => {
  expect(refusal(() => chapman({ marked: 3, study: { histories: ["11"] } })).errors[0].field).toBe("marked");
  expect(refusal(() => schnabel({ ...census, pool: 2 })).errors[0].field).toBe("pool");
  expect(refusal(() => manlyParr({})).errors[0].field).toBe("study");
  expect(refusal(() => chapman(null)).code).toBe("invalid-input");
});

test("names the limit that a count or a list is past", () => {
  expect(refusal(() => chapman({ ...pair, marked: 2e9 }))).toMatchObject({
    code: "too-large",
    message: expect.stringContaining("1,000,000,000"),
  });
  expect(refusal(() => schnabel({ ...census, caught: new Array(1001).fill(1) }))).toMatchObject({
    code: "too-large",
    message: expect.stringContaining("1,000"),
  });
});

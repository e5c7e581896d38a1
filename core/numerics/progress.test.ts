import { expect, test } from "vitest";
import { mapWithProgress } from "./progress.ts";
import { countWork, WorkMeter } from "./work.ts";

/** Runs jobs of so many seconds each, within a limit of 15. */
function run(seconds) {
  const meter = new WorkMeter(15);
  const job = (cost, i) => {
    countWork(1e6 * cost);
    return i;
  };
  try {
    return { outputs: meter.measure(() => mapWithProgress(seconds, undefined, job)), meter };
  } catch (error) {
    return { error, meter };
  }
}

test("refuses from the forecast, long before the limit is spent", () => {
  const { error, meter } = run(Array.from({ length: 1000 }, (_, i) => 0.02 + 0.01 * (i % 3)));
  expect([error.code, meter.seconds < 0.5]).toEqual(["too-large", true]);
});

test("does not refuse jobs that fit, wherever the large ones stand, and keeps their order", () => {
  for (const first of [0, 1, 7, 500, 980]) {
    const seconds = Array.from({ length: 1000 }, (_, i) => (i >= first && i < first + 20 ? 0.5 : 0.004));
    expect(run(seconds).outputs).toEqual([...seconds.keys()]);
  }
});

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { simulate } from "@recapture/core";
import { bestTimes, ms, report, runIsolated } from "./measure.ts";

const nangsue = (replicates) => ({
  scenario: { design: "fixed-samples", population: 1000, marked: 800, caught: 800, occasions: 30 },
  methods: [{ method: "jackson-median", asPublished: true }],
  replicates,
});

/** The most that is held at any moment of a run, in MB. */
function heldDuring(replicates) {
  let most = 0;
  const onProgress = () => {
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    most = Math.max(most, heapUsed + arrayBuffers);
  };
  simulate(nangsue(replicates), { onProgress });
  return most / 2 ** 20;
}

/** Undefined without Python and NumPy. More threads would take work off the one that is timed. */
function numpyTime() {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1" };
  const { status, stdout } = spawnSync("python3", [join(import.meta.dirname, "nangsue.py")], {
    encoding: "utf8",
    env,
  });
  return status === 0 ? Number(stdout) : undefined;
}

export default async function simulation() {
  let [time, theirs] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  // The two take turns, so that a busy minute falls on both alike.
  for (let round = 0; round < 5; round++) {
    time = Math.min(time, ...(await bestTimes([() => simulate(nangsue(10_000))], 15)));
    theirs = Math.min(theirs, numpyTime() ?? Number.NaN);
  }
  report("Nangsue's 10,000 replicates of 30 samples", time, "ms");
  if (theirs) report("  over the same in NumPy", time / theirs, "×", 3, `against ${ms(theirs)}`);
  else console.log("  The comparison with NumPy needs python3 and numpy.");
  const [few, many] = [10_000, 100_000].map((replicates) =>
    runIsolated(import.meta.filename, [String(replicates)], ["--expose-gc"]),
  );
  report(
    "  memory held at ten times the replicates",
    many / few,
    "×",
    1.1,
    `${many.toFixed(1)} MB against ${few.toFixed(1)} MB`,
  );
}

if (import.meta.main) console.log(heldDuring(Number(process.argv[2])));

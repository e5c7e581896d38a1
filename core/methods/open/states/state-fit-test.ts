// The multi-state table of recaptures. Its rows are split by the animals' past, which the model says is of no account.
import type { ModelFit } from "../../../models/fit.ts";
import { profileGroups } from "../../../models/strata.ts";
import type { TestStatistics } from "../../../numerics/chi-square-test.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import { type FittedRow, type Pooling, pearsonTest } from "../../checks/pearson-test.ts";
import { fateIndex, type StateModel } from "./arnason-schwarz.ts";
import { forEachRelease, type StateRelease, type StateStudy } from "./releases.ts";

/** The usual 5 would leave a sparse study with no test. */
const MIN_EXPECTED = 2;

/** The model's real values must be at the maximum. */
export function stateFitTest(
  { study, times, states }: StateStudy,
  { frame, expectedFates }: StateModel,
  fit: ModelFit,
): TestStatistics | undefined {
  const A = states.length;
  const rowKey = ({ sample, from, first, moved }: StateRelease): number =>
    (sample * A + from) * 3 + (first ? 0 : moved ? 1 : 2);
  const byProfile = zeros(frame.profiles).map(() => new Map<number, StateRelease>());
  forEachRelease(study, (release, row) => {
    const known = byProfile[frame.profileOf?.[row] ?? 0];
    const key = rowKey(release) * (times.length + 1) * A + fateIndex(release, A);
    known.set(key, { ...release, count: release.count + (known.get(key)?.count ?? 0) });
  });
  const releasesOf = byProfile.map((known) => [...known.values()]);
  const groups = profileGroups(frame);
  const tabulate = (): FittedRow[] =>
    groups.flatMap((profiles) => {
      const table = new Map<number, Record<"observed" | "expected", number[]>>();
      for (const profile of profiles) {
        const releases = releasesOf[profile];
        expectedFates(profile, releases).forEach((chances, r) => {
          const [key, { count }] = [rowKey(releases[r]), releases[r]];
          const row = table.get(key) ?? { observed: zeros(chances.length), expected: zeros(chances.length) };
          row.observed[fateIndex(releases[r], A)] += count;
          for (let fate = 0; fate < chances.length; fate++) row.expected[fate] += count * chances[fate];
          table.set(key, row);
        });
      }
      return [...table.values()];
    });
  // The fit uses counts that pooling hides from the test, so a parameter takes less than a whole degree of freedom
  // (Chernoff and Lehmann 1954). To first order, the fit lowers the mean of χ² by Σ Var(ê)/ê.
  function degreesTaken(pool: Pooling): number {
    const classes = fit.derive(() => pool(tabulate().map(({ expected }) => expected)));
    const { parameters } = fit.statistics;
    const taken = sum(classes.map(({ value, variance }) => variance / value)) / fit.overdispersion;
    return taken >= 0 && taken < parameters ? Math.round(taken) : parameters;
  }
  return pearsonTest(tabulate(), degreesTaken, MIN_EXPECTED);
}

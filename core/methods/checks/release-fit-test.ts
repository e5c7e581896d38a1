// The table of what followed each release. Its rows are split by the animals' past, which the model says is of no account.
import type { ModelFit } from "../../models/fit.ts";
import type { Frame } from "../../models/frame.ts";
import type { ChainLikelihood } from "../../models/release-chain.ts";
import { type Release, type ReleaseData, releasesByProfile } from "../../models/releases.ts";
import { profileGroups } from "../../models/strata.ts";
import { NEWLY_MARKED } from "../../models/variable.ts";
import type { TestStatistics } from "../../numerics/chi-square-test.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import { type FittedRow, type Pooling, pearsonTest } from "./pearson-test.ts";

/** The usual 5 would leave a sparse study with no test. */
const MIN_EXPECTED = 2;

/** The model's real values must be at the maximum. */
export function releaseFitTest(
  data: ReleaseData,
  { frame, expectedFates, fateOf }: ChainLikelihood & { frame: Frame },
  fit: ModelFit,
): TestStatistics | undefined {
  const states = data.study.stateNames?.length ?? 1;
  const kindOf = ({ past, moved }: Release): number => (past === NEWLY_MARKED ? 0 : moved ? 1 : 2);
  const rowKey = (release: Release): number =>
    (release.sample * states + release.state) * 3 + kindOf(release);
  const releasesOf = releasesByProfile(data, frame, kindOf);
  const groups = profileGroups(frame);
  const tabulate = (): FittedRow[] =>
    groups.flatMap((profiles) => {
      const table = new Map<number, Record<"observed" | "expected", number[]>>();
      for (const profile of profiles) {
        const releases = releasesOf[profile];
        expectedFates(profile, releases).forEach((chances, r) => {
          const [key, { count }] = [rowKey(releases[r]), releases[r]];
          const row = table.get(key) ?? { observed: zeros(chances.length), expected: zeros(chances.length) };
          row.observed[fateOf(releases[r])] += count;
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

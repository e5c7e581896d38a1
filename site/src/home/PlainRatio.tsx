import type { Result } from "@recapture/core/result/result";
import { formatRounded } from "@recapture/core/text/numbers";
import { formatCount } from "@recapture/core/text/wording";
import type { JSX } from "preact";

/** Explains why the answer is not the ratio that a student has learnt. It is left out where the two agree. */
export function PlainRatio({ result: { working, estimates } }: { result: Result }): JSX.Element | null {
  const { marked, caught, recaptured } = working.counts as Record<string, number>;
  const values = [(marked * caught) / recaptured, estimates.population?.value ?? 0];
  const [ratio, estimate] = values.map((value) => formatRounded(value, true));
  if (recaptured === 0 || ratio === estimate) return null;
  const [a, n, r] = [marked, caught, recaptured].map(formatCount);
  const [a1, n1, r1] = [marked, caught, recaptured].map((count) => formatCount(count + 1));
  return (
    <p class="hint plain-ratio">
      Why not {a} × {n} / {r} = {ratio}? That <a href="/methods/lincoln-petersen/">plain ratio</a> is too high
      on average. Chapman's correction adds one to each count, and takes one from the answer: {a1} × {n1} /{" "}
      {r1} − 1 = {estimate}.
    </p>
  );
}

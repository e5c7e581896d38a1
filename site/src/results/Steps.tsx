import { substitutedFormulas } from "@recapture/core/output/views/substitute";
import type { Working } from "@recapture/core/result/result";
import { formatForTable } from "@recapture/core/text/numbers";
import type { JSX } from "preact";

export function Steps({ working }: { working: Working }): JSX.Element | null {
  const { steps } = working;
  if (steps.length === 0) return null;
  const substituted = substitutedFormulas(working);
  return (
    <dl class="steps">
      {steps.map(({ label, formula, value }, i) => (
        <div>
          <dt>{label}</dt>
          <dd>
            {formula && <var>{formula}</var>}
            {substituted[i] && <span class="substituted"> = {substituted[i]}</span>}
          </dd>
          <dd>{formatForTable(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

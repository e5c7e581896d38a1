import { sum } from "@recapture/core/numerics/sums";
import {
  catchesChart,
  catchesTable,
  frequencyTable,
  recaptureTable,
} from "@recapture/core/output/views/tallies";
import type { Tallies } from "@recapture/core/study/tallies";
import { formatForTable } from "@recapture/core/text/numbers";
import type { JSX } from "preact";
import { Disclosure } from "../form/Disclosure.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "../results/DataTable.tsx";

/** The recapture table grows as the square of the samples. */
const MAX_SAMPLES = 100;

/** The study as it was counted, to check against the field notes. */
export function StudySummary({ tallies }: { tallies: Tallies }): JSX.Element | null {
  const { animals, deaths, caught, recaptured, lastSeen, frequencies } = tallies;
  if (!caught && !frequencies && deaths === undefined) return null;
  const totals = Object.entries({
    Samples: caught?.length,
    Animals: animals,
    Deaths: deaths,
    Captures: caught && sum(caught),
    Recaptures: recaptured && sum(recaptured.map((count) => count ?? 0)),
  }).flatMap(([label, total]) => (total === undefined ? [] : [{ label, total }]));
  return (
    <section class="panel padded stack" aria-labelledby="study-summary">
      <h2 id="study-summary">At a glance</h2>
      <dl class="statistics">
        {totals.map(({ label, total }) => (
          <div>
            <dt>{label}</dt>
            <dd>{formatForTable(total)}</dd>
          </div>
        ))}
      </dl>
      {caught && (
        <>
          <Plot chart={catchesChart(tallies)} name="catches" />
          <Disclosure title="Catches per sample">
            <DataTable table={catchesTable(tallies)} />
          </Disclosure>
        </>
      )}
      {lastSeen && lastSeen.length > 1 && (
        <Disclosure title="Recapture table">
          {lastSeen.length > MAX_SAMPLES ? (
            <p>
              It is too large to show for more than {MAX_SAMPLES} samples. The API gives it as “lastSeen”.
            </p>
          ) : (
            <DataTable table={recaptureTable(lastSeen)} />
          )}
        </Disclosure>
      )}
      {frequencies && (
        <Disclosure title="Capture frequencies">
          <DataTable table={frequencyTable(frequencies)} />
        </Disclosure>
      )}
    </section>
  );
}

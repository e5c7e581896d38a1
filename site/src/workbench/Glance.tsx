import { sum } from "@recapture/core/numerics/sums";
import { displayed } from "@recapture/core/report/numbers";
import type { Tallies } from "@recapture/core/study/describe";
import type { JSX } from "preact";
import { Fold } from "../form/Fold.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "../results/DataTable.tsx";
import { catchesChart, catchesTable, frequencyTable, recaptureTable } from "./tallies.ts";

/** The recapture table grows as the square of the samples. */
const MOST_SAMPLES = 100;

/** The study as it was counted, to check against the field notes. */
export function Glance({ tallies }: { tallies: Tallies }): JSX.Element | null {
  const { animals, caught, recaptured, lastSeen, frequencies } = tallies;
  if (!caught && !frequencies) return null;
  const totals = Object.entries({
    Samples: caught?.length,
    Animals: animals,
    Captures: caught && sum(caught),
    Recaptures: recaptured && sum(recaptured.map((count) => count ?? 0)),
  }).flatMap(([label, total]) => (total === undefined ? [] : [{ label, total }]));
  return (
    <section class="panel part stack" aria-labelledby="glance">
      <h2 id="glance">At a glance</h2>
      <dl class="statistics">
        {totals.map(({ label, total }) => (
          <div>
            <dt>{label}</dt>
            <dd>{displayed(total)}</dd>
          </div>
        ))}
      </dl>
      {caught && (
        <>
          <Plot chart={catchesChart(tallies)} name="catches" />
          <Fold title="Catches per sample">
            <DataTable table={catchesTable(tallies)} />
          </Fold>
        </>
      )}
      {lastSeen && lastSeen.length > 1 && (
        <Fold title="Recapture table">
          {lastSeen.length > MOST_SAMPLES ? (
            <p>
              It is too large to show for more than {MOST_SAMPLES} samples. The API gives it as “lastSeen”.
            </p>
          ) : (
            <DataTable table={recaptureTable(lastSeen)} />
          )}
        </Fold>
      )}
      {frequencies && (
        <Fold title="Capture frequencies">
          <DataTable table={frequencyTable(frequencies)} />
        </Fold>
      )}
    </section>
  );
}

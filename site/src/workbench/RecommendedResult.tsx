import { recommendedIn } from "@recapture/core/advice/recommended";
import { withMethodTitle } from "@recapture/core/output/views/chart";
import { ownChart } from "@recapture/core/output/views/estimates";
import { findingsOf } from "@recapture/core/output/views/findings";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Disclosure } from "../form/Disclosure.tsx";
import { Select } from "../form/Select.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "../results/DataTable.tsx";
import { Maps } from "../results/Maps.tsx";
import type { Compared } from "./config.ts";

/** The recommended method's plot and table, one quantity at a time. A spatial one has its map and its curves too, and tracks have their survival curve. */
export function RecommendedResult({ config, comparison }: Compared): JSX.Element | null {
  const [selected, setSelected] = useState<string>();
  const entry = recommendedIn(comparison);
  const findings = useMemo(() => (entry ? findingsOf(entry, config.methods[entry.method]) : []), [entry]);
  const finding = findings.find(({ name }) => name === selected) ?? findings[0];
  if (!entry || !finding) return null;
  const { title } = config.methods[entry.method];
  const choices = findings.map(({ name, label }) => [name, label] as const);
  return (
    <div class="recommended-result stack">
      {entry.maps && <Maps result={entry} title={title} />}
      {findings.length > 1 && (
        <div class="actions">
          <Select label="Estimates to show" choices={choices} value={finding.name} onChange={setSelected} />
          <span class="hint">{finding.meaning}</span>
        </div>
      )}
      {finding.chart && <Plot chart={finding.chart} name={`${entry.method}-${finding.name}`} />}
      <DataTable table={finding.table} />
      {comparison.results.map((other) => {
        const curve = other.method === entry.method ? undefined : ownChart(other);
        return (
          curve && (
            <Plot
              key={other.method}
              chart={withMethodTitle(curve, config.methods[other.method].title)}
              name={other.method}
            />
          )
        );
      })}
      {entry.maps && (
        <Disclosure title="The detection curve, and the width of the buffer">
          {entry.working.figures.map((figure, i) => (
            <Plot key={i} chart={withMethodTitle(figure, title)} name={`${entry.method}-figure-${i + 1}`} />
          ))}
        </Disclosure>
      )}
    </div>
  );
}

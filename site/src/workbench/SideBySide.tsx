import { rejectedAssumptions } from "@recapture/core/advice/recommended";
import { sampleName } from "@recapture/core/output/sentences/headline";
import { pluralize } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Select } from "../form/Select.tsx";
import { Switch } from "../form/Switch.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "../results/DataTable.tsx";
import { ComparisonTable } from "./ComparisonTable.tsx";
import { comparisonChart, overTimeChart, overTimeTable } from "./charts.ts";
import { comparedMethods, quantitiesOf, rowOf, samplesOf, withSeries } from "./comparison-rows.ts";
import type { Compared } from "./config.ts";

const VIEWS = [
  { value: "methods", label: "By method" },
  { value: "time", label: "Over time" },
] as const;

/** Each method's estimate of one quantity, in a plot and a table. The rejected methods wait until they are asked for. */
export function SideBySide(compared: Compared): JSX.Element | null {
  const { comparison } = compared;
  const { timeUnit } = comparison.tallies;
  const [selected, setSelected] = useState<{ quantity?: string; occasion?: number; view?: string }>({});
  const [showsRejected, setShowsRejected] = useState(false);
  const all = useMemo(() => comparedMethods(compared), [comparison]);
  const accepted = useMemo(
    () => all.filter(({ entry }) => rejectedAssumptions(comparison, entry).length === 0),
    [all],
  );
  const methods = showsRejected ? all : accepted;
  const rejected = all.length - accepted.length;
  const toggle = rejected > 0 && (
    <label class="rejected-methods">
      <input
        type="checkbox"
        checked={showsRejected}
        onChange={(event) => setShowsRejected(event.currentTarget.checked)}
      />{" "}
      Show the {pluralize(rejected, "method")} whose assumptions are rejected
    </label>
  );
  const quantities = useMemo(() => quantitiesOf(methods), [methods]);
  const quantity = quantities.find(({ name }) => name === selected.quantity) ?? quantities[0];
  if (!quantity) return toggle ? <div class="panel padded">{toggle}</div> : null;

  const series = withSeries(methods, quantity.name);
  const samples = samplesOf(series, quantity.name);
  const sample = samples.all.find(({ occasion }) => occasion === selected.occasion) ?? samples.best;
  const changes = samples.all.length > 1;
  const view = changes && selected.view === "time" ? "time" : "methods";
  const rows = methods.map((method) => rowOf(method, quantity.name, sample?.occasion));

  return (
    <section class="panel padded stack side-by-side" aria-labelledby="side-by-side">
      <div class="toolbar">
        <h2 id="side-by-side">The methods, side by side</h2>
        {changes && (
          <Switch
            label="View"
            choices={VIEWS}
            value={view}
            onChange={(view) => setSelected({ ...selected, view })}
          />
        )}
      </div>
      <div class="actions">
        {quantities.length > 1 && (
          <Select
            label="Quantity"
            choices={quantities.map(({ name, label }) => [name, label])}
            value={quantity.name}
            onChange={(name) => setSelected({ ...selected, quantity: name })}
          />
        )}
        {changes && view === "methods" && (
          <Select
            label="Sample"
            choices={samples.all.map((one) => [one.occasion, `at ${sampleName(one, timeUnit)}`])}
            value={sample?.occasion}
            onChange={(occasion) => setSelected({ ...selected, occasion: Number(occasion) })}
          />
        )}
        <span class="hint">{quantity.meaning}</span>
      </div>
      {toggle}
      {view === "time" ? (
        <>
          <Plot key={view} chart={overTimeChart(series, quantity)} name={`${quantity.name}-over-time`} />
          <DataTable table={overTimeTable(series, quantity)} />
        </>
      ) : (
        <>
          <Plot
            chart={comparisonChart(rows, quantity, comparison.confidence)}
            name={`${quantity.name}-by-method`}
          />
          <ComparisonTable {...compared} rows={rows} quantity={quantity} />
        </>
      )}
    </section>
  );
}

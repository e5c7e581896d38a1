import type { NamedQuantity } from "@recapture/core/methods/definition/describe";
import { withMethodTitle } from "@recapture/core/output/views/chart";
import { seriesChart, seriesTable } from "@recapture/core/output/views/estimates";
import type { Result } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Switch } from "../form/Switch.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "./DataTable.tsx";

interface Props {
  result: Result;
  quantities: NamedQuantity[];
  /** The method's. */
  title: string;
}

/** The estimates by sample, one quantity at a time. */
export function Series({ result, quantities, title }: Props): JSX.Element {
  const [selected, setSelected] = useState<string>();
  const quantity = quantities.find(({ name }) => name === selected) ?? quantities[0];
  const table = useMemo(() => seriesTable(result, quantity), [result, quantity]);
  const choices = quantities.map(({ name, label }) => ({ value: name, label }));
  return (
    <div class="series stack">
      {choices.length > 1 && (
        <Switch label="Quantity" choices={choices} value={quantity.name} onChange={setSelected} />
      )}
      <p class="hint">{quantity.meaning}</p>
      <Plot
        chart={withMethodTitle(seriesChart(result, quantity), title)}
        name={`${result.method}-${quantity.name}`}
      />
      <DataTable table={table} />
    </div>
  );
}

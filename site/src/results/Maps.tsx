import { withMethodTitle } from "@recapture/core/output/views/chart";
import { mapCharts } from "@recapture/core/output/views/map";
import type { Result } from "@recapture/core/result/result";
import { stratumLabel } from "@recapture/core/result/rows";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Select } from "../form/Select.tsx";
import { Plot } from "../plot/Plot.tsx";

/** A spatial result's map, one survey at a time. */
export function Maps({ result, title }: { result: Result; title: string }): JSX.Element | null {
  const { maps = [], areaUnit, method } = result;
  const [selected, setSelected] = useState(0);
  const at = selected < maps.length ? selected : 0;
  const [chart] = useMemo(() => mapCharts({ areaUnit, maps: maps.slice(at, at + 1) }), [result, at]);
  if (!chart) return null;
  const choices = maps.map(({ survey = {} }, i) => [i, stratumLabel({ attributes: survey })] as const);
  return (
    <>
      {maps.length > 1 && (
        <div class="actions">
          <Select
            label="Survey to map"
            choices={choices}
            value={at}
            onChange={(i) => setSelected(Number(i))}
          />
        </div>
      )}
      <Plot
        chart={withMethodTitle(chart, title)}
        name={`${method}-map${maps.length > 1 ? `-${at + 1}` : ""}`}
      />
    </>
  );
}

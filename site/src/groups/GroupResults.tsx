import { seriesChart } from "@recapture/core/output/views/estimates";
import {
  byUnit,
  curveCharts,
  type GroupEstimates,
  groupEstimates,
  groupQuantities,
  groupSeriesTable,
  groupsChart,
  sharedSeriesChart,
} from "@recapture/core/output/views/groups";
import { type Totalled, totalSeriesTable } from "@recapture/core/output/views/total";
import { groupWarnings } from "@recapture/core/result/group-warnings";
import type { GroupKey } from "@recapture/core/result/grouped";
import { QUANTITIES } from "@recapture/core/result/quantities";
import { pluralize } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Disclosure } from "../form/Disclosure.tsx";
import { RefusalChoices } from "../form/Refusal.tsx";
import { Select } from "../form/Select.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "../results/DataTable.tsx";
import { Warnings } from "../results/Warnings.tsx";
import { GroupTable } from "./GroupTable.tsx";
import type { GroupRow } from "./group-row.ts";

/** Each series has a plot and a table, and hundreds at once would stall the page. */
const SERIES_AT_ONCE = 12;

/** Real studies give each group several warnings of its own, and all of them would fill many screens. */
const WARNINGS_IN_VIEW = 5;

function GroupSeries({ series }: { series: readonly GroupEstimates[] }): JSX.Element {
  const [count, setCount] = useState(SERIES_AT_ONCE);
  const shared = sharedSeriesChart(series);
  return (
    <>
      {shared && <Plot chart={shared} name={`${series[0].quantity.name}-over-time-by-group`} />}
      <div class="group-series">
        {series.slice(0, count).map((one) => {
          const chart = shared ? undefined : seriesChart(one.result, one.quantity);
          return (
            <div key={one.label} class="stack">
              {chart && (
                <Plot
                  chart={{ ...chart, title: `${one.label}: ${chart.title}` }}
                  name={`${one.quantity.name}-${one.label}`}
                />
              )}
              <DataTable table={groupSeriesTable(one)} />
            </div>
          );
        })}
      </div>
      {count < series.length && (
        <div class="actions">
          <button type="button" onClick={() => setCount(count + SERIES_AT_ONCE)}>
            Show more groups ({series.length - count} left)
          </button>
        </div>
      )}
    </>
  );
}

interface Props {
  grouped: Totalled;
  groups: readonly GroupRow[];
  closed?: GroupKey;
  onOpen(group: GroupKey): void;
}

/** Every group's estimates of one quantity, in a table and side by side, and then their warnings. */
export function GroupResults(props: Props): JSX.Element {
  const { groups, grouped } = props;
  const [selected, setSelected] = useState<string>();
  const names = useMemo(() => groupQuantities(groups), [groups]);
  const name = names.find((one) => one === selected) ?? names.at(0);
  const choices = names.map((one) => [one, QUANTITIES[one].label] as const);
  const estimates = useMemo(() => groups.map((group) => groupEstimates(group, name)), [groups, name]);
  const given = estimates.filter((one) => one !== undefined);
  const series = given.filter(({ rows }) => rows.length > 1);
  const units = byUnit(given);
  const totalSeries = name && totalSeriesTable(grouped, name);
  const errors = groups.flatMap(({ problem }) => problem?.errors ?? []);
  const warnings = useMemo(() => groupWarnings(groups), [groups]);
  const others = warnings.filter(({ suggestion }) => !suggestion);
  return (
    <>
      {/* A suggestion would change every figure, so it comes before them. */}
      <Warnings warnings={warnings.filter(({ suggestion }) => suggestion)} />
      {name && (
        <div class="actions">
          {names.length > 1 && (
            <Select label="Quantity" choices={choices} value={name} onChange={setSelected} />
          )}
          <span class="hint">{(units.length === 1 ? given[0].quantity : QUANTITIES[name]).meaning}</span>
        </div>
      )}
      {units.length > 1 && (
        <p class="note">
          These rates are for different units of time. To compare them, choose one “Unit of time”.
        </p>
      )}
      <GroupTable {...props} estimates={estimates} name={name} />
      {totalSeries && <DataTable table={totalSeries} />}
      {name && QUANTITIES[name].kind === "animals" && <Warnings warnings={grouped.warnings ?? []} />}
      <RefusalChoices problem={{ detail: "", errors }} />
      {byUnit(given.filter(({ rows }) => rows.length === 1)).map((set) => (
        <Plot key={set[0].quantity.label} chart={groupsChart(set)} name={`${name}-by-group`} />
      ))}
      {curveCharts(groups)
        .slice(0, SERIES_AT_ONCE)
        .map((chart, i) => (
          <Plot key={chart.title} chart={chart} name={`curve-by-group-${i + 1}`} />
        ))}
      {series.length > 0 && <GroupSeries series={series} />}
      <Warnings warnings={others.slice(0, WARNINGS_IN_VIEW)} />
      {others.length > WARNINGS_IN_VIEW && (
        <Disclosure title={pluralize(others.length - WARNINGS_IN_VIEW, "more warning")}>
          <Warnings warnings={others.slice(WARNINGS_IN_VIEW)} />
        </Disclosure>
      )}
    </>
  );
}

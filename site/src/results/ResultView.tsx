import type { ResultQuantities } from "@recapture/core/output/sentences/headline";
import { withMethodTitle } from "@recapture/core/output/views/chart";
import { strataCharts, transitionsTable } from "@recapture/core/output/views/effects";
import {
  estimatesChart,
  estimatesTable,
  seriesIn,
  statisticLabel,
  workingWithUnits,
} from "@recapture/core/output/views/estimates";
import type { Result } from "@recapture/core/result/result";
import { formatForTable } from "@recapture/core/text/numbers";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Disclosure } from "../form/Disclosure.tsx";
import { lazy } from "../form/lazy.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "./DataTable.tsx";
import { Maps } from "./Maps.tsx";
import { Coefficients, StrataTables } from "./ModelEffects.tsx";
import { Series } from "./Series.tsx";
import { Warnings } from "./Warnings.tsx";

const Steps = lazy(async () => (await import("./Steps.tsx")).Steps);
const TransitionDiagram = lazy(async () => (await import("./TransitionDiagram.tsx")).TransitionDiagram);

interface Props {
  result: Result;
  method: { title: string; results: ResultQuantities };
}

/** All of a result but its headline: warnings, estimates, plots, statistics, and the working, collapsed. */
export function ResultView({ result, method: { title, results } }: Props): JSX.Element {
  const { method, warnings, transitions = {} } = result;
  const working = useMemo(() => workingWithUnits(result), [result]);
  const strata = useMemo(() => strataCharts(result, results), [result]);
  const table = estimatesTable(result, results);
  const series = seriesIn(result, results);
  const chart = series.length === 0 ? estimatesChart(result, results) : undefined;
  const moves = transitionsTable(result);
  const statistics = Object.entries(result.statistics);
  return (
    <>
      <Warnings warnings={warnings} />
      {result.maps && <Maps {...{ result, title }} />}
      {table && <DataTable table={table} />}
      {strata.map((one, i) => (
        <Plot key={one.title} chart={withMethodTitle(one, title)} name={`${method}-groups-${i + 1}`} />
      ))}
      {chart && <Plot chart={withMethodTitle(chart, title)} name={method} />}
      {series.length > 0 && <Series result={result} quantities={series} title={title} />}
      <StrataTables {...{ result, results }} />
      {moves && <DataTable table={moves} />}
      {moves && <TransitionDiagram transitions={transitions} />}
      {statistics.length > 0 && (
        <dl class="statistics">
          {statistics.map(([name, value]) => (
            <div>
              <dt>{statisticLabel(name)}</dt>
              <dd>{formatForTable(value)}</dd>
            </div>
          ))}
        </dl>
      )}
      {working.tables.map((one) => one.reported && <DataTable table={one} />)}
      {working.figures.map((figure, i) => (
        <Plot key={i} chart={withMethodTitle(figure, title)} name={`${method}-figure-${i + 1}`} />
      ))}
      <Coefficients result={result} />
      {working.tables.length + working.steps.length > 0 && (
        <Disclosure title="The working">
          {working.tables.map((one) => !one.reported && <DataTable table={one} />)}
          <Steps working={working} />
        </Disclosure>
      )}
    </>
  );
}

import { choicesOf } from "@recapture/core/errors";
import type { Cell } from "@recapture/core/output/csv/result-csv";
import type { Preset } from "@recapture/core/simulation/presets/preset";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { CsvButton } from "../../export/CsvButton.tsx";
import { Disclosure } from "../../form/Disclosure.tsx";
import { Select } from "../../form/Select.tsx";
import { Switch } from "../../form/Switch.tsx";
import { Plot } from "../../plot/Plot.tsx";
import { DataTable } from "../../results/DataTable.tsx";
import { DataLink } from "../../storage/DataLink.tsx";
import { agreementChart, panelCharts, panelsOf } from "./charts.ts";
import { type ComparedFigure, comparisonTables, notesOf } from "./comparison.ts";

interface Props {
  preset: Preset;
  figures: readonly ComparedFigure[];
}

const CSV_HEADER = [
  "run",
  "figure",
  "ours",
  "monteCarloError",
  "printed",
  "note",
  "rangeLower",
  "rangeUpper",
];

function csvRow({ run, label, ours, monteCarloError, printed, note, chanceRange }: ComparedFigure): Cell[] {
  return [run.label, label, ours, monteCarloError, printed, note, ...(chanceRange ?? [null, null])];
}

function Panels({ preset, figures, tables }: Props & { tables: JSX.Element[] }): JSX.Element {
  const panels = panelsOf(figures);
  const [panel, setPanel] = useState(panels[0]);
  return (
    <>
      <Switch label="Panel" choices={choicesOf(panels)} value={panel} onChange={setPanel} />
      {panelCharts(figures, panel).map((chart, i) => (
        <Plot key={i} chart={chart} name={`${preset.id}-${i + 1}`} />
      ))}
      <Disclosure title="The figures as a table">{tables}</Disclosure>
    </>
  );
}

function RunOpener({ preset: { runs } }: Pick<Props, "preset">): JSX.Element {
  const [at, setAt] = useState(0);
  const choices = runs.map(({ label }, i) => [i, label] as const);
  return (
    <div class="actions">
      <Select label="Run to open" choices={choices} value={at} onChange={(i) => setAt(Number(i))} />
      <DataLink class="button" to="/lab/" query={{ input: { ...runs[at].input } }}>
        Open this run in the lab
      </DataLink>
    </div>
  );
}

/** What the paper drew is drawn, and what it printed is a table. */
export function PaperComparison({ preset, figures }: Props): JSX.Element {
  const started = figures.some(({ ours }) => ours !== null);
  const drawn = panelsOf(figures).length > 0;
  const agreement = preset.within === null ? undefined : agreementChart(figures);
  const notes = notesOf(figures);
  const tables = comparisonTables(preset, figures).map((one) => <DataTable key={one.title} table={one} />);
  return (
    <>
      {drawn ? started && <Panels {...{ preset, figures, tables }} /> : tables}
      {notes.length > 0 && (
        <ol class="hint figure-notes">
          {notes.map((note) => (
            <li>{note}</li>
          ))}
        </ol>
      )}
      {agreement && <Plot chart={agreement} name={preset.id} />}
      {preset.runs.every(({ route }) => route === "simulate") && <RunOpener preset={preset} />}
      {started && (
        <CsvButton name={preset.id} csv={({ toCsv }) => [toCsv(CSV_HEADER, figures.map(csvRow))]} />
      )}
    </>
  );
}

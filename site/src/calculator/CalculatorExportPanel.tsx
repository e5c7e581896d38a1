import type { Grouped } from "@recapture/core/result/grouped";
import type { Result } from "@recapture/core/result/result";
import type { JSX } from "preact";
import type { Input, Query } from "../api/query.ts";
import { CsvButton } from "../export/CsvButton.tsx";
import { ExportPanel } from "../export/ExportPanel.tsx";
import { ShareButton } from "../export/ShareButton.tsx";
import { lazy } from "../form/lazy.tsx";
import { DataLink } from "../storage/DataLink.tsx";
import { workbenchQuery } from "../workbench/workbench-query.ts";
import type { CalculatorConfig } from "./config.ts";

const MethodsSentence = lazy(async () => (await import("./MethodsSentence.tsx")).MethodsSentence);

interface Props {
  config: CalculatorConfig;
  answer: Result | Grouped<Result>;
  /** The result that is shown in full, if one is. */
  result?: Result;
  query: Query;
  /** The query's input without this method's options. */
  data: Input;
  disabled: boolean;
}

export function CalculatorExportPanel({ config, answer, result, query, data, disabled }: Props): JSX.Element {
  const compared = workbenchQuery(query, data);
  return (
    <ExportPanel
      report={result && <MethodsSentence {...{ config, result }} input={query.input} />}
      disabled={disabled}
    >
      <CsvButton name={config.method.id} csv={({ resultCsv }) => resultCsv(answer)} />
      <ShareButton query={query} />
      {compared && (
        <DataLink class="button" to="/workbench/" query={compared}>
          Compare in the workbench
        </DataLink>
      )}
      <a class="button" href="#calls">
        Get the code
      </a>
    </ExportPanel>
  );
}

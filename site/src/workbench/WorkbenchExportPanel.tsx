import type { Analysis, Comparison } from "@recapture/core/advice/comparison";
import { recommendedIn } from "@recapture/core/advice/recommended";
import { summariseResult } from "@recapture/core/output/sentences/result-summary";
import type { GroupKey } from "@recapture/core/result/grouped";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { methodsText } from "../calculator/methods-text.ts";
import { CsvButton } from "../export/CsvButton.tsx";
import { ExportPanel } from "../export/ExportPanel.tsx";
import { ShareButton } from "../export/ShareButton.tsx";
import { Snippets } from "../export/Snippets.tsx";
import { DataLink } from "../storage/DataLink.tsx";
import type { Compared } from "./config.ts";
import { methodQuery } from "./method-query.ts";

function reportOf(compared: Compared, group?: GroupKey): string | undefined {
  const entry = recommendedIn(compared.comparison);
  if (!entry) return undefined;
  const method = compared.config.methods[entry.method];
  const { more } = summariseResult(entry, method.results);
  return methodsText(
    { ...compared.config, method },
    methodQuery(compared, entry).input,
    { ...entry, group },
    more,
  );
}

interface Props extends Omit<Compared, "comparison"> {
  answer: Analysis;
  /** The comparison that is shown in full, if one is. */
  comparison?: Comparison & { group?: GroupKey };
  disabled: boolean;
}

export function WorkbenchExportPanel({ config, query, answer, comparison, disabled }: Props): JSX.Element {
  const simulation = comparison?.simulation;
  const labQuery = useMemo(() => simulation && { input: { ...simulation } }, [simulation]);
  const report = comparison && reportOf({ config, query, comparison }, comparison.group);
  const code = <Snippets route="compare" query={query} />;
  return (
    <ExportPanel title="Take it with you" {...{ report, code, disabled }}>
      {comparison?.results.length !== 0 && (
        <CsvButton
          name="comparison"
          csv={async () => (await import("@recapture/core/output/csv/advice-csv")).comparisonCsv(answer)}
        />
      )}
      <ShareButton query={query} />
      {labQuery && (
        <DataLink class="button" to="/lab/" query={labQuery}>
          Simulate a study like this
        </DataLink>
      )}
    </ExportPanel>
  );
}

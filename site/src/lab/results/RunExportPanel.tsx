import type { Simulation } from "@recapture/core/simulation/report";
import { pluralize } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Input } from "../../api/query.ts";
import { CsvButton } from "../../export/CsvButton.tsx";
import { ExportPanel } from "../../export/ExportPanel.tsx";
import { ShareButton } from "../../export/ShareButton.tsx";
import { Snippets } from "../../export/Snippets.tsx";

interface Props {
  input: Input;
  simulation: Simulation;
  report: string;
  disabled: boolean;
}

/** The link and the code give the figures on the page, so they ask only for the replicates that were run. */
export function RunExportPanel({ input, simulation, report, disabled }: Props): JSX.Element {
  const { replicates, work } = simulation;
  const query = useMemo(() => ({ input: { ...input, replicates } }), [input, replicates]);
  const fit = Math.min(replicates, work.replicatesPerRequest);
  const code = (
    <>
      <Snippets route="simulate" query={{ input: { ...input, replicates: fit } }} />
      {fit < replicates && (
        <p class="note">
          This call runs only the first {pluralize(fit, "replicate")}, which is all that one request may. See{" "}
          <a href="#long-runs">how a script splits a long run</a>.
        </p>
      )}
    </>
  );
  const csv = async (): Promise<string[]> => [
    (await import("@recapture/core/output/csv/simulation-csv")).simulationCsv(simulation),
  ];
  return (
    <ExportPanel {...{ report, code, disabled }}>
      <CsvButton name="simulation" csv={csv} />
      <ShareButton query={query} />
    </ExportPanel>
  );
}

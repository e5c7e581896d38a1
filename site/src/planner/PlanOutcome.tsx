import type { Plan } from "@recapture/core/advice/plan";
import { guessPhrase } from "@recapture/core/output/plan/plan-view";
import type { PlanView } from "@recapture/core/output/plan/view";
import type { JSX } from "preact";
import type { Query } from "../api/query.ts";
import { CsvButton } from "../export/CsvButton.tsx";
import { ExportPanel } from "../export/ExportPanel.tsx";
import { ShareButton } from "../export/ShareButton.tsx";
import { Snippets } from "../export/Snippets.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import { Plot } from "../plot/Plot.tsx";
import { DataTable } from "../results/DataTable.tsx";
import { DataLink } from "../storage/DataLink.tsx";

interface Props {
  plan: Plan;
  view: PlanView;
  query: Query;
  version: string;
  disabled: boolean;
}

export function PlanOutcome({ plan, view, query, version, disabled }: Props): JSX.Element {
  const report =
    `We planned the study for ${guessPhrase(plan)} in Recapture ${version}, ${view.basis}. ` +
    view.headline.replaceAll("*", "");
  return (
    <>
      <p>{view.detail}</p>
      <Plot chart={view.chart} name="plan" />
      <Disclosure title="The curve as a table">
        <DataTable table={view.table} />
      </Disclosure>
      <ExportPanel {...{ report, disabled }} code={<Snippets route="plan" query={query} />}>
        {view.study && (
          <DataLink class="button" to="/lab/" query={{ input: view.study }}>
            Try this study in the lab
          </DataLink>
        )}
        <CsvButton
          name="plan"
          csv={({ toCsv }) => [toCsv(Object.keys(plan.curve[0]), plan.curve.map(Object.values))]}
        />
        <ShareButton query={query} />
      </ExportPanel>
    </>
  );
}

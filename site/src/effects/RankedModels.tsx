import type { Ranking } from "@recapture/core/advice/ranking/ranking";
import type { GroupKey } from "@recapture/core/grouped";
import type { Result } from "@recapture/core/result";
import { fullestModel, rankingTable } from "@recapture/core/summaries/ranking-views";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Query } from "../api/query.ts";
import { RequestControls } from "../api/RequestControls.tsx";
import type { HostPolicy } from "../api/run-query.ts";
import { CsvButton } from "../export/CsvButton.tsx";
import { Snippets } from "../export/Snippets.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import { usePlainMessage } from "../form/page-options.ts";
import { Switch } from "../form/Switch.tsx";
import { DataTable } from "../results/DataTable.tsx";
import { ResultView } from "../results/ResultView.tsx";
import { Warnings } from "../results/Warnings.tsx";
import { DataLink } from "../storage/DataLink.tsx";
import type { WorkbenchMethod } from "../workbench/config.ts";
import { formulaFields } from "./effect-choices.ts";
import { useGroupAnswer } from "./use-group-answer.ts";

interface Props {
  ranking: Ranking;
  method: WorkbenchMethod;
  /** The data, with the options that all the models share. */
  common: Query;
  /** The query that the ranking answers. */
  asked: Query;
  policy: HostPolicy;
  group?: GroupKey;
}

const VIEWS = [
  { value: "fullest", label: "Fullest model" },
  { value: "best", label: "Best model" },
  { value: "averaged", label: "Average" },
] as const;

/** The table of models, and the estimates of one model or of their average. */
export function RankedModels({ ranking, method, common, asked, policy, group }: Props): JSX.Element {
  const [view, setView] = useState<(typeof VIEWS)[number]["value"]>("fullest");
  const plain = usePlainMessage();
  const formulas = formulaFields(method);
  const table = useMemo(() => rankingTable(ranking, formulas, plain), [ranking]);
  const model = view === "fullest" ? fullestModel(ranking, formulas) : ranking.models[0];
  const query = { ...common, input: { ...common.input, ...model.options } };
  // A ranking holds the result of its best model only, so any other is fitted again.
  const isBest = model === ranking.models[0];
  const refit = useGroupAnswer<Result>(ranking.method, isBest ? undefined : query, policy, group);
  const result = view === "averaged" ? ranking.averaged : isBest ? ranking.best : refit.answer;
  const ofBest = new Set(ranking.best.warnings.map(({ code }) => code));

  return (
    <>
      <Warnings warnings={ranking.warnings.filter(({ code }) => !ofBest.has(code))} />
      <DataTable table={table} />
      <Switch label="Estimates from" choices={VIEWS} value={view} onChange={setView} />
      <p class="hint">
        {view === "averaged" ? (
          "Each model counts by its weight, and the intervals allow for the doubt about which model is right."
        ) : (
          <>
            {formulas.map(({ name, label }) => (
              <>
                {label}: <code>{String(model.options[name])}</code>.{" "}
              </>
            ))}
            <DataLink to={`/methods/${ranking.method}/`} query={query}>
              Open this model on its method's page
            </DataLink>
          </>
        )}
      </p>
      <div class="stack model" aria-busy={refit.request.busy}>
        {refit.cause && <p class="fault">{plain(refit.cause)}</p>}
        <RequestControls request={refit.request} />
        {result && <ResultView {...{ result, method }} />}
      </div>
      {result && (
        <div class="actions">
          <CsvButton
            name={`${ranking.method}-${view}`}
            label="Download these estimates"
            csv={({ resultCsv }) => resultCsv(result)}
          />
        </div>
      )}
      <Disclosure title="Rank these models from code">
        <Snippets route="rank-models" query={asked} />
      </Disclosure>
    </>
  );
}

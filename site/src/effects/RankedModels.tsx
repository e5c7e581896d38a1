import type { Effects } from "@recapture/core/advice/comparison";
import { effectWarnings, MODEL_VIEWS, type ModelView, viewOf } from "@recapture/core/advice/effect-choices";
import { modelFields } from "@recapture/core/advice/formula-fields";
import type { ModelOptions } from "@recapture/core/advice/ranking/ranking";
import { rankingCsv } from "@recapture/core/output/csv/advice-csv";
import { modelSentence, rankingTable } from "@recapture/core/output/views/ranking";
import type { JSX } from "preact";
import type { Query } from "../api/query.ts";
import { CsvButton } from "../export/CsvButton.tsx";
import { Snippets } from "../export/Snippets.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import { usePlainMessage } from "../form/page-options.ts";
import { Switch } from "../form/Switch.tsx";
import { DataTable } from "../results/DataTable.tsx";
import { ResultView } from "../results/ResultView.tsx";
import { DataLink } from "../storage/DataLink.tsx";
import type { Compared } from "../workbench/config.ts";
import { methodQuery } from "../workbench/method-query.ts";

interface Props extends Compared {
  effects: Effects;
  view: ModelView;
  onView(view: ModelView): void;
}

const VIEWS = Object.entries(MODEL_VIEWS).map(([value, label]) => ({ value: value as ModelView, label }));

/** The table of models, and the estimates of one model or of their average. */
export function RankedModels({ effects, view, onView, ...compared }: Props): JSX.Element {
  const { ranking } = effects;
  const { pool } = effects.options;
  const { group } = compared.comparison;
  const plain = usePlainMessage();
  const method = compared.config.methods[ranking.method];
  const { result, options } = viewOf(effects, view);
  const data = methodQuery(compared, { ...ranking.best, options: {}, doubts: [] });
  const queryWith = (more: ModelOptions): Query => ({ ...data, input: { ...data.input, ...more } });

  return (
    <>
      <DataTable table={rankingTable(ranking, method, plain)} />
      <Switch label="Estimates from" choices={VIEWS} value={view} onChange={onView} />
      <p class="hint">
        {options ? (
          <>
            {modelSentence(options, method)}{" "}
            <DataLink
              to={`/methods/${ranking.method}/`}
              query={queryWith({ ...(pool !== undefined && { pool }), ...options })}
            >
              Open this model on its method's page
            </DataLink>
          </>
        ) : (
          "Each model counts by its weight, and the intervals allow for the doubt about which model is right."
        )}
      </p>
      <div class="stack model">
        <ResultView result={{ ...result, warnings: effectWarnings(effects, view) }} method={method} />
      </div>
      <div class="actions">
        <CsvButton
          name={`${ranking.method}-${view}`}
          label="Download these estimates"
          csv={({ resultCsv }) => resultCsv({ ...result, ...(group && { group }) })}
        />
        <CsvButton
          name={`${ranking.method}-models`}
          label="Download the ranked models"
          csv={() =>
            rankingCsv(
              { ...ranking, ...(group && { group }) },
              modelFields(
                method,
                ranking.models.map((model) => model.options),
              ).map(({ name }) => name),
            )
          }
        />
      </div>
      <Disclosure title="Rank these models from code">
        <Snippets route="rank-models" query={queryWith(effects.options)} />
      </Disclosure>
    </>
  );
}

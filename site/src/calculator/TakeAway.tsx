import type { Result } from "@recapture/core/result";
import type { JSX } from "preact";
import type { Input, Query } from "../api/query.ts";
import { ActionButton } from "../export/ActionButton.tsx";
import { CopyBox } from "../export/CopyBox.tsx";
import { downloadCsv } from "../export/download.ts";
import { ShareButton } from "../export/ShareButton.tsx";
import { Fold } from "../form/Fold.tsx";
import { DataLink } from "../keep/DataLink.tsx";
import { workbenchQuery } from "../workbench/workbench-query.ts";
import { methodsText } from "./methods-text.ts";
import type { Setup } from "./setup.ts";

interface Props {
  setup: Setup;
  result: Result;
  query: Query;
  /** The query's input without this method's options. */
  data: Input;
  disabled: boolean;
}

/** What a user takes from a calculator to a report, a colleague or a script. */
export function TakeAway({ setup, result, query, data, disabled }: Props): JSX.Element {
  const compared = workbenchQuery(query, data);
  return (
    <fieldset class="stack take-away" disabled={disabled} aria-label="Use this result">
      <Fold title="A sentence for your report">
        <CopyBox label="Methods sentence" text={methodsText(setup, query.input, result)} />
      </Fold>
      <div class="actions">
        <ActionButton action={() => downloadCsv(result.method, [result])}>Download CSV</ActionButton>
        <ShareButton query={query} />
        {compared && (
          <DataLink class="button" to="/workbench/" query={compared}>
            Compare in the workbench
          </DataLink>
        )}
        <a class="button" href="#calls">
          Get the code
        </a>
      </div>
    </fieldset>
  );
}

import type { Result } from "@recapture/core/result";
import type { JSX } from "preact";
import type { Query } from "../api/query.ts";
import { ActionButton } from "../export/ActionButton.tsx";
import { CopyBox } from "../export/CopyBox.tsx";
import { downloadCsv } from "../export/download.ts";
import { ShareButton } from "../export/ShareButton.tsx";
import { Fold } from "../form/Fold.tsx";
import { methodsText } from "./methods-text.ts";
import type { Setup } from "./setup.ts";

interface Props {
  setup: Setup;
  result: Result;
  query: Query;
  disabled: boolean;
}

/** What a user takes from a calculator to a report, a colleague or a script. */
export function TakeAway({ setup, result, query, disabled }: Props): JSX.Element {
  return (
    <fieldset class="stack take-away" disabled={disabled} aria-label="Use this result">
      <Fold title="A sentence for your report">
        <CopyBox label="Methods sentence" text={methodsText(setup, query.input, result)} />
      </Fold>
      <div class="actions">
        <ActionButton action={() => downloadCsv(result.method, [result])}>Download CSV</ActionButton>
        <ShareButton query={query} />
        <a class="button" href="#calls">
          Get the code
        </a>
      </div>
    </fieldset>
  );
}

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { methodsText } from "../calculator/methods-text.ts";
import { ActionButton } from "../export/ActionButton.tsx";
import { CopyBox } from "../export/CopyBox.tsx";
import { downloadCsv } from "../export/download.ts";
import { ShareButton } from "../export/ShareButton.tsx";
import { Snippets } from "../export/Snippets.tsx";
import { Fold } from "../form/Fold.tsx";
import { DataLink } from "../keep/DataLink.tsx";
import { type Compared, recommendedIn } from "./bench.ts";
import { carried } from "./carry.ts";
import { findingsOf } from "./findings.ts";

/** What a user takes from the workbench to a report, a colleague, a script or the lab. */
export function UseIt({ disabled, ...compared }: Compared & { disabled: boolean }): JSX.Element {
  const { bench, comparison, query } = compared;
  const { results, simulation } = comparison;
  const entry = recommendedIn(comparison);
  const trial = useMemo(() => simulation && { input: { ...simulation } }, [simulation]);
  return (
    <fieldset class="panel part stack" disabled={disabled} aria-labelledby="use-it">
      <h2 id="use-it">Take it with you</h2>
      {entry && (
        <Fold title="A sentence for your report">
          <CopyBox
            label="Methods sentence"
            text={methodsText(
              { ...bench, method: bench.methods[entry.method] },
              carried(compared, entry).input,
              entry,
              findingsOf(entry, bench.methods[entry.method].results).more,
            )}
          />
        </Fold>
      )}
      <Fold title="Code for curl, R, Python or TypeScript">
        <Snippets route="compare" query={query} />
      </Fold>
      <div class="actions">
        {results.length > 0 && (
          <ActionButton action={() => downloadCsv("comparison", results)}>Download CSV</ActionButton>
        )}
        <ShareButton query={query} />
        {bench.hasLab && trial && (
          <DataLink class="button" to="/lab/" query={trial}>
            Simulate a study like this
          </DataLink>
        )}
      </div>
    </fieldset>
  );
}

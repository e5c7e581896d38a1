import { mergeWarnings } from "@recapture/core/result/merge-warnings";
import type { Warning } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { Disclosure } from "../form/Disclosure.tsx";
import { hasOptions, PageOptionsContext, usePlainMessage } from "../form/page-options.ts";
import { suggestionLabel } from "../groups/suggestions.ts";

/** A warning's message, and a button for its suggestion if the page has those options. */
function WarningText({ warning }: { warning: Warning }): JSX.Element {
  const page = useContext(PageOptionsContext);
  const plain = usePlainMessage();
  const options = warning.suggestion?.options ?? {};
  const names = Object.keys(options);
  if (!hasOptions(page, names)) return <>{plain(warning)}</>;
  return (
    <>
      {plain(warning, names)}
      <span class="actions suggestion">
        <button type="button" onClick={() => page.set(options)}>
          {suggestionLabel(options)}
        </button>
      </span>
    </>
  );
}

/** One warning of each kind, which lists its samples. What it says of each of them is collapsed under it. */
export function Warnings({ warnings }: { warnings: readonly Warning[] }): JSX.Element | null {
  if (warnings.length === 0) return null;
  return (
    <ul class="warnings" aria-label="Warnings">
      {mergeWarnings(warnings).map(({ others, ...warning }) => (
        <li key={warning.message}>
          <WarningText warning={warning} />
          {others.length > 0 && (
            <Disclosure title={`${others.length} more like this`}>
              {others.map((other) => (
                <p>
                  <WarningText warning={other} />
                </p>
              ))}
            </Disclosure>
          )}
        </li>
      ))}
    </ul>
  );
}

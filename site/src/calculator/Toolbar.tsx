import type { Example } from "@recapture/core/methods/method";
import type { JSX } from "preact";
import { Switch } from "../form/Switch.tsx";
import { cleared, draftOf, sourcesOf } from "./draft.ts";
import type { Intake } from "./setup.ts";
import type { Drafting } from "./use-draft.ts";

const SOURCES = { counts: "Counts", study: "Histories", file: "File" };

interface Props {
  setup: Intake;
  drafting: Drafting;
  examples?: readonly Example[];
}

export function Toolbar({ setup, drafting, examples = [] }: Props): JSX.Element {
  const { draft, change, undo } = drafting;
  return (
    <div class="toolbar">
      <Switch
        label="Enter the data as"
        choices={sourcesOf(setup).map((value) => ({ value, label: SOURCES[value] }))}
        value={draft.source}
        onChange={(source) => change({ ...draft, source })}
      />
      <div class="actions">
        {undo && (
          <button type="button" onClick={undo}>
            Undo
          </button>
        )}
        {examples.map(({ title, input }, i) => (
          <button type="button" title={title} onClick={() => change(draftOf(setup, { input }, draft), true)}>
            Example{examples.length > 1 && ` ${i + 1}`}
          </button>
        ))}
        <button type="button" onClick={() => change(cleared(draft), true)}>
          Clear
        </button>
      </div>
    </div>
  );
}

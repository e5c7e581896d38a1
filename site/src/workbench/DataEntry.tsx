import type { Comparison } from "@recapture/core/advice/comparison";
import type { Fault } from "@recapture/core/errors";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { draftOf, withTexts } from "../calculator/draft.ts";
import { Privacy } from "../calculator/Privacy.tsx";
import { SourceEditor } from "../calculator/SourceEditor.tsx";
import { Toolbar } from "../calculator/Toolbar.tsx";
import type { Drafting } from "../calculator/use-draft.ts";
import { FilePicker } from "../file/FilePicker.tsx";
import { FoldedFields } from "../form/FoldedFields.tsx";
import { Warnings } from "../results/Warnings.tsx";
import type { Bench } from "./bench.ts";

interface Props {
  bench: Bench;
  drafting: Drafting;
  faults: readonly Fault[];
  comparison?: Comparison;
  refused: boolean;
  /** Which of the examples the data are, or −1. */
  example: number;
}

/** The study, as a file, as typed tables or as an example. */
export function DataEntry({ bench, drafting, faults, comparison, refused, example }: Props): JSX.Element {
  const { draft, ready, change, notice, files } = drafting;
  const [touched, setTouched] = useState(false);
  // Most visitors come with a file, so the opening example keeps its table out of the way.
  const inviting = !touched && example === 0 && !draft.file;

  function open(index: number): void {
    setTouched(true);
    change(draftOf(bench, { input: bench.examples[index].input }, draft), true);
  }

  return (
    <fieldset class="panel part stack entry" disabled={!ready} aria-labelledby="your-study">
      <h2 id="your-study">Your study</h2>
      <Toolbar
        setup={bench}
        drafting={{
          ...drafting,
          draft: inviting ? { ...draft, source: "file" } : draft,
          change(changed, sweeping) {
            setTouched(true);
            change(changed, sweeping);
          },
        }}
      />
      {notice && (
        <p class="note" role="alert">
          {notice}
        </p>
      )}
      {inviting ? (
        <FilePicker {...files} />
      ) : (
        <SourceEditor
          {...{ drafting, faults }}
          setup={bench}
          understood={comparison?.understood}
          refused={refused}
        />
      )}
      <Warnings warnings={comparison?.warnings ?? []} />
      <FoldedFields
        title="Confidence level"
        fields={bench.method.options}
        texts={draft.texts.options}
        faults={faults}
        onChange={(texts) => change(withTexts(draft, "options", texts))}
      />
      <div class="examples stack">
        <div class="actions">
          <span class="caption">Or open an example</span>
          {bench.examples.map(({ kind, title }, i) => (
            <button type="button" title={title} aria-pressed={i === example} onClick={() => open(i)}>
              {kind}
            </button>
          ))}
        </div>
        {example >= 0 && (
          <p class="credit">
            <strong>{bench.examples[example].title}.</strong> {bench.examples[example].credit}
          </p>
        )}
      </div>
      <Privacy />
    </fieldset>
  );
}

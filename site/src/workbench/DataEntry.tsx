import type { Fault } from "@recapture/core/errors";
import type { Warning } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Privacy } from "../api/Privacy.tsx";
import type { Query } from "../api/query.ts";
import { withTexts } from "../calculator/calculator-state.ts";
import type { DataStatus } from "../calculator/data-status.ts";
import { SourceEditor } from "../calculator/SourceEditor.tsx";
import { Toolbar } from "../calculator/Toolbar.tsx";
import type { CalculatorForm } from "../calculator/use-calculator.ts";
import { CollapsedFields } from "../form/CollapsedFields.tsx";
import { Warnings } from "../results/Warnings.tsx";
import type { WorkbenchConfig } from "./config.ts";
import { SavedStudies } from "./SavedStudies.tsx";
import { StartFromField } from "./StartFromField.tsx";

interface Props {
  config: WorkbenchConfig;
  form: CalculatorForm;
  faults: readonly Fault[];
  status: DataStatus;
  /** The warnings about the data. */
  warnings: readonly Warning[];
  /** Which of the examples the data are, or −1. */
  example: number;
  /** What the form holds, unless it is empty. */
  query?: Query;
}

/** The study, as a file, as typed tables or as an example. */
export function DataEntry({ config, form, faults, status, warnings, example, query }: Props): JSX.Element {
  const { state, ready, change } = form;
  const [touched, setTouched] = useState(false);
  // Most visitors come with a file, so the opening example keeps its table out of the way.
  const showFilePicker = !touched && example === 0 && !state.files;
  const shown: CalculatorForm = {
    ...form,
    state: showFilePicker ? { ...state, source: "file" } : state,
    change(changed, undoable) {
      setTouched(true);
      change(changed, undoable);
    },
  };

  return (
    <fieldset class="panel padded stack entry" disabled={!ready} aria-labelledby="your-study">
      <h2 id="your-study">Your study</h2>
      <StartFromField form={shown} />
      <Toolbar config={config} form={shown} />
      <SourceEditor {...{ config, faults, status }} form={shown} />
      {example >= 0 && (
        <p class="credit">
          <strong>On view: {config.examples[example].title}.</strong> {config.examples[example].credit}
        </p>
      )}
      {!showFilePicker && (state.source !== "counts" || state.texts.counts.sessions) && (
        <CollapsedFields
          title="Sessions of a robust design"
          fields={config.questions.filter(({ name }) => name === "sessions")}
          texts={state.texts[state.source]}
          faults={faults}
          onChange={(texts) => change(withTexts(state, state.source, texts))}
        />
      )}
      <Warnings warnings={warnings} />
      <CollapsedFields
        title="Confidence level"
        fields={config.method.options}
        texts={state.texts.options}
        faults={faults}
        onChange={(texts) => change(withTexts(state, "options", texts))}
      />
      <SavedStudies {...{ form, query }} isExample={example >= 0} />
      <Privacy policy={status.policy} />
      {status.answer && example < 0 && (
        <a class="button to-result" href="#result">
          Go to the result ↓
        </a>
      )}
    </fieldset>
  );
}

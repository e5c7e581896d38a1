import type { Example } from "@recapture/core/methods/definition/method";
import type { JSX } from "preact";
import { FormHeader } from "../form/FormHeader.tsx";
import { Switch } from "../form/Switch.tsx";
import { clearState, sourcesOf, stateFromQuery } from "./calculator-state.ts";
import type { InputConfig } from "./config.ts";
import type { CalculatorForm } from "./use-calculator.ts";

const SOURCES = { counts: "Counts", study: "Histories", file: "File" };

interface Props {
  config: InputConfig;
  form: CalculatorForm;
  examples?: readonly Example[];
}

export function Toolbar({ config, form, examples = [] }: Props): JSX.Element {
  const { state, change } = form;
  const actions = (
    <>
      {examples.map(({ title, input }, i) => (
        <button
          type="button"
          title={title}
          onClick={() => change(stateFromQuery(config, { input }, state), true)}
        >
          Example{examples.length > 1 && ` ${i + 1}`}
        </button>
      ))}
      <button type="button" onClick={() => change(clearState(form.withoutExample(state)), true)}>
        Clear
      </button>
    </>
  );
  return (
    <FormHeader form={form} actions={actions}>
      <Switch
        label="Enter the data as"
        choices={sourcesOf(config).map((value) => ({ value, label: SOURCES[value] }))}
        value={state.source}
        onChange={(source) => change({ ...state, source })}
      />
    </FormHeader>
  );
}

import type { Fault } from "@recapture/core/errors";
import type { JSX } from "preact";
import { fileNames } from "../api/query.ts";
import { pastedFiles } from "../file/data-file.ts";
import { CountsEditor } from "../form/CountsEditor.tsx";
import type { EditorProps } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { layoutChoice, withLayout } from "../form/layouts.ts";
import { lazy } from "../form/lazy.tsx";
import { SessionsSection } from "../sessions/SessionsSection.tsx";
import { attributeColumns } from "../study/row-forms.ts";
import { StudyEditor } from "../study/StudyEditor.tsx";
import { formChoice } from "../study/study-texts.ts";
import { withSheet, withTexts } from "./calculator-state.ts";
import { countFieldsIn, type InputConfig, otherStudyOptions } from "./config.ts";
import { type DataStatus, isFileRefusal } from "./data-status.ts";
import type { CalculatorForm } from "./use-calculator.ts";

const FilePicker = lazy(async () => (await import("../file/FilePicker.tsx")).FilePicker);
const FileEditor = lazy(async () => (await import("./FileEditor.tsx")).FileEditor);
const StudyGroups = lazy(async () => (await import("../groups/StudyGroups.tsx")).StudyGroups);

interface Props {
  status: DataStatus;
  config: InputConfig;
  form: CalculatorForm;
  faults: readonly Fault[];
}

/** The data, in whichever way the user has chosen to give them. */
export function SourceEditor({ config, form, faults, status }: Props): JSX.Element {
  const { state, change, files } = form;
  const { source, texts } = state;
  const { layouts } = config;
  const own = form.withoutExample(state);
  const editor: Omit<EditorProps, "fields"> = {
    texts: texts[source],
    faults,
    onChange: (changed, undoable) => change(withTexts(state, source, changed), undoable),
    paste: {
      texts: own.texts[source],
      onCells: (changed) => change(withTexts(own, source, changed), true),
      onSheet(text): void {
        change(withSheet(config, own, pastedFiles(text)), true);
        form.notify("What you pasted has its own headings or layout, so it is read as a file.");
      },
    },
  };
  const unit = config.timeUnit && <Fields {...editor} fields={[config.timeUnit]} />;
  if (source === "study") {
    const mayHaveGroups =
      texts.study[formChoice.name] === "json" ||
      attributeColumns(texts.study).length > 0 ||
      config.groupOptions.some(({ name }) => texts.study[name]);
    return (
      <>
        <StudyEditor {...editor} fields={otherStudyOptions(config)} />
        {mayHaveGroups && <StudyGroups {...editor} {...{ config, status }} />}
        {texts.study[formChoice.name] !== "tracks" && <SessionsSection {...editor} {...{ config, status }} />}
        {unit}
      </>
    );
  }
  if (source === "file") {
    return (
      <>
        <FilePicker files={state.files} {...files} />
        {state.files && <FileEditor {...editor} {...{ config, status }} key={fileNames(state)} />}
        {state.files && !isFileRefusal(status) && unit}
      </>
    );
  }
  return (
    <>
      {layouts && (
        <Fields
          {...editor}
          fields={[layoutChoice(layouts)]}
          onChange={(changed) => editor.onChange(withLayout(layouts, texts.counts, changed), true)}
        />
      )}
      <CountsEditor {...editor} fields={countFieldsIn(config, texts.counts)} />
      {unit}
    </>
  );
}

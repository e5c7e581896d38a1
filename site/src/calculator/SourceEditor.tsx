import type { Fault } from "@recapture/core/errors";
import type { Understanding } from "@recapture/core/read/understanding";
import type { JSX } from "preact";
import type { FileHandlers } from "../file/data-file.ts";
import { FilePicker } from "../file/FilePicker.tsx";
import { CountsEditor } from "../form/CountsEditor.tsx";
import type { EditorProps } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { FoldedFields } from "../form/FoldedFields.tsx";
import { StudyEditor } from "../study/StudyEditor.tsx";
import { withTexts } from "./draft.ts";
import { countsBesideFile, fileSettings, type Setup } from "./setup.ts";
import type { Drafting } from "./use-draft.ts";

interface Props {
  setup: Setup;
  drafting: Drafting;
  faults: readonly Fault[];
  understood?: Understanding;
  files: FileHandlers;
}

/** The data, in whichever way the user has chosen to give them. */
export function SourceEditor({
  setup,
  drafting: { draft, change },
  faults,
  understood,
  files,
}: Props): JSX.Element {
  const { source, texts, file } = draft;
  const editor: Omit<EditorProps, "fields"> = {
    texts: texts[source],
    faults,
    onChange: (changed, sweeping) => change(withTexts(draft, source, changed), sweeping),
    suggest: ({ name }) =>
      name.endsWith("Column") ? understood?.columns.map((column) => column.name) : undefined,
  };
  if (source === "counts") return <CountsEditor {...editor} fields={setup.method.fields} />;
  if (source === "study") return <StudyEditor {...editor} fields={setup.studyOptions} />;
  return (
    <>
      <FilePicker file={file} {...files} />
      {understood && (
        <p class="understood">
          <span class="caption">How it was read</span> {understood.summary}
        </p>
      )}
      <Fields {...editor} fields={countsBesideFile(setup)} />
      <FoldedFields
        {...editor}
        key={file?.name}
        title="Change how the file is read"
        fields={fileSettings(setup)}
      />
    </>
  );
}

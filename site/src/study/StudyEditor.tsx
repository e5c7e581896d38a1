import type { JSX } from "preact";
import { CollapsedFields } from "../form/CollapsedFields.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import type { EditorProps } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { Grid } from "../form/Grid.tsx";
import { filledRowCount } from "../form/sheet.ts";
import { tracks } from "./row-forms.ts";
import { formChoice, formIn, studyLines } from "./study-texts.ts";

/** A study typed into a table. `fields` are the study options. */
export function StudyEditor({ fields, ...editor }: EditorProps): JSX.Element {
  const { label, lines, extra, ...form } = formIn(editor.texts);
  const sheet = form.sheet(editor.texts);
  const isTimes = ({ name }: { name: string }): boolean => name === "times";
  // Tracks have no samples to time, choose or name.
  const hasSamples = formIn(editor.texts) !== tracks;
  return (
    <>
      <Fields {...editor} fields={[formChoice, ...lines, ...(hasSamples ? fields.filter(isTimes) : [])]} />
      {sheet.length > 0 && <Grid {...editor} key={label} fields={sheet} />}
      {extra && (
        <Disclosure title={extra.title} autoOpen={filledRowCount(extra.sheet, editor.texts) > 0}>
          <Grid {...editor} paste={undefined} fields={extra.sheet} />
        </Disclosure>
      )}
      {hasSamples && (
        <CollapsedFields
          {...editor}
          title="Choose or name samples"
          fields={studyLines(fields).filter((field) => !isTimes(field))}
        />
      )}
    </>
  );
}

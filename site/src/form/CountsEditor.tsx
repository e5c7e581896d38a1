import type { JSX } from "preact";
import { singleFields } from "./counts.ts";
import type { EditorProps } from "./editor.ts";
import { Fields } from "./Fields.tsx";
import { Grid } from "./Grid.tsx";
import { sheetsOf } from "./sheet.ts";

export function CountsEditor({ fields, ...editor }: EditorProps): JSX.Element {
  return (
    <>
      <Fields {...editor} fields={singleFields(fields)} />
      {sheetsOf(fields).map((sheet) => (
        <Grid {...editor} key={sheet[0].name} fields={sheet} />
      ))}
    </>
  );
}

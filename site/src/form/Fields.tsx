import type { JSX } from "preact";
import { Disclosure } from "./Disclosure.tsx";
import { type EditorProps, faultsOf } from "./editor.ts";
import { Field } from "./Field.tsx";
import { lazy } from "./lazy.tsx";
import { lineText } from "./lines.ts";

const FormulaBuilder = lazy(async () => (await import("../effects/FormulaBuilder.tsx")).FormulaBuilder);

/** A control for each field, in rows that wrap. A deprecated field has one only while it holds a value. */
export function Fields({ fields, texts, faults, onChange }: EditorProps): JSX.Element | null {
  const shown = fields.filter((field) => !field.deprecated || lineText(texts, field) !== "");
  if (shown.length === 0) return null;
  return (
    <div class="fields">
      {shown.map((field) => {
        const line = {
          field,
          text: lineText(texts, field),
          onInput: (text: string) => onChange({ ...texts, [field.name]: text }),
        };
        return (
          <Field key={field.name} {...line} faults={faultsOf(faults, [field])}>
            {field.formula && (
              <Disclosure title={`More terms for ${field.label.toLowerCase()}`}>
                <FormulaBuilder {...line} />
              </Disclosure>
            )}
          </Field>
        );
      })}
    </div>
  );
}

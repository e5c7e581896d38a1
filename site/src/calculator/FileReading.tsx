import { choicesOf } from "@recapture/core/errors";
import type { FilePreview } from "@recapture/core/understanding";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { PreviewTable } from "../file/PreviewTable.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import { faultsOf } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { lineText } from "../form/lines.ts";
import { RefusalChoices, RefusalMessage } from "../form/Refusal.tsx";
import type { FormField, FormTexts } from "../form/texts.ts";
import { withoutApplied } from "../groups/suggestions.ts";
import { type DataEditorProps, isFileRefusal } from "./data-status.ts";

/** The options that stand with the preview, because they decide which table it shows. */
export const TABLE_OPTIONS = ["sheet", "shape", "headerLine", "columns"];

/** Left alone, each of these says what was found. */
function withFindings(field: FormField, { sheets, sheet, shape }: Partial<FilePreview>): FormField {
  const automatic = (found?: string): string => (found ? `Automatic (${found})` : "Automatic");
  if (field.name === "sheet" && sheets) {
    const description = "The workbook's sheet to read.";
    return { ...field, description, kind: "choice", choices: choicesOf(sheets), unset: automatic(sheet) };
  }
  if (field.name !== "shape") return field;
  return {
    ...field,
    unset: automatic(field.choices?.find(({ value }) => value === shape)?.label.split(":")[0]),
  };
}

interface Props extends DataEditorProps {
  summary?: string;
  preview?: FilePreview;
}

/** How a file was read or why it was refused, its first rows with their roles, and the choices that would settle it. */
export function FileReading({ config, status, summary, preview, ...editor }: Props): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const { texts, faults } = editor;
  const refusal = isFileRefusal(status) ? status.failure : undefined;
  const isShown = (field: FormField): boolean =>
    lineText(texts, field) !== "" ||
    (field.name === "sheet" ? preview?.sheets !== undefined : field.name !== "columns");
  const fields = TABLE_OPTIONS.flatMap((name) => config.fileOptions.filter((field) => field.name === name));
  const isSet = fields.some((field) => lineText(texts, field) !== "");
  const onChange = (changed: FormTexts): void => editor.onChange(withoutApplied(changed));
  return (
    <div ref={root} class="stack file-reading" tabIndex={-1}>
      {refusal ? (
        <RefusalMessage problem={refusal} />
      ) : (
        summary && (
          <p class="understood">
            <span class="caption">How it was read</span> {summary}
          </p>
        )
      )}
      {!preview && refusal && <RefusalChoices problem={refusal} onChoose={() => root.current?.focus()} />}
      <Disclosure
        title="Check or change the columns"
        autoOpen={Boolean(refusal && preview) || isSet || faultsOf(faults, fields).length > 0}
      >
        {preview && <PreviewTable {...{ preview, texts, onChange }} faults={refusal?.errors ?? []} />}
        {preview && refusal && <RefusalChoices problem={refusal} onChoose={() => root.current?.focus()} />}
        <Fields
          {...{ texts, faults, onChange }}
          fields={fields.filter(isShown).map((field) => withFindings(field, preview ?? {}))}
        />
      </Disclosure>
    </div>
  );
}

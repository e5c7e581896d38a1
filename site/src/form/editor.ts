import type { Fault } from "@recapture/core/errors";
import type { FormField, FormTexts } from "./texts.ts";

/** What every part of a form takes. Each shows those of the faults that name one of its fields. */
export interface EditorProps {
  fields: readonly FormField[];
  texts: FormTexts;
  faults: readonly Fault[];
  /** `undoable` marks a change that may have erased more than one keystroke could, such as a paste. */
  onChange(texts: FormTexts, undoable?: boolean): void;
  paste?: PasteTarget;
}

/** Where a paste goes, on a page that has an example to replace and a reader of files. */
export interface PasteTarget {
  /** The texts without the example. They are the editor's own if it holds none. */
  texts: FormTexts;
  onCells(texts: FormTexts): void;
  onSheet(text: string): void;
}

export function faultsOf(faults: readonly Fault[], fields: readonly FormField[]): Fault[] {
  return faults.filter(({ field }) => fields.some(({ name }) => name === field));
}

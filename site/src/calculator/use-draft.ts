import { useRef } from "preact/hooks";
import type { FileHandlers } from "../file/data-file.ts";
import { keep, keepFile, keptFile } from "../keep/storage.ts";
import { type Kept, useKept } from "../keep/use-kept.ts";
import { type Draft, draftOf, leftOut, storedDraft, withFile } from "./draft.ts";
import type { Intake } from "./setup.ts";

export interface Drafting extends Kept<Draft> {
  files: FileHandlers;
}

/** The draft of a `page` that takes files. */
export function useDraft(page: string, setup: Intake, example: Draft): Drafting {
  const fileKept = useRef(true);
  const kept = useKept({
    page,
    example,
    stored: (value) => storedDraft(setup, value, keptFile(page)),
    store({ source, texts, file }, before): boolean {
      if (file !== before.file) fileKept.current = keepFile(page, file);
      return keep(page, { source, texts }) && (fileKept.current || source !== "file");
    },
    opened: (query, over) => ({ draft: draftOf(setup, query, over), leftOut: leftOut(setup, query) }),
  });
  const { draft, change, notify } = kept;
  const files: FileHandlers = {
    onFile: (file) =>
      change(withFile(draft, file), draft.file !== undefined && file?.name !== draft.file.name),
    onRefusal: notify,
  };
  return { ...kept, files };
}

import { listed, quoted } from "@recapture/core/wording";
import { useEffect, useRef, useState } from "preact/hooks";
import type { FileHandlers } from "../file/data-file.ts";
import { isShareFragment, sharedQuery } from "../keep/share-link.ts";
import { keep, keepFile, kept, keptFile } from "../keep/storage.ts";
import { type Draft, draftOf, leftOut, storedDraft, withFile } from "./draft.ts";
import type { Intake } from "./setup.ts";

export interface Drafting {
  draft: Draft;
  /** False until what was kept, or linked to, has been opened. */
  ready: boolean;
  /** A `sweeping` change can be undone, until the next change. */
  change(draft: Draft, sweeping?: boolean): void;
  undo?(): void;
  notice?: string;
  files: FileHandlers;
}

const NOT_KEPT = "The browser has no room to keep these data, so they will be gone if you reload the page.";

/** The draft of a `page`. It starts from a share link, or else from storage, or else from `example`. */
export function useDraft(page: string, setup: Intake, example: Draft): Drafting {
  const [state, setState] = useState<{ draft: Draft; before?: Draft; notice?: string }>({ draft: example });
  const [ready, setReady] = useState(false);
  const current = useRef({ draft: example, fileKept: true }).current;

  function change(draft: Draft, sweeping = false, notice?: string): void {
    const { source, texts, file } = draft;
    const before = current.draft;
    if (file !== before.file) current.fileKept = keepFile(page, file);
    const safe = keep(page, { source, texts }) && (current.fileKept || source !== "file");
    current.draft = draft;
    setState({
      draft,
      before: sweeping ? before : undefined,
      notice: notice ?? (safe ? undefined : NOT_KEPT),
    });
  }

  function notify(notice: string): void {
    setState((last) => ({ ...last, notice }));
  }

  async function openLink(): Promise<void> {
    if (!isShareFragment(location.hash)) return;
    try {
      const query = await sharedQuery(location.hash);
      const unused = leftOut(setup, query).map(quoted);
      const notice = `The link also gave ${listed(unused, "and")}, which this calculator does not take.`;
      change(
        draftOf(setup, query, current.draft),
        current.draft !== example,
        unused.length > 0 ? notice : undefined,
      );
      // Left in the address, the link would undo later edits at every reload.
      history.replaceState(history.state, "", location.pathname + location.search);
    } catch (error) {
      notify((error as Error).message);
    }
  }

  useEffect(() => {
    current.draft = storedDraft(setup, kept(page), keptFile(page)) ?? example;
    setState({ draft: current.draft });
    openLink().then(() => setReady(true));
    addEventListener("hashchange", openLink);
    return () => removeEventListener("hashchange", openLink);
  }, []);

  const { draft, before, notice } = state;
  const files: FileHandlers = {
    onFile: (file) =>
      change(withFile(draft, file), draft.file !== undefined && file?.name !== draft.file.name),
    onRefusal: notify,
  };
  return { draft, ready, change, undo: before && (() => change(before)), notice, files };
}

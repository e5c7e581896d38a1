import { listed, quoted } from "@recapture/core/wording";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Query } from "../api/query.ts";
import { isShareFragment, sharedQuery } from "./share-link.ts";
import { keep, kept } from "./storage.ts";

export interface Opened<Draft> {
  draft: Draft;
  /** The names in the input for which the form has no place. */
  leftOut: string[];
}

interface Keeping<Draft> {
  page: string;
  example: Draft;
  stored(value: unknown): Draft | undefined;
  /** For a draft that is not kept whole, as JSON. Says whether it was kept. */
  store?(draft: Draft, before: Draft): boolean;
  /** Throws, in words for the user, if the query is not for this page. */
  opened(query: Query, over: Draft): Opened<Draft>;
  onLink?(draft: Draft): void;
}

export interface Kept<Draft> {
  draft: Draft;
  /** False until what was kept, or linked to, has been opened. */
  ready: boolean;
  notice?: string;
  /** A `sweeping` change can be undone, until the next change. */
  change(draft: Draft, sweeping?: boolean): void;
  undo?(): void;
  notify(notice: string): void;
}

const NOT_KEPT = "The browser has no room to keep this, so it will be gone if you reload the page.";

/** A form that starts from a share link, or else from storage, or else from its example. */
export function useKept<Draft>(keeping: Keeping<Draft>): Kept<Draft> {
  const { page, example, stored, store, opened, onLink } = keeping;
  const [state, setState] = useState<{ draft: Draft; before?: Draft; notice?: string }>({ draft: example });
  const [ready, setReady] = useState(false);
  const latest = useRef(example);

  function change(draft: Draft, sweeping = false): void {
    const safe = store ? store(draft, latest.current) : keep(page, draft);
    setState({ draft, before: sweeping ? latest.current : undefined, notice: safe ? undefined : NOT_KEPT });
    latest.current = draft;
  }

  function notify(notice: string): void {
    setState((last) => ({ ...last, notice }));
  }

  async function followLink(): Promise<void> {
    if (!isShareFragment(location.hash)) return;
    try {
      const { draft, leftOut } = opened(await sharedQuery(location.hash), latest.current);
      change(draft, latest.current !== example);
      if (leftOut.length > 0)
        notify(
          `The link also gave ${listed(leftOut.map(quoted), "and")}, which this calculator does not take.`,
        );
      // Left in the address, the link would undo later edits at every reload.
      history.replaceState(history.state, "", location.pathname + location.search);
      onLink?.(draft);
    } catch (error) {
      notify((error as Error).message);
    }
  }

  useEffect(() => {
    latest.current = stored(kept(page)) ?? example;
    setState({ draft: latest.current });
    followLink().then(() => setReady(true));
    addEventListener("hashchange", followLink);
    return () => removeEventListener("hashchange", followLink);
  }, []);

  const { before, ...shown } = state;
  return { ...shown, ready, change, notify, undo: before && (() => change(before)) };
}

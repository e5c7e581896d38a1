import { listed, quoted } from "@recapture/core/wording";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Input } from "../../api/query.ts";
import { isShareFragment, sharedQuery } from "../../keep/share-link.ts";
import { keep, kept } from "../../keep/storage.ts";

export interface Opened<Draft> {
  draft: Draft;
  /** The names in the input for which the form has no place. */
  leftOut: string[];
}

interface Keeping<Draft> {
  page: string;
  example: Draft;
  stored(value: unknown): Draft | undefined;
  /** Throws, in words for the user, if the input is not for this page. */
  opened(input: Input, over: Draft): Opened<Draft>;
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
}

/** A form with no file, which starts from a share link, or else from storage, or else from its example. */
export function useKept<Draft>({ page, example, stored, opened, onLink }: Keeping<Draft>): Kept<Draft> {
  const [state, setState] = useState<{ draft: Draft; before?: Draft; notice?: string }>({ draft: example });
  const [ready, setReady] = useState(false);
  const latest = useRef(example);

  function change(draft: Draft, sweeping = false): void {
    const notice = keep(page, draft) ? undefined : "The browser cannot keep these settings over a reload.";
    setState({ draft, before: sweeping ? latest.current : undefined, notice });
    latest.current = draft;
  }

  async function followLink(): Promise<void> {
    if (!isShareFragment(location.hash)) return;
    const notify = (notice: string): void => setState((last) => ({ ...last, notice }));
    try {
      const { draft, leftOut } = opened((await sharedQuery(location.hash)).input, latest.current);
      change(draft, latest.current !== example);
      if (leftOut.length > 0)
        notify(`The link also gave ${listed(leftOut.map(quoted), "and")}, which this form left out.`);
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
  return { ...shown, ready, change, undo: before && (() => change(before)) };
}

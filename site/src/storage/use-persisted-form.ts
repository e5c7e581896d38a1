import { formatList, quote } from "@recapture/core/text/wording";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Query } from "../api/query.ts";
import { isShareFragment } from "./share-link.ts";
import { loadFromStorage, saveToStorage } from "./storage.ts";

export interface ImportedState<State> {
  state: State;
  /** The names in the input for which the form has no place. */
  leftOut: string[];
}

interface PersistOptions<State> {
  page: string;
  example: State;
  restore(value: unknown): State | undefined;
  /** Saves a state that is not plain JSON, and returns whether it was saved. */
  save?(state: State, previousState: State): boolean;
  /** Throws, in words for the user, if the query is not for this page. */
  fromQuery(query: Query, previous: State): ImportedState<State>;
  onLink?(state: State): void;
  /** A state to open with in place of the stored one, and why. It is stored only once the user changes it. */
  offer?(stored: State): { state: State; notice: string } | undefined;
}

export interface PersistedForm<State> {
  state: State;
  /** False until the stored state or the share link has been loaded. */
  ready: boolean;
  notice?: string;
  /** Counts the changes that replaced what the form held: those that can be undone, and their undoing. */
  replacements: number;
  /** An `undoable` change can be undone until the next change. */
  change(state: State, undoable?: boolean): void;
  undo?(): void;
  notify(notice: string): void;
  /** Puts a query in the form. `origin` is where it came from, as a sentence begins: "The link". */
  open(query: Query, origin: string): State;
}

const NOT_SAVED = "The browser has no room to keep this, so it will be gone if you reload the page.";

/** A form that starts from a share link, or else from storage, or else from its example. */
export function usePersistedForm<State>(options: PersistOptions<State>): PersistedForm<State> {
  const { page, example, restore, save, fromQuery, onLink, offer } = options;
  const [view, setView] = useState<{ state: State; previousState?: State; notice?: string }>({
    state: example,
  });
  const [ready, setReady] = useState(false);
  const latest = useRef(example);
  const replacements = useRef(0);

  const store = (state: State): boolean => (save ? save(state, latest.current) : saveToStorage(page, state));

  function change(state: State, undoable = false): void {
    const saved = store(state);
    if (undoable || state === view.previousState) replacements.current++;
    setView({
      state,
      previousState: undoable ? latest.current : undefined,
      notice: saved ? undefined : NOT_SAVED,
    });
    latest.current = state;
  }

  function notify(notice: string): void {
    setView((last) => ({ ...last, notice }));
  }

  function open(query: Query, origin: string): State {
    const { state, leftOut } = fromQuery(query, latest.current);
    change(state, latest.current !== example);
    if (leftOut.length > 0)
      notify(
        `${origin} also gave ${formatList(leftOut.map(quote), "and")}, which this calculator does not take.`,
      );
    return state;
  }

  async function followLink(): Promise<void> {
    if (!isShareFragment(location.hash)) return;
    try {
      const { sharedQuery } = await import("./read-share-link.ts");
      const state = open(await sharedQuery(location.hash), "The link");
      // Left in the address, the link would undo later edits at every reload.
      history.replaceState(history.state, "", location.pathname + location.search);
      onLink?.(state);
    } catch (error) {
      notify((error as Error).message);
    }
  }

  useEffect(() => {
    const stored = restore(loadFromStorage(page)) ?? example;
    const offered = isShareFragment(location.hash) ? undefined : offer?.(stored);
    latest.current = offered?.state ?? stored;
    setView(offered ? { ...offered, previousState: stored } : { state: stored });
    followLink().then(() => setReady(true));
    addEventListener("hashchange", followLink);
    return () => removeEventListener("hashchange", followLink);
  }, []);

  const { previousState, ...shown } = view;
  return {
    ...shown,
    ready,
    replacements: replacements.current,
    change,
    notify,
    open,
    undo: previousState && (() => change(previousState)),
  };
}

import { useEffect, useRef, useState } from "preact/hooks";
import { type Query, sameQuery } from "./query.ts";
import { ask, type Outcome } from "./request.ts";

/** An outcome, with the query that it answers. */
export type Answered<Answer> = Outcome<Answer> & { query: Query };

export interface Asking<Answer> {
  /** The latest outcome. While `busy`, it belongs to an earlier query. With no query there is none. */
  latest?: Answered<Answer>;
  busy: boolean;
  retry(): void;
}

const PAUSE_IN_TYPING_MS = 180;

/** Keeps an answer in step with a query. `first` is an answer already known, such as the build's. */
export function useAnswer<Answer>(
  route: string,
  query: Query | undefined,
  first?: Answered<Answer>,
): Asking<Answer> {
  const [latest, setLatest] = useState(first);
  const steady = useRef(query);
  if (!sameQuery(steady.current, query)) steady.current = query;
  const wanted = steady.current;
  const busy = wanted !== undefined && !sameQuery(wanted, latest?.query);

  useEffect(() => {
    if (!wanted) setLatest(undefined);
    if (!wanted || !busy) return;
    const overtaken = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await ask<Answer>(route, wanted, overtaken.signal);
      if (!overtaken.signal.aborted) setLatest({ ...outcome, query: wanted });
    }, PAUSE_IN_TYPING_MS);
    return () => {
      clearTimeout(timer);
      overtaken.abort();
    };
  }, [route, wanted, busy]);

  return { latest: wanted && latest, busy, retry: () => setLatest(undefined) };
}

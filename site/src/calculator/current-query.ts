// The calculator and the code snippets are separate islands of a page. This is the one thing that they share.
import { useEffect, useState } from "preact/hooks";
import type { Query } from "../api/query.ts";

/** Null while the calculator is empty. */
let current: Query | null | undefined;
const listeners = new Set<(query: Query | null) => void>();

export function announceQuery(query: Query | null): void {
  current = query;
  for (const listener of listeners) listener(query);
}

export function useCurrentQuery(initial: Query): Query | null {
  const [query, setQuery] = useState<Query | null>(initial);
  useEffect(() => {
    if (current !== undefined) setQuery(current);
    listeners.add(setQuery);
    return () => listeners.delete(setQuery);
  }, []);
  return query;
}

import type { JSX } from "preact";
import type { Input } from "../api/query.ts";
import { Snippets } from "../export/Snippets.tsx";
import { useCurrentQuery } from "./current-query.ts";

/** The call that the page's calculator is making, in each language. `input` is its example. */
export function LiveSnippets({ route, input }: { route: string; input: Input }): JSX.Element {
  const query = useCurrentQuery({ input });
  if (query) return <Snippets route={route} query={query} />;
  return <p>Enter data in the calculator, and the code for them will appear here.</p>;
}

import type { JSX } from "preact";
import type { Input } from "../api/query.ts";
import { Snippets } from "../export/Snippets.tsx";
import { useCurrentQuery } from "./current-query.ts";

/** The call that the page's calculator is making, in each language. `input` is its example. */
export function LiveSnippets({ route, input }: { route: string; input: Input }): JSX.Element {
  return <Snippets route={route} query={useCurrentQuery({ input })} />;
}

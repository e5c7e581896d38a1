import type { Entry } from "@recapture/core/advice/comparison";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { DataLink } from "../keep/DataLink.tsx";
import type { Compared } from "./bench.ts";
import { carried } from "./carry.ts";

/** A method's name, as a link to its own page with the same data and options. */
export function MethodLink({ entry, ...compared }: Compared & { entry: Entry }): JSX.Element {
  const query = useMemo(() => carried(compared, entry), [entry]);
  return (
    <DataLink to={`/methods/${entry.method}/`} query={query}>
      {compared.bench.methods[entry.method].title}
    </DataLink>
  );
}

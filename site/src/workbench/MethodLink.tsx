import type { ComparedResult } from "@recapture/core/advice/comparison";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { DataLink } from "../storage/DataLink.tsx";
import type { Compared } from "./config.ts";
import { methodQuery } from "./method-query.ts";

/** A method's name, as a link to its own page with the same data and options. */
export function MethodLink({ entry, ...compared }: Compared & { entry: ComparedResult }): JSX.Element {
  const query = useMemo(() => methodQuery(compared, entry), [entry]);
  return (
    <DataLink to={`/methods/${entry.method}/`} query={query}>
      {compared.config.methods[entry.method].title}
    </DataLink>
  );
}

/** A method's warnings may name its settings, for which the workbench has no controls. */
export function SettingsLink(props: Compared & { entry: ComparedResult }): JSX.Element | null {
  const { method, warnings } = props.entry;
  const hasSettings = props.config.methods[method].options.some(({ name }) => name !== "confidence");
  if (warnings.length === 0 || !hasSettings) return null;
  return (
    <p class="hint">
      To change the method's settings, open <MethodLink {...props} /> with these data.
    </p>
  );
}

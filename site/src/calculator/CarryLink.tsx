import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Query } from "../api/query.ts";
import { shareFragment } from "../keep/share-link.ts";

interface Props {
  method: string;
  query: Query;
  children: ComponentChildren;
}

/** A link that opens these data on a method's page. Data too large for a link are said to stay behind. */
export function CarryLink({ method, query, children }: Props): JSX.Element {
  const [fragment, setFragment] = useState<string>();
  useEffect(() => {
    let wanted = true;
    shareFragment(query)
      .catch(() => "")
      .then((made) => wanted && setFragment(made));
    return () => {
      wanted = false;
    };
  }, [query.input, query.file]);
  return (
    <a class="button" href={fragment === undefined ? undefined : `/methods/${method}/${fragment}`}>
      {children}
      {fragment === "" && " (give it the file again)"}
    </a>
  );
}

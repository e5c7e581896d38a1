import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

export const NOT_LOADED = "Part of this page could not be loaded. Reload the page to try again.";

/** A component whose script is fetched when it is first shown. The build does not draw it. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => JSX.Element {
  let Loaded: ComponentType<Props> | undefined;
  return function Lazy(props) {
    const [status, setStatus] = useState(Loaded ? "loaded" : "loading");
    useEffect(() => {
      if (status !== "loading") return;
      load().then(
        (component) => {
          Loaded = component;
          setStatus("loaded");
        },
        () => setStatus("failed"),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    if (status === "failed") return <p class="note">{NOT_LOADED}</p>;
    return <div aria-busy="true" />;
  };
}

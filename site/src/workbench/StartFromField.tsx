import { PROTOCOLS, type Protocol } from "@recapture/core/protocols";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { CalculatorForm } from "../calculator/use-calculator.ts";
import { Disclosure } from "../form/Disclosure.tsx";
import { blankStudy, exampleStudy, templatesOf, templateUrl } from "./field-start.ts";

/** For someone with no file: what they did leads to a table to fill in, a template and an example. */
export function StartFromField({ form: { state, change, notify } }: { form: CalculatorForm }): JSX.Element {
  const [picked, setPicked] = useState<Protocol>();
  const root = useRef<HTMLDivElement>(null);
  const protocol = picked === state.texts[state.source].protocol ? picked : undefined;

  // The button that was pressed has gone.
  useEffect(() => root.current?.focus(), [picked]);

  function pick(chosen: Protocol): void {
    change(blankStudy(state, chosen), true);
    setPicked(chosen);
  }
  const showExample = (chosen: Protocol): Promise<void> =>
    exampleStudy(state, chosen).then(
      (example) => change(example, true),
      () => notify("The example could not be fetched. Check your connection, and try again."),
    );

  return (
    <Disclosure title="No file yet? Start from what you did in the field">
      <div ref={root} class="stack field-start" tabIndex={-1}>
        {protocol ? (
          <>
            <p>
              <strong>{PROTOCOLS[protocol].title}.</strong> {PROTOCOLS[protocol].description}
            </p>
            <p class="hint">
              Enter your data below. Or put your own rows in the template, and drop it on this page.
            </p>
            <div class="actions">
              {templatesOf(protocol).map((name, i) => (
                <a class="button" href={templateUrl(name)} download>
                  {i === 0 ? "Download the template" : "Download the table of traps"}
                </a>
              ))}
              <button type="button" onClick={() => showExample(protocol)}>
                Show an example
              </button>
              <button type="button" onClick={() => setPicked(undefined)}>
                We did something else
              </button>
            </div>
          </>
        ) : (
          Object.entries(PROTOCOLS).map(([name, { title, description }]) => (
            <button type="button" class="button field-work" onClick={() => pick(name as Protocol)}>
              <strong>{title}</strong> {description}
            </button>
          ))
        )}
      </div>
    </Disclosure>
  );
}

import type { Fault, Refusal } from "@recapture/core/errors";
import { detailOf, type Message } from "@recapture/core/text/message";
import { pluralize } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { Disclosure } from "./Disclosure.tsx";
import { hasOptions, PageOptionsContext, usePlainMessage } from "./page-options.ts";

interface Props {
  problem: Pick<Refusal, "detail" | "parts" | "errors">;
}

function useOffer(errors: readonly Fault[]): Required<Pick<Fault, "option" | "choices">> | undefined {
  const page = useContext(PageOptionsContext);
  const { option, choices } = errors.find((fault) => fault.option && fault.choices?.length) ?? {};
  return option && choices && hasOptions(page, [option]) ? { option, choices } : undefined;
}

/** Why the data were refused, with the rows that are at fault. */
export function RefusalMessage({ problem }: Props): JSX.Element {
  const { errors } = problem;
  const plainMessage = usePlainMessage();
  const offer = useOffer(errors);
  const plain = (message: Message): string => plainMessage(message, offer && [offer.option]);
  return (
    <div class="fault stack refusal">
      <p>{plain(detailOf(problem))}</p>
      {errors.length > 1 && (
        <Disclosure title={pluralize(errors.length, "fault")} autoOpen>
          <ul class="faulty-rows" data-scrolls>
            {errors.map((fault) => (
              <li>{plain(fault)}</li>
            ))}
          </ul>
        </Disclosure>
      )}
    </div>
  );
}

/** A button for each value that would settle a refusal. The buttons then go, so `onChoose` should move the focus. */
export function RefusalChoices({ problem, onChoose }: Props & { onChoose?(): void }): JSX.Element | null {
  const { fields, set } = useContext(PageOptionsContext);
  const offer = useOffer(problem.errors);
  if (!offer) return null;
  function choose(option: string, value: string): void {
    onChoose?.();
    set({ [option]: value });
  }
  return (
    <fieldset class="choices">
      <legend>{fields.find(({ name }) => name === offer.option)?.label}: make a choice to go on</legend>
      <div class="actions">
        {offer.choices.map(({ value, label }) => (
          <button type="button" key={value} onClick={() => choose(offer.option, value)}>
            {label}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

import type { Plan } from "@recapture/core/advice/plan";
import type { JSX } from "preact";
import { useAnswer } from "../api/use-answer.ts";
import { Fields } from "../form/Fields.tsx";
import { FoldedFields } from "../form/FoldedFields.tsx";
import { Switch } from "../form/Switch.tsx";
import type { Texts } from "../form/texts.ts";
import { useKept } from "../keep/use-kept.ts";
import { FormHead } from "../lab/form/FormHead.tsx";
import { faultsAt, faultsOfMethod } from "../lab/form/faults.ts";
import { Trouble } from "../lab/results/Trouble.tsx";
import { methodIn } from "../lab/setup.ts";
import { Sentence } from "../results/Sentence.tsx";
import { EXAMPLE, fieldsOf, methodOf, openedDraft, optionsOf, readDraft, storedDraft } from "./draft.ts";
import { PlanOutcome } from "./PlanOutcome.tsx";
import { repeatedView } from "./repeated.ts";
import type { Design, Setup } from "./setup.ts";
import { twoSampleView } from "./two-samples.ts";

interface Props {
  setup: Setup;
  /** The example's plan, from the build. */
  first: Plan;
}

export function Planner({ setup, first }: Props): JSX.Element {
  const kept = useKept({
    page: "planner",
    example: EXAMPLE,
    stored: (value) => storedDraft(setup, value),
    opened: ({ input }) => openedDraft(setup, input),
  });
  const { draft, change, ready } = kept;
  const { input, faults: slips } = readDraft(setup, draft);
  const { latest, busy, retry } = useAnswer<Plan>("plan", slips.length > 0 ? undefined : { input }, {
    answer: first,
    query: { input: readDraft(setup, EXAMPLE).input },
  });

  const [method, options] = [methodOf(draft), optionsOf(setup, draft)];
  const all = [...slips, ...(latest?.failure?.errors ?? [])];
  const faults = faultsAt(all, fieldsOf(setup, draft.design));
  const optionFaults = faultsOfMethod(all, method, options, "options.");
  const beside = [...faults, ...optionFaults];
  const editor = { texts: draft.texts, faults, onChange: (texts: Texts) => change({ ...draft, texts }) };
  const designs = Object.entries(setup.designs).map(([value, { title }]) => ({
    value: value as Design,
    label: title,
  }));

  const plan = latest?.answer;
  const view =
    plan &&
    (plan.design === "two-sample"
      ? twoSampleView(plan)
      : repeatedView(plan, methodIn(setup.methods, plan.method).title, latest.query.input));

  function message(): JSX.Element {
    if (beside.length > 0 || latest?.failure) return <Trouble beside={beside} failure={latest?.failure} />;
    return view ? <Sentence parts={view.headline.split("*")} /> : <p>Planning…</p>;
  }
  return (
    <section
      id="planner"
      class="calculator lab panel not-content"
      aria-label="Study planner"
      data-pagefind-ignore
    >
      <div>
        <fieldset class="stack entry" disabled={!ready} aria-label="The study to plan">
          <FormHead kept={kept} onExample={() => change({ ...EXAMPLE, design: draft.design }, true)}>
            <Switch
              label="Design"
              choices={designs}
              value={draft.design}
              onChange={(design) => change({ ...draft, design })}
            />
          </FormHead>
          <Fields {...editor} fields={setup.designs[draft.design].main} />
          <FoldedFields
            {...editor}
            key={draft.design}
            title={draft.design === "repeated" ? "Method, recruits and confidence" : "Costs and confidence"}
            fields={setup.designs[draft.design].more}
          />
          <Fields
            fields={options}
            texts={draft.options[method] ?? {}}
            faults={optionFaults}
            onChange={(texts) => change({ ...draft, options: { ...draft.options, [method]: texts } })}
          />
        </fieldset>
        <div class="verdict" role="status" aria-busy={busy}>
          {message()}
          {latest?.failure?.passing && (
            <div class="actions run-controls">
              <button type="button" onClick={retry}>
                Try again
              </button>
            </div>
          )}
        </div>
      </div>
      <div class="stack outcome" aria-busy={busy}>
        {plan && view && (
          <PlanOutcome
            {...{ plan, view }}
            query={latest.query}
            version={setup.version}
            disabled={busy || !ready}
          />
        )}
        <p class="hint">
          Your settings go to this site's server, and are not kept there. This tab remembers them until you
          close it.
          <noscript> Changing the example needs JavaScript.</noscript>
        </p>
      </div>
    </section>
  );
}

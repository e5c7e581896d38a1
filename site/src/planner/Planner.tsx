import type { Plan } from "@recapture/core/advice/plan";
import { planView } from "@recapture/core/output/plan/plan-view";
import { methodsVocabulary } from "@recapture/core/text/vocabulary";
import type { JSX } from "preact";
import { Privacy } from "../api/Privacy.tsx";
import { RequestControls } from "../api/RequestControls.tsx";
import { useAnswer } from "../api/use-answer.ts";
import { CollapsedFields } from "../form/CollapsedFields.tsx";
import { ErrorMessage } from "../form/ErrorMessage.tsx";
import { Fields } from "../form/Fields.tsx";
import { FormHeader } from "../form/FormHeader.tsx";
import { faultsAt, faultsOfMethod } from "../form/nested-faults.ts";
import { namesOnly, PageOptionsContext } from "../form/page-options.ts";
import { Switch } from "../form/Switch.tsx";
import type { FormTexts } from "../form/texts.ts";
import { Sentence } from "../results/Sentence.tsx";
import { methodIn } from "../simulation/method-config.ts";
import { usePersistedForm } from "../storage/use-persisted-form.ts";
import type { PlannerConfig, PlanType } from "./config.ts";
import { PlanOutcome } from "./PlanOutcome.tsx";
import {
  EXAMPLE,
  fieldsOf,
  methodOf,
  optionsOf,
  parsePlannerState,
  plannerStateFromInput,
  restorePlannerState,
} from "./planner-state.ts";

const MORE_TITLES: Record<PlanType, string> = {
  "two-sample": "Costs and confidence",
  repeated: "Method, recruits and confidence",
  spatial: "Limits, costs and confidence",
};

interface Props {
  config: PlannerConfig;
  /** The example's plan, from the build. */
  initial: Plan;
}

export function Planner({ config, initial }: Props): JSX.Element {
  const form = usePersistedForm({
    page: "planner",
    example: EXAMPLE,
    restore: (value) => restorePlannerState(config, value),
    fromQuery: ({ input }) => plannerStateFromInput(config, input),
  });
  const { state, change, ready } = form;
  const { input, faults: inputErrors } = parsePlannerState(config, state);
  const request = useAnswer<Plan>("plan", inputErrors.length > 0 ? undefined : { input }, "device-first", {
    answer: initial,
    query: { input: parsePlannerState(config, EXAMPLE).input },
  });
  const { latest, busy } = request;

  const [method, options] = [methodOf(state), optionsOf(config, state)];
  const allFaults = [...inputErrors, ...(latest?.failure?.errors ?? [])];
  const faults = faultsAt(allFaults, fieldsOf(config, state.design));
  const optionFaults = faultsOfMethod(allFaults, method, options, "options.");
  const fieldFaults = [...faults, ...optionFaults];
  const editor = { texts: state.texts, faults, onChange: (texts: FormTexts) => change({ ...state, texts }) };
  const designs = Object.entries(config.designs).map(([value, { title }]) => ({
    value: value as PlanType,
    label: title,
  }));

  // A refusal stays in view for a moment after the design is changed, so messages may name the fields of either.
  const allFields = [state.design, ...designs.map(({ value }) => value)].flatMap((one) =>
    fieldsOf(config, one),
  );

  const plan = latest?.answer;
  const view =
    plan && planView(plan, (id) => methodIn(config.methods, id).title, Object(latest.query.input.options));

  function message(): JSX.Element {
    if (fieldFaults.length > 0 || latest?.failure)
      return <ErrorMessage fieldFaults={fieldFaults} failure={latest?.failure} />;
    return view ? <Sentence parts={view.headline.split("*")} /> : <p>Planning…</p>;
  }
  return (
    <PageOptionsContext.Provider value={namesOnly(methodsVocabulary(config.methods, allFields))}>
      <section
        id="planner"
        class="calculator lab panel not-content"
        aria-label="Study planner"
        data-pagefind-ignore
      >
        <div>
          <fieldset class="stack entry" disabled={!ready} aria-label="The study to plan">
            <FormHeader
              form={form}
              actions={
                <button type="button" onClick={() => change({ ...EXAMPLE, design: state.design }, true)}>
                  Example
                </button>
              }
            >
              <Switch
                label="Design"
                choices={designs}
                value={state.design}
                onChange={(design) => change({ ...state, design })}
              />
            </FormHeader>
            <Fields {...editor} fields={config.designs[state.design].main} />
            <CollapsedFields
              {...editor}
              key={state.design}
              title={MORE_TITLES[state.design]}
              fields={config.designs[state.design].more}
            />
            <Fields
              fields={options}
              texts={state.options[method] ?? {}}
              faults={optionFaults}
              onChange={(texts) => change({ ...state, options: { ...state.options, [method]: texts } })}
            />
          </fieldset>
          <div class="result-status" role="status" aria-busy={busy}>
            {message()}
            <RequestControls request={request} />
          </div>
        </div>
        <div class="stack outcome" aria-busy={busy}>
          {plan && view && (
            <PlanOutcome
              {...{ plan, view }}
              query={latest.query}
              version={config.version}
              disabled={busy || !ready}
            />
          )}
          <Privacy policy={request.policy} />
        </div>
      </section>
    </PageOptionsContext.Provider>
  );
}

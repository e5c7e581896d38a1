import {
  chosenFormula,
  chosenResult,
  commonFields,
  type EffectChoices,
  formulaFields,
  rankableResults,
} from "@recapture/core/advice/effect-choices";
import { isInModel } from "@recapture/core/advice/formula-fields";
import { formatFormula, termsOf } from "@recapture/core/models/formula";
import { evidenceSentence } from "@recapture/core/output/views/ranking";
import { detailOf } from "@recapture/core/text/message";
import type { JSX } from "preact";
import { CollapsedFields } from "../form/CollapsedFields.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import { faultsOf } from "../form/editor.ts";
import { linesOf, lineText } from "../form/lines.ts";
import { Menu } from "../form/Menu.tsx";
import { usePlainMessage } from "../form/page-options.ts";
import { type FormField, textOf } from "../form/texts.ts";
import { Sentence } from "../results/Sentence.tsx";
import type { Compared } from "../workbench/config.ts";
import { AgeColumn } from "./AgeColumn.tsx";
import { FixedValues } from "./FixedValues.tsx";
import { RankedModels } from "./RankedModels.tsx";
import { TermTicks } from "./TermTicks.tsx";

interface Props extends Compared {
  /** As the form has them now. The comparison may still be that of earlier choices. */
  choices: EffectChoices;
  onChange(choices: EffectChoices): void;
}

/** The user ticks what each rate may depend on. The models with and without each term are then ranked. */
export function EffectsPanel({ choices, onChange, ...compared }: Props): JSX.Element | null {
  const { config, comparison } = compared;
  const { tallies, effects } = comparison;
  const plain = usePlainMessage();
  const entries = rankableResults(comparison, (id) => config.methods[id]);
  const entry = chosenResult(entries, choices);
  if (!entry) return null;
  const method = config.methods[entry.method];
  const common = commonFields(method);
  const [fixed, age] = ["fixed", "initialAge"].map((name) => common.find((field) => field.name === name));
  const others = common.filter((field) => field !== fixed && field !== age);
  const change = (changed: EffectChoices): void => onChange({ ...choices, ...changed });
  const ranking = effects?.problem ? undefined : effects?.ranking;
  const source = {
    attributes: tallies.attributes ?? [],
    // Only tracks have a count of deaths.
    hasHistories:
      tallies.deaths !== undefined || (tallies.lastSeen !== undefined && tallies.frequencies !== undefined),
    timeUnit: entry.timeUnit,
    initialAge: choices.options?.initialAge,
  };
  const texts = { ...linesOf(others, entry.options), ...choices.options };
  const faults = effects?.problem?.errors ?? [];
  const formulas = formulaFields(method).filter((field) => isInModel(field, method, texts));
  const line = (field: FormField) => ({
    field,
    text: lineText(texts, field),
    // The findings below give the fault.
    faults: [],
    onInput: (text: string) => change({ options: { ...choices.options, [field.name]: text } }),
  });

  function ticksOf(field: FormField): JSX.Element {
    const ticked = termsOf(chosenFormula(choices, field)) ?? [];
    return (
      <div class="rate" key={field.name}>
        <TermTicks
          {...{ field, source, ticked }}
          legend={`${field.label} may depend on`}
          onChange={(terms, initialAge) =>
            change({
              formulas: { ...choices.formulas, [field.name]: formatFormula(terms) },
              ...(initialAge && { options: { ...choices.options, initialAge } }),
            })
          }
        />
        <p class="hint">
          Formula: <code>{formatFormula(ticked)}</code>
        </p>
      </div>
    );
  }

  return (
    <section class="panel padded stack effects" aria-labelledby="effects">
      <h2 id="effects">Do groups differ, and what matters?</h2>
      <p class="hint">
        Tick what each rate may depend on. Models with and without each term are then compared.{" "}
        <a href="/guide/comparing-groups/">How it works</a>
      </p>
      <Menu
        name="effectsMethod"
        label="Method for these models"
        choices={entries.map(({ method: value }) => ({ value, label: config.methods[value].title }))}
        value={entry.method}
        onChange={(id) => change({ method: id })}
      />
      <div class="rates">{formulas.filter(({ secondary }) => !secondary).map(ticksOf)}</div>
      {age && (choices.options?.initialAge !== undefined || faultsOf(faults, [age]).length > 0) && (
        <AgeColumn {...line(age)} source={source} />
      )}
      {formulas
        .filter(({ secondary }) => secondary)
        .map((field) => (
          <Disclosure
            key={field.name}
            title={`What ${field.label.toLowerCase()} depends on`}
            autoOpen={chosenFormula(choices, field) !== field.default}
          >
            {ticksOf(field)}
          </Disclosure>
        ))}
      {fixed && (
        <Disclosure title={fixed.label} autoOpen={lineText(texts, fixed) !== ""}>
          <FixedValues {...line(fixed)} {...{ formulas, source }} />
        </Disclosure>
      )}
      <div class="findings" role="status">
        {effects?.problem && <p class="fault">{plain(detailOf(effects.problem))}</p>}
        {ranking?.evidence.map((evidence) => (
          <Sentence parts={evidenceSentence(evidence, ranking.criterion)} />
        ))}
        {ranking?.evidence.some(({ support }) => support === "little") && (
          <p class="hint">Little evidence does not prove that there is no effect. See the intervals below.</p>
        )}
      </div>
      {ranking && entry.doubts.length > 0 && (
        <p class="note">
          These assumptions of the method are in doubt, unless your terms allow for them:{" "}
          {entry.doubts.join(", ").toLowerCase()}.
        </p>
      )}
      {effects && !effects.problem && (
        <RankedModels
          {...compared}
          effects={effects}
          view={choices.view ?? effects.view}
          onView={(view) => change({ view })}
        />
      )}
      <CollapsedFields
        title="Options for all these models"
        fields={others}
        {...{ texts, faults }}
        onChange={(changed) =>
          change({
            options: Object.fromEntries(Object.entries(changed).map(([name, text]) => [name, textOf(text)])),
          })
        }
      />
    </section>
  );
}

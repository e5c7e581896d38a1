import {
  chosenFormula,
  chosenResult,
  commonFields,
  type EffectChoices,
  formulaFields,
  rankableResults,
} from "@recapture/core/advice/effect-choices";
import { formatFormula, termsOf } from "@recapture/core/models/formula";
import { evidenceSentence } from "@recapture/core/output/views/ranking";
import { detailOf } from "@recapture/core/text/message";
import type { JSX } from "preact";
import { CollapsedFields } from "../form/CollapsedFields.tsx";
import { linesOf } from "../form/lines.ts";
import { Menu } from "../form/Menu.tsx";
import { usePlainMessage } from "../form/page-options.ts";
import { textOf } from "../form/texts.ts";
import { Sentence } from "../results/Sentence.tsx";
import type { Compared } from "../workbench/config.ts";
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
  const change = (changed: EffectChoices): void => onChange({ ...choices, ...changed });
  const ranking = effects?.problem ? undefined : effects?.ranking;
  const source = {
    attributes: tallies.attributes ?? [],
    hasHistories:
      tallies.deaths !== undefined || (tallies.lastSeen !== undefined && tallies.frequencies !== undefined),
  };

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
      <div class="rates">
        {formulaFields(method).map((field) => {
          const ticked = termsOf(chosenFormula(choices, field)) ?? [];
          return (
            <div key={field.name}>
              <TermTicks
                {...{ field, source, ticked }}
                legend={`${field.label} may depend on`}
                onChange={(terms) =>
                  change({ formulas: { ...choices.formulas, [field.name]: formatFormula(terms) } })
                }
              />
              <p class="hint">
                Formula: <code>{formatFormula(ticked)}</code>
              </p>
            </div>
          );
        })}
      </div>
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
        fields={common}
        texts={{ ...linesOf(common, entry.options), ...choices.options }}
        faults={effects?.problem?.errors ?? []}
        onChange={(texts) =>
          change({
            options: Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, textOf(text)])),
          })
        }
      />
    </section>
  );
}

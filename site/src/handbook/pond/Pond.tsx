import { formatInterval, formatRounded } from "@recapture/core/text/numbers";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ANIMALS, type Catch, type Effort, marksInNet, mixed, RELEASED, REPEATS } from "./mixing.ts";
import { Repeats } from "./Repeats.tsx";
import { useCatches } from "./use-catches.ts";
import { Water } from "./Water.tsx";

/** A catch is `stale` when the pond has not been mixed since the marking, or since the last catch. */
type Stage = "marked" | "mixed" | "caught" | "stale";

const SLIDERS = { marked: "Fish to mark", caught: "Fish to catch" } as const;

function sentence(stage: Stage, { marked, caught }: Effort, latest?: Catch): string {
  if (stage === "marked")
    return `${marked} fish are marked in orange, and let go in the middle. Now mix them.`;
  if (stage === "mixed") return "The marked fish have spread among the rest. Now make a catch.";
  if (!latest) return "Counting the catch…";
  const { recaptured, population } = latest;
  const found = `The net holds ${caught} fish, ${recaptured} of them marked. The estimate is ${formatRounded(population.value ?? 0, true)}, with a 95% interval of ${formatInterval(population, true)}.`;
  return stage === "stale"
    ? `${found} The fish had not mixed first, so this is not a fair catch, and is not plotted.`
    : found;
}

interface Props {
  effort: Effort;
  /** The pond at the last of `catches`. */
  places: readonly number[];
  catches: Catch[];
}

export function Pond(initial: Props): JSX.Element {
  const [{ effort, places, stage }, setPond] = useState({
    effort: initial.effort,
    places: initial.places,
    stage: "caught" as Stage,
  });
  const catches = useCatches(initial.catches);
  const netted = stage === "caught" || stage === "stale";

  function resize(name: keyof Effort, value: number): void {
    catches.clear();
    setPond({ effort: { ...effort, [name]: value }, places: RELEASED, stage: "marked" });
  }

  function catchFrom(ponds: (readonly number[])[], isFair: boolean): void {
    setPond({ effort, places: ponds[ponds.length - 1], stage: isFair ? "caught" : "stale" });
    catches.add(
      effort,
      ponds.map((pond) => marksInNet(pond, effort)),
      isFair,
    );
  }

  const steps = {
    Mark: (): void => setPond({ effort, places: RELEASED, stage: "marked" }),
    Mix: (): void => setPond({ effort, places: mixed(Math.random), stage: "mixed" }),
    Catch: (): void => catchFrom([places], stage === "mixed"),
    [`Repeat ${REPEATS} times`]: (): void =>
      catchFrom(
        Array.from({ length: REPEATS }, () => mixed(Math.random)),
        true,
      ),
  };

  return (
    <section class="pond panel stack not-content" aria-label="A pond to sample" data-pagefind-ignore>
      <div class="sliders">
        {(["marked", "caught"] as const).map((name) => (
          <label>
            {SLIDERS[name]}: <strong aria-hidden="true">{effort[name]}</strong>
            <input
              type="range"
              min={10}
              max={120}
              step={10}
              autocomplete="off"
              value={effort[name]}
              onInput={({ currentTarget }) => resize(name, currentTarget.valueAsNumber)}
            />
          </label>
        ))}
      </div>
      <Water
        {...effort}
        places={places}
        netted={netted}
        label={`A pond of ${ANIMALS} simulated fish, ${effort.marked} of them marked${netted ? `, with a net around ${effort.caught}` : ""}.`}
      />
      <div class="actions">
        {Object.entries(steps).map(([label, step]) => (
          <button type="button" onClick={step}>
            {label}
          </button>
        ))}
      </div>
      <p class="finding" role="status" aria-busy={catches.busy}>
        {(netted && catches.failure) || sentence(stage, effort, catches.latest)}
      </p>
      {catches.fair.length > 0 && <Repeats catches={catches.fair} />}
    </section>
  );
}

import type { Quantity } from "@recapture/core/methods/quantities";
import type { Simulation } from "@recapture/core/simulation/report";
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { type Input, sameQuery } from "../api/query.ts";
import { useKept } from "../keep/use-kept.ts";
import { Sentence } from "../results/Sentence.tsx";
import { type Draft, exampleDraft, openedDraft, readDraft, storedDraft } from "./form/draft.ts";
import { LabForm } from "./form/LabForm.tsx";
import { placedFaults } from "./form/placed-faults.ts";
import { entrantsOf, quantitiesOf } from "./results/entrants.ts";
import { Findings } from "./results/Findings.tsx";
import { headlineOf } from "./results/headline.ts";
import { RunTakeAway } from "./results/RunTakeAway.tsx";
import { reportOf } from "./results/report.ts";
import { Trouble } from "./results/Trouble.tsx";
import { courier } from "./run/line.ts";
import { type Parts, runInParts } from "./run/parts.ts";
import { RunControls } from "./run/RunControls.tsx";
import { useJob } from "./run/use-job.ts";
import type { Setup } from "./setup.ts";

interface Props {
  setup: Setup;
  /** The first design's example, run by the build. */
  first: Simulation;
}

export function Lab({ setup, first }: Props): JSX.Element {
  const root = useRef<HTMLElement>(null);
  const example = useMemo(() => exampleDraft(setup), [setup]);
  const job = useJob<Parts & { input: Input }>({ input: readDraft(setup, example).input, simulation: first });
  const [wanted, setQuantity] = useState<Quantity>();

  function run(input: Input, from?: Simulation): void {
    job.start(async (errand, show) => {
      const onProgress = (simulation?: Simulation): void => show({ input, simulation });
      onProgress(from);
      return { input, ...(await runInParts(courier, input, { ...errand, from, onProgress })) };
    });
  }
  function runDraft(draft: Draft): void {
    const { input, faults } = readDraft(setup, draft);
    if (faults.length === 0) run(input);
  }
  const kept = useKept({
    page: "lab",
    example,
    stored: (value) => storedDraft(setup, value),
    opened: ({ input }, over) => openedDraft(setup, input, over),
    onLink(draft) {
      runDraft(draft);
      root.current?.scrollIntoView({ block: "start" });
    },
  });

  const { input, simulation, failure } = job.state;
  const typed = readDraft(setup, kept.draft);
  const current = typed.faults.length === 0 && sameQuery(typed, { input });
  const faults = placedFaults(setup, kept.draft, [...typed.faults, ...((current && failure?.errors) || [])]);
  const beside = Object.values(faults).flat(2);

  const entrants = useMemo(() => (simulation ? entrantsOf(simulation, setup.methods) : []), [simulation]);
  const quantities = quantitiesOf(entrants);
  const quantity = quantities.find((name) => name === wanted) ?? quantities.at(0);
  const [done, total] = [simulation?.replicates ?? 0, Number(input.replicates) || 1];
  const headline = headlineOf(entrants, done, quantity);
  const resumable = current && simulation && done < total && failure?.passing !== false;

  function message(): JSX.Element {
    if (job.running) return <p>Simulating…</p>;
    if (beside.length > 0 || (current && failure)) return <Trouble beside={beside} failure={failure} />;
    return current && simulation ? (
      <Sentence parts={headline.split("*")} />
    ) : (
      <p>Run this study to see how the methods fare.</p>
    );
  }
  return (
    <section
      ref={root}
      id="lab"
      class="calculator lab panel not-content"
      aria-label="Simulation lab"
      data-pagefind-ignore
    >
      <div>
        <LabForm {...{ setup, kept, faults }} onRun={() => runDraft(kept.draft)} />
        <div class="verdict">
          <div role="status">{message()}</div>
          <RunControls
            {...{ job, done, total }}
            unit="studies"
            disabled={!kept.ready}
            onRun={() => runDraft(kept.draft)}
            onResume={resumable ? () => run(input, simulation) : undefined}
          />
        </div>
      </div>
      <div class="stack outcome" aria-busy={job.running}>
        {simulation && (
          <>
            {!current && <p class="note">These results are for other settings than those now in the form.</p>}
            <Findings entrants={entrants} quantity={quantity} onQuantity={setQuantity} />
            <RunTakeAway
              {...{ input, simulation }}
              report={reportOf(setup, simulation, headline)}
              disabled={job.running || !kept.ready}
            />
          </>
        )}
        <p class="hint">
          Your settings go to this site's server to be simulated, and are not kept there. This tab remembers
          them until you close it.<noscript> Running another study needs JavaScript.</noscript>
        </p>
      </div>
    </section>
  );
}

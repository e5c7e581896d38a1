import { labelMethods, quantitiesOf } from "@recapture/core/output/simulation/labelled-methods";
import type { Quantity } from "@recapture/core/result/quantities";
import type { Simulation } from "@recapture/core/simulation/report";
import { methodsVocabulary } from "@recapture/core/text/vocabulary";
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { Privacy } from "../api/Privacy.tsx";
import { type Input, sameQuery } from "../api/query.ts";
import { ErrorMessage } from "../form/ErrorMessage.tsx";
import { namesOnly, PageOptionsContext } from "../form/page-options.ts";
import { Sentence } from "../results/Sentence.tsx";
import { usePersistedForm } from "../storage/use-persisted-form.ts";
import type { LabConfig } from "./config.ts";
import { faultsBySection } from "./form/faults-by-section.ts";
import { LabForm } from "./form/LabForm.tsx";
import {
  designOf,
  exampleLabState,
  type LabState,
  labStateFromInput,
  parseLabState,
  restoreLabState,
} from "./form/lab-state.ts";
import { simulationHeadline } from "./results/headline.ts";
import { RunExportPanel } from "./results/RunExportPanel.tsx";
import { reportOf } from "./results/report.ts";
import { SimulationResults } from "./results/SimulationResults.tsx";
import { type BatchOutcome, runInBatches } from "./run/batches.ts";
import { RunControls } from "./run/RunControls.tsx";
import { LAB_POLICY } from "./run/runner.ts";
import { useJob } from "./run/use-job.ts";

interface Props {
  config: LabConfig;
  /** The first design's example, run by the build. */
  initial: Simulation;
}

export function Lab({ config, initial }: Props): JSX.Element {
  const root = useRef<HTMLElement>(null);
  const example = useMemo(() => exampleLabState(config), [config]);
  const job = useJob<BatchOutcome & { input: Input }>({
    input: parseLabState(config, example).input,
    simulation: initial,
  });
  const [selected, setQuantity] = useState<Quantity>();

  function run(input: Input, from?: Simulation): void {
    job.start(async (runner, show) => {
      const onProgress = (simulation?: Simulation): void => show({ input, simulation });
      onProgress(from);
      return { input, ...(await runInBatches(runner, input, { from, onProgress })) };
    });
  }
  function runState(state: LabState): void {
    const { input, faults } = parseLabState(config, state);
    if (faults.length === 0) run(input);
  }
  const form = usePersistedForm({
    page: "lab",
    example,
    restore: (value) => restoreLabState(config, value),
    fromQuery: ({ input }, previous) => labStateFromInput(config, input, previous),
    onLink(state) {
      runState(state);
      root.current?.scrollIntoView({ block: "start" });
    },
  });

  const { input, simulation, failure } = job.state;
  const parsed = parseLabState(config, form.state);
  const current = parsed.faults.length === 0 && sameQuery(parsed, { input });
  const faults = faultsBySection(config, form.state, [
    ...parsed.faults,
    ...((current && failure?.errors) || []),
  ]);
  const fieldFaults = Object.values(faults).flat(2);

  const methods = useMemo(() => (simulation ? labelMethods(simulation, config.methods) : []), [simulation]);
  const quantities = quantitiesOf(methods);
  const quantity = quantities.find((name) => name === selected) ?? quantities.at(0);
  const [done, total] = [simulation?.replicates ?? 0, Number(input.replicates) || 1];
  const headline = simulationHeadline(methods, done, quantity);
  const resumable = current && simulation && done < total && failure?.retryable !== false;

  const design = designOf(config, form.state.design);

  function message(): JSX.Element {
    if (job.running) return <p>Simulating…</p>;
    if (fieldFaults.length > 0 || (current && failure))
      return <ErrorMessage fieldFaults={fieldFaults} failure={failure} />;
    return current && simulation ? (
      <Sentence parts={headline.split("*")} />
    ) : (
      <p>Run this study to see how the methods fare.</p>
    );
  }
  return (
    <PageOptionsContext.Provider
      value={namesOnly(methodsVocabulary(config.methods, [...config.run, ...design.main, ...design.more]))}
    >
      <section
        ref={root}
        id="lab"
        class="calculator lab panel not-content"
        aria-label="Simulation lab"
        data-pagefind-ignore
      >
        <div>
          <LabForm {...{ config, form, faults }} onRun={() => runState(form.state)} />
          <div class="result-status">
            <div role="status">{message()}</div>
            <RunControls
              {...{ job, done, total }}
              unit="studies"
              disabled={!form.ready}
              onRun={() => runState(form.state)}
              onResume={resumable ? () => run(input, simulation) : undefined}
            />
          </div>
        </div>
        <div class="stack outcome" aria-busy={job.running}>
          {simulation && (
            <>
              {!current && (
                <p class="note">These results are for other settings than those now in the form.</p>
              )}
              <SimulationResults methods={methods} quantity={quantity} onQuantity={setQuantity} />
              <RunExportPanel
                {...{ input, simulation }}
                report={reportOf(config, simulation, headline)}
                disabled={job.running || !form.ready}
              />
            </>
          )}
          <Privacy policy={LAB_POLICY} />
        </div>
      </section>
    </PageOptionsContext.Provider>
  );
}

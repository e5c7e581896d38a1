import { resultHeadline } from "@recapture/core/output/sentences/headline";
import type { Grouped } from "@recapture/core/result/grouped";
import type { Result } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Privacy } from "../api/Privacy.tsx";
import { sameQuery } from "../api/query.ts";
import { FormulaDataContext } from "../effects/formula-data.ts";
import { faultsOf } from "../form/editor.ts";
import { lazy } from "../form/lazy.tsx";
import { PageOptionsContext } from "../form/page-options.ts";
import { groupsHeadline, useOpenedGroup } from "../groups/use-opened-group.ts";
import { OpenQuestions } from "../questions/OpenQuestions.tsx";
import { ResultView } from "../results/ResultView.tsx";
import { CalculatorExportPanel } from "./CalculatorExportPanel.tsx";
import { shownFields, withOptions, withTexts } from "./calculator-state.ts";
import { type CalculatorConfig, countsBesideFile } from "./config.ts";
import { announceQuery } from "./current-query.ts";
import { MethodOptions } from "./MethodOptions.tsx";
import { ResultStatus } from "./ResultStatus.tsx";
import { SourceEditor } from "./SourceEditor.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { useCalculator } from "./use-calculator.ts";

const MethodGroups = lazy(async () => (await import("./MethodGroups.tsx")).MethodGroups);
const ProtocolNotice = lazy(async () => (await import("./ProtocolNotice.tsx")).ProtocolNotice);

interface Props {
  config: CalculatorConfig;
  /** The result of the method's first example, from the build. */
  result: Result;
}

export function Calculator({ config, result }: Props): JSX.Element {
  const { method, titles } = config;
  const root = useRef<HTMLElement>(null);
  const target = {
    page: `methods/${method.id}`,
    route: method.id,
    policy: "server-first" as const,
    initial: result,
    carriesData: true,
    vocabulary: { fields: [...config.studyOptions, ...config.groupOptions, ...config.fileOptions], titles },
  };
  const calculation = useCalculator<Result | Grouped<Result>>(target, config, method.examples);
  const { form, request, query, data, empty, faults, exampleData, dragging } = calculation;
  const { state, ready, change } = form;
  const { latest: shown, busy } = request;
  const view = useOpenedGroup<Result>(shown?.answer);
  const { grouped, single } = view;
  const asksReleases = countsBesideFile(config).some(({ name }) => name === "marked");

  useEffect(() => {
    announceQuery(empty ? null : query);
  }, [query, empty]);

  useEffect(() => {
    if (dragging) root.current?.scrollIntoView({ block: "start" });
  }, [dragging]);

  const example = method.examples.find((_, i) =>
    sameQuery({ ...query, input: data }, { input: exampleData[i] }),
  );

  return (
    <PageOptionsContext.Provider value={calculation.pageOptions}>
      <section
        ref={root}
        id="calculator"
        class="calculator panel not-content"
        aria-label="Calculator"
        data-dragging={dragging}
        data-pagefind-ignore
      >
        <div>
          <fieldset class="stack entry" disabled={!ready} aria-label="Data and options">
            <Toolbar config={config} form={form} examples={method.examples} />
            <p class="credit">
              {example ? (
                <>
                  <strong>{example.title}.</strong> {example.credit}
                </>
              ) : (
                <strong>Your data.</strong>
              )}
            </p>
            <SourceEditor
              {...{ config, form, faults }}
              status={{ ...shown, asksReleases, policy: request.policy }}
            />
            {query.input.protocol !== undefined && <ProtocolNotice form={form} />}
            <div class="options stack">
              <FormulaDataContext.Provider
                value={{
                  config,
                  query,
                  policy: request.policy,
                  setOptions: (texts) => change(withOptions(config, state, texts)),
                }}
              >
                <MethodOptions
                  fields={method.options}
                  texts={state.texts.options}
                  faults={faults}
                  onChange={(texts) => change(withTexts(state, "options", texts))}
                />
              </FormulaDataContext.Provider>
            </div>
          </fieldset>
          <OpenQuestions {...{ config, form, request }} />
          <ResultStatus
            request={request}
            headline={single ? resultHeadline(single, method.results) : grouped && groupsHeadline(grouped)}
            fieldFaults={faultsOf(faults, shownFields(config, state))}
            alternativeLinks={{ titles, query: { ...query, input: data } }}
          />
        </div>
        <div class="stack outcome" aria-busy={busy}>
          {shown?.answer && (
            <>
              {grouped && <MethodGroups {...view} {...{ config, grouped }} />}
              {single && <ResultView result={single} method={method} />}
              <CalculatorExportPanel
                config={config}
                answer={shown.answer}
                result={single}
                query={shown.query}
                data={data}
                disabled={busy || !ready}
              />
            </>
          )}
          <Privacy policy={request.policy} />
        </div>
      </section>
    </PageOptionsContext.Provider>
  );
}

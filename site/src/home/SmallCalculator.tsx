import type { MethodDescription } from "@recapture/core/methods/definition/describe";
import { resultHeadline } from "@recapture/core/output/sentences/headline";
import { estimatesChart } from "@recapture/core/output/views/estimates";
import type { Result } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Input, isRecord } from "../api/query.ts";
import { useAnswer } from "../api/use-answer.ts";
import { ResultStatus } from "../calculator/ResultStatus.tsx";
import { faultsOf } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { linesOf, readLines } from "../form/lines.ts";
import { namesOnly, PageOptionsContext } from "../form/page-options.ts";
import type { FormTexts } from "../form/texts.ts";
import { Plot } from "../plot/Plot.tsx";
import { Warnings } from "../results/Warnings.tsx";
import { carryFrom } from "../storage/carried-data.ts";
import { DataLink } from "../storage/DataLink.tsx";
import { loadFromStorage, saveToStorage } from "../storage/storage.ts";
import { PlainRatio } from "./PlainRatio.tsx";

interface Props extends Pick<MethodDescription, "id" | "title" | "fields" | "results"> {
  input: Input;
  result: Result;
}

const PAGE = "home";

/** A method's single counts and its answer, with the way on to its whole calculator. */
export function SmallCalculator({ id, title, fields, results, input, result }: Props): JSX.Element {
  const [texts, setTexts] = useState(() => linesOf(fields, input));
  const [ready, setReady] = useState(false);
  useEffect(() => {
    const stored = loadFromStorage(PAGE);
    if (isRecord(stored)) setTexts(stored as FormTexts);
    setReady(true);
  }, []);
  function change(changed: FormTexts): void {
    saveToStorage(PAGE, changed);
    const typed = readLines(fields, changed);
    carryFrom(PAGE, typed.faults.length === 0 ? typed.input : undefined);
    setTexts(changed);
  }

  const parsed = useMemo(() => readLines(fields, texts), [fields, texts]);
  const query = { input: parsed.input };
  const request = useAnswer(id, parsed.faults.length > 0 ? undefined : query, "server-first", {
    answer: result,
    query: { input },
  });
  const { answer, failure } = request.latest ?? {};
  const faults = [...parsed.faults, ...(failure?.errors ?? [])];
  const chart = answer && estimatesChart(answer, results);

  return (
    <PageOptionsContext.Provider value={namesOnly({ fields })}>
      <section class="calculator small panel" aria-label="Calculator" data-pagefind-ignore>
        <fieldset class="stack entry" disabled={!ready} aria-label="Counts">
          <p class="caption">Try it: change any number</p>
          <Fields fields={fields} texts={texts} faults={faults} onChange={change} />
        </fieldset>
        <ResultStatus
          request={request}
          headline={answer && resultHeadline(answer, results)}
          fieldFaults={faultsOf(faults, fields)}
        />
        <div class="stack outcome" aria-busy={request.busy}>
          {answer && <Warnings warnings={answer.warnings} />}
          {answer && <PlainRatio result={answer} />}
          {chart && <Plot chart={chart} />}
          <div class="actions">
            <DataLink class="button" to={`/methods/${id}/`} query={query}>
              Open in the {title} calculator
            </DataLink>
            <span class="hint">The counts go to our server if it can be reached, and are not kept.</span>
          </div>
        </div>
      </section>
    </PageOptionsContext.Provider>
  );
}

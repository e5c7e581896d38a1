import { recommendedIn } from "@recapture/core/advice/recommended";
import { resultHeadline } from "@recapture/core/output/sentences/headline";
import { aicTable } from "@recapture/core/output/views/aic-table";
import { pluralize } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { Disclosure } from "../form/Disclosure.tsx";
import { usePlainMessage } from "../form/page-options.ts";
import { DataTable } from "../results/DataTable.tsx";
import { ResultView } from "../results/ResultView.tsx";
import { Warnings } from "../results/Warnings.tsx";
import type { Compared } from "./config.ts";
import { MethodLink } from "./MethodLink.tsx";

function Evidence(compared: Compared): JSX.Element | null {
  const { config, comparison } = compared;
  const tests = comparison.results.filter(({ method }) => config.methods[method].family === "checks");
  if (comparison.evidence.length + tests.length === 0) return null;
  return (
    <Disclosure title="The evidence, and tests of the assumptions">
      <ul class="evidence">
        {comparison.evidence.map(({ found, message }) => (
          <li data-found={found}>
            <span class="caption">{found ? "Found" : "Not found"}</span> <span>{message}</span>
          </li>
        ))}
      </ul>
      {tests.map((entry) => (
        <>
          <p>
            <MethodLink {...compared} entry={entry} />.{" "}
            {resultHeadline(entry, config.methods[entry.method].results)}
          </p>
          <Warnings warnings={entry.warnings} />
        </>
      ))}
    </Disclosure>
  );
}

/** The methods that do not fit, under two headings, with each reason given once. */
function Reasons({ config, comparison }: Compared): JSX.Element[] {
  const plain = usePlainMessage();
  const kinds = Object.entries({
    "Cannot use these data": comparison.skipped.filter(({ code }) => code !== "other-design"),
    "Made for other kinds of study": comparison.skipped.filter(({ code }) => code === "other-design"),
  }).filter(([, skipped]) => skipped.length > 0);
  return kinds.map(([title, skipped]) => (
    <div>
      <h3 class="caption">{title}</h3>
      <dl class="skipped">
        {[...new Set(skipped.map(({ reason }) => reason))].map((message) => {
          const alike = skipped.filter(({ reason }) => reason === message);
          return (
            <div>
              <dt>
                {alike.map(({ method }, i) => [
                  i > 0 && ", ",
                  <a href={`/methods/${method}/`}>{config.methods[method].title}</a>,
                ])}
              </dt>
              <dd>{plain({ message, parts: alike[0].parts })}</dd>
            </div>
          );
        })}
      </dl>
    </div>
  ));
}

/** The evidence for the recommendation, in collapsed sections. */
export function EvidencePanel(compared: Compared): JSX.Element {
  const { config, comparison } = compared;
  const { aicTables, skipped } = comparison;
  const entry = recommendedIn(comparison);
  return (
    <section class="panel padded stack" aria-labelledby="evidence-panel">
      <h2 id="evidence-panel">Look closer</h2>
      {entry && (
        <Disclosure title={`${config.methods[entry.method].title} in full, with its working`}>
          <ResultView result={{ ...entry, warnings: [] }} method={config.methods[entry.method]} />
        </Disclosure>
      )}
      <Evidence {...compared} />
      {aicTables.length > 0 && (
        <Disclosure title="Models compared by AIC">
          <p class="hint">
            A lower AIC is better, and AICs can be compared only within a table. The model used is the
            simplest within 2 of the lowest, unless one of your answers decides.
          </p>
          {aicTables.map((table) => (
            <DataTable table={aicTable(config.methods[table.method], table)} />
          ))}
        </Disclosure>
      )}
      <Disclosure title={`Why ${pluralize(skipped.length, "method does", "methods do")} not fit`}>
        <p class="hint">A count or a setting that is named here can be given on that method's own page.</p>
        <Reasons {...compared} />
      </Disclosure>
    </section>
  );
}

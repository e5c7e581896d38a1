import type { Answers } from "@recapture/core/advice/answers";
import {
  assumptionsLine,
  outcomeSentence,
  reasonsOf,
  recommendationWarnings,
  recommendedIn,
} from "@recapture/core/advice/recommended";
import { summariseResult } from "@recapture/core/output/sentences/result-summary";
import { settingsText } from "@recapture/core/output/sentences/settings";
import type { JSX } from "preact";
import { Disclosure } from "../form/Disclosure.tsx";
import { usePlainMessage } from "../form/page-options.ts";
import { DataTable } from "../results/DataTable.tsx";
import { Sentence } from "../results/Sentence.tsx";
import { Warnings } from "../results/Warnings.tsx";
import type { Compared } from "./config.ts";
import { SettingsLink } from "./MethodLink.tsx";

interface HeadlineProps extends Compared {
  /** It names the data, unless they are the user's. */
  example?: string;
  group?: string;
  onAnswer(answers: Answers): void;
}

/** The recommended method and its figure, or the question that must come first. */
export function RecommendationHeadline({
  config,
  comparison,
  example,
  group,
  onAnswer,
}: HeadlineProps): JSX.Element {
  const entry = recommendedIn(comparison);
  if (!entry) return <h2 class="no-result">No method can be recommended</h2>;
  const method = config.methods[entry.method];
  const { confidence, recommendation } = comparison;
  const { question, whatIf = [] } = recommendation;
  const study = group ?? (example ? `the example (${example})` : "your study");
  if (question) {
    return (
      <>
        <h2>
          <span class="caption">First, a question about {study}</span> {question.text}
        </h2>
        {question.outcomes.map((outcome) => (
          <div class="question-outcome">
            <Sentence parts={outcomeSentence(outcome, confidence)} />
            <button
              type="button"
              class="button"
              aria-label={`Choose this: ${outcome.condition}`}
              onClick={() => onAnswer(outcome.answers)}
            >
              Choose this
            </button>
          </div>
        ))}
        <p class="more">
          The data cannot settle this. Until you answer, the rest of this page uses the method “{method.title}
          ”.
        </p>
      </>
    );
  }
  const { lead, meaning, more } = summariseResult(entry, method.results);
  const model = settingsText(method.options, entry.options);
  return (
    <>
      <h2>
        <span class="caption">Recommended for {study}</span> {method.title} {model && <small>{model}</small>}
      </h2>
      <Sentence parts={lead} />
      {(meaning || more) && (
        <p class="more">
          {meaning} {more}
        </p>
      )}
      {whatIf.map((outcome) => (
        <p class="more">{outcomeSentence(outcome, confidence).join("")}</p>
      ))}
    </>
  );
}

/** What speaks against the recommendation, and what for it. */
export function Advice(compared: Compared): JSX.Element {
  const { comparison } = compared;
  const entry = recommendedIn(comparison);
  const plain = usePlainMessage();
  const { priors, measuredCoverage } = compared.config.methods[entry?.method ?? ""] ?? {};
  const { assumptions } = comparison.recommendation;
  return (
    <>
      <Warnings warnings={recommendationWarnings(comparison)} />
      {entry && <SettingsLink {...compared} entry={entry} />}
      <div>
        <h3 class="caption">Why</h3>
        <ul class="reasons">
          {reasonsOf(comparison).map((reason) => (
            <li>{plain(reason)}</li>
          ))}
        </ul>
      </div>
      {entry && priors && (
        <Disclosure title="The models in this average, and their priors">
          <p class="more">
            The average is Bayesian, so its limits form a credible interval. {measuredCoverage}{" "}
            <a href="/reference/coverage/#the-recommendation">See the measurements</a>
          </p>
          {entry.working.tables.map((table) => table.reported && <DataTable table={table} />)}
          <ul class="reasons">
            {priors.map((prior) => (
              <li>{prior}</li>
            ))}
          </ul>
        </Disclosure>
      )}
      {assumptions.length > 0 && (
        <Disclosure title={assumptionsLine(comparison)}>
          <ul class="reasons">
            {assumptions.map((assumption) => (
              <li>{assumption}</li>
            ))}
          </ul>
          <p class="more">If you know otherwise, answer the questions about your study.</p>
        </Disclosure>
      )}
    </>
  );
}

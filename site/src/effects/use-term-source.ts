import { answersIn } from "@recapture/core/result/grouped";
import { useContext } from "preact/hooks";
import { useStudyDescription } from "../calculator/use-study-description.ts";
import { textOf } from "../form/texts.ts";
import { FormulaDataContext } from "./formula-data.ts";
import type { TermSource } from "./terms.ts";

/** What the data of a method's page allow a formula to name. */
export function useTermSource(): TermSource {
  const { config, policy = "device-only", query } = useContext(FormulaDataContext) ?? {};
  const hasStudy = query?.files !== undefined || query?.input.study !== undefined;
  const options = config ?? { fileOptions: [], studyOptions: [] };
  const answer = useStudyDescription(options, policy, hasStudy ? query : undefined).latest?.answer;
  const studies = answer ? answersIn(answer) : [];
  return {
    attributes: studies.flatMap(({ tallies }) => tallies.attributes ?? []),
    hasHistories: !query || studies.some(({ table }) => !table),
    timeUnit: studies[0]?.tallies.timeUnit,
    initialAge: textOf(query?.input.initialAge),
  };
}

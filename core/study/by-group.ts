// The one path by which `where` and `by` reach every operation that takes a study or a file.

import { attempt, invalidInput, problemOf, RecaptureError } from "../errors.ts";
import { type Input, strictObject, validate } from "../input/validate.ts";
import { type HostLimits, LOCAL_LIMITS, overHostLimit } from "../limits.ts";
import { sumTests } from "../numerics/chi-square-test.ts";
import { mapWithProgress, type OnProgress } from "../numerics/progress.ts";
import type { Protocol } from "../protocols.ts";
import type { GroupAnswer, Grouped } from "../result/grouped.ts";
import { msg } from "../text/message.ts";
import { formatCount } from "../text/wording.ts";
import type { Question } from "../understanding.ts";
import { doubtsFor, MAX_QUESTIONS, openQuestionWarning, questionsOf } from "./doubts.ts";
import { groupsFromJson, mergeOptions } from "./from-json.ts";
import { withTracksInStudy } from "./json-tracks.ts";
import { type DataGroups, type OpenFile, type ParsedData, SELECT } from "./parsed-data.ts";
import { type Selection, valueForGroup } from "./row-groups.ts";
import { groupOptions, protocolOption } from "./schema.ts";
import { type Summand, totalOf } from "./total.ts";

/** A file as an operation is given it: opened, or read already, or both. */
export type FileData = (ParsedData & Partial<OpenFile>) | OpenFile;

const schema = strictObject(groupOptions);

/** A file that was read already is read again only for a protocol, which may change the reading. */
function parseWhole(file: FileData | undefined, protocol?: Protocol): ParsedData | undefined {
  if (!file || ("warnings" in file && !(protocol && file[SELECT]))) return file;
  return file[SELECT]?.({ protocol }).groups[0].parse();
}

function select(
  selection: Selection,
  study: unknown,
  file: FileData | undefined,
): DataGroups & { options?: Input } {
  const field = selection.by ? "by" : "where";
  if (file && study !== undefined)
    throw invalidInput(msg`"study" is given as well as a file. Send one or the other.`, { field: "study" });
  if (study !== undefined) return groupsFromJson(study, selection);
  const selectRows = file?.[SELECT];
  if (selectRows) return selectRows(selection);
  const cause = file
    ? "a copy of a reading has lost them. Pass what readFile returned"
    : "counts that are typed in have none. Send a file, or a study with attributes";
  throw invalidInput(msg`"${field}" needs the columns of the data, and ${cause}.`, { field });
}

/** The estimates in an answer, which take most of its memory. */
function countEstimates(node: unknown): number {
  if (typeof node !== "object" || node === null) return 0;
  if ("se" in node) return 1;
  const { working, understood, tallies, study, ...rest } = node as Input;
  return Object.values(rest).reduce((total: number, child) => total + countEstimates(child), 0);
}

type Run<Answer> = (input: unknown, data?: ParsedData, onProgress?: OnProgress) => Answer;

/** The answer to a file has its questions, and a warning of them. A refusal has them too, since a misreading may be its cause. */
function runWhole<Answer extends object>(
  run: Run<Answer>,
  input: unknown,
  data?: ParsedData,
  onProgress?: OnProgress,
): Answer {
  if (!data?.doubts) return run(input, data, onProgress);
  const doubts = doubtsFor(data.doubts, Object(input));
  const questions = questionsOf(doubts);
  const warnings = [...openQuestionWarning(questions), ...data.warnings];
  const answer = attempt(() => run(input, { ...data, doubts, warnings }, onProgress));
  // An operation that raises doubts of its own gives all the questions itself.
  if (!(answer instanceof RecaptureError)) return "questions" in answer ? answer : { ...answer, questions };
  answer.questions ??= questions;
  throw answer;
}

/** Moves the groups' questions to the whole answer. Those that offer the same choices are asked once. */
function gatherQuestions<Answer>(
  answers: GroupAnswer<Answer>[],
  ofFile?: readonly Question[],
): Question[] | undefined {
  const own = answers.map((answer): Question[] | undefined => Reflect.get(answer, "questions"));
  for (const answer of answers) Reflect.deleteProperty(answer, "questions");
  if (!ofFile && !own.some(Boolean)) return undefined;
  const byChoices = new Map<string, Question>();
  for (const question of [...own.flatMap((each) => each ?? []), ...(ofFile ?? [])]) {
    const key = question.choices
      .map(({ options }) => JSON.stringify(options))
      .sort()
      .join();
    if (!byChoices.has(key)) byChoices.set(key, question);
  }
  return [...byChoices.values()].slice(0, MAX_QUESTIONS);
}

/** Runs `run` on the rows that `where` keeps: once, or with `by` once for each group. With `summandOf`, the groups get a total. */
export function runByGroup<Answer extends object>(
  sent: unknown,
  file: FileData | undefined,
  run: Run<Answer>,
  limits: HostLimits = LOCAL_LIMITS,
  onProgress?: OnProgress,
  summandOf?: (answer: Answer) => Omit<Summand, "group">,
): Answer | Grouped<Answer> {
  const given = withTracksInStudy(sent);
  const fields: Input = Object(given);
  const inside: Input = Object(fields.study);
  const protocol = validate(protocolOption.protocol, fields.protocol, ["protocol"]);
  if (!("where" in fields || "by" in fields || "markedByGroup" in fields || inside.where || inside.by))
    return runWhole(run, given, parseWhole(file, protocol), onProgress);

  const { where, by, markedByGroup, study, ...rest } = fields;
  const chosen = validate(
    schema,
    mergeOptions({ where: inside.where, by: inside.by }, { where, by, markedByGroup }),
  );
  const selection = { where: chosen.where, by: chosen.by?.length ? chosen.by : undefined, protocol };
  if (chosen.markedByGroup && (!selection.by || rest.marked !== undefined)) {
    const message = msg`"markedByGroup" takes the place of "marked" when "by" is given. Give it with "by", and without "marked".`;
    throw invalidInput(message, { field: "markedByGroup" });
  }
  if (!selection.by && Object.keys(selection.where ?? {}).length === 0)
    return runWhole(
      run,
      { ...rest, ...(study !== undefined && { study }) },
      parseWhole(file, protocol),
      onProgress,
    );

  const { groups, understood, doubts, sharedTags, options = {} } = select(selection, study, file);
  const input = mergeOptions(options, rest);
  if (!selection.by) return runWhole(run, input, groups[0].parse(), onProgress);

  const errors: RecaptureError[] = [];
  let estimates = 0;
  const answers = mapWithProgress(groups, onProgress, ({ group, parse }, _, onPart): GroupAnswer<Answer> => {
    if (estimates > limits.groupedEstimates) {
      const message = msg`The answers for these ${formatCount(groups.length)} groups would hold more than the limit of ${formatCount(limits.groupedEstimates)} estimates. Keep some groups with "where", pool the samples, or run one method.`;
      throw overHostLimit(limits, message, { field: "by" });
    }
    try {
      const marked = chosen.markedByGroup && {
        marked: Number(valueForGroup(chosen.markedByGroup, group, "markedByGroup")),
      };
      const answer = runWhole(run, { ...input, ...marked }, parse(), onPart);
      estimates += countEstimates(answer);
      return { group, ...answer };
    } catch (error) {
      if (!(error instanceof RecaptureError)) throw error;
      errors.push(error);
      return { group, problem: problemOf(error) };
    }
  });
  // A fault that stops every group in the same way is a fault of the request, such as a misspelt option.
  const isShared = ({ code, errors: [fault] }: RecaptureError): boolean =>
    code !== "not-estimable" &&
    fault?.field !== undefined &&
    fault.field === errors[0].errors[0]?.field &&
    (fault.option !== undefined || fault.message === errors[0].message);
  if (errors.length === groups.length && errors.every(isShared)) throw errors[0];
  const questions = gatherQuestions(answers, doubts && questionsOf(doubtsFor(doubts, input)));
  const statistics = sumTests(answers.map((answer) => Reflect.get(answer, "statistics")));
  const totals =
    summandOf &&
    totalOf(
      answers.map((answer) => ({ group: answer.group, ...(!answer.problem && summandOf(answer)) })),
      { sharedTags, oneRelease: input.marked !== undefined },
    );
  return {
    by: Object.keys(groups[0].group),
    groups: answers,
    ...totals,
    ...(statistics && { statistics }),
    ...(understood && { understood: understood() }),
    ...(questions && { questions }),
  };
}

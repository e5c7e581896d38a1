import { answersIn, groupLabel } from "@recapture/core/result/grouped";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DataEditorProps, DataStatus } from "../calculator/data-status.ts";
import { useStudyDescription } from "../calculator/use-study-description.ts";
import { Disclosure } from "../form/Disclosure.tsx";
import { faultsOf } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { lineText, readLines } from "../form/lines.ts";
import { Menu } from "../form/Menu.tsx";
import { TimeLineFigure } from "./TimeLineFigure.tsx";
import { gapLabel, poolWithGapChanged, type TimeLine, timeLineOf } from "./time-line.ts";

/** More time lines than this would push the other controls out of sight. */
const MAX_LINES = 6;

type Source = Pick<DataStatus, "answer" | "query">;

/** One line, or a line for each group if their samples or sessions differ. */
function timeLinesIn({ answer, query }: Source): { line: TimeLine; name?: string }[] {
  if (!answer) return [];
  const kept = query?.input.occasions as number[] | undefined;
  const lines = answersIn(answer).flatMap(({ group, tallies }) =>
    tallies?.times?.length ? [{ name: group && groupLabel(group), line: timeLineOf(tallies, kept) }] : [],
  );
  const shared = new Set(lines.map(({ line }) => JSON.stringify(line))).size === 1;
  return shared ? [{ line: lines[0].line }] : lines;
}

/** The samples on a time line with their sessions, which can be changed by a rule or at any gap. */
export function SessionsEditor({ config, status, ...editor }: DataEditorProps): JSX.Element {
  const { texts, faults, onChange } = editor;
  const [picked, setPicked] = useState(1);
  const own = timeLinesIn(status);
  const description = useStudyDescription(config, status.policy, own.length === 0 ? status.query : undefined);
  const source: Source = own.length > 0 ? status : (description.latest ?? {});
  const lines = own.length > 0 ? own : timeLinesIn(source);

  const [pool] = config.studyOptions.filter(({ name }) => name === "pool");
  const text = lineText(texts, pool).trim();
  const rules = [{ value: "", label: "None: each sample stands alone" }, ...(pool.choices ?? [])];
  const byHand = !rules.some(({ value }) => value === text);
  // A second change must not be made to the line of an earlier answer.
  const current =
    JSON.stringify(source.query?.input.pool) === JSON.stringify(readLines([pool], texts).input.pool);

  const all = lines.flatMap(({ line }) => line.samples).sort((a, b) => a.at - b.at);
  const editable = lines.length === 1 && all.length > 1 ? lines[0].line : undefined;
  const gap = Math.min(picked, all.length - 1);

  return (
    <>
      {all.length > 0 && (
        <div aria-busy={description.busy}>
          {lines.slice(0, MAX_LINES).map((one) => (
            <TimeLineFigure
              {...one}
              ends={[all[0], all[all.length - 1]]}
              {...(editable && { gap, onPick: setPicked })}
            />
          ))}
          <p class="hint time-line-ends">
            <span>{all[0].label}</span> <span>{all[all.length - 1].label}</span>
          </p>
        </div>
      )}
      {all.length === 0 && description.busy && <div aria-busy="true" />}
      <Menu
        name="sessions"
        label="Sessions"
        description="Each session counts as one sample."
        choices={byHand ? [...rules, { value: text, label: "Chosen by hand" }] : rules}
        value={text}
        onChange={(rule) => onChange({ ...texts, pool: rule }, byHand)}
      />
      {editable && (
        <div class="actions gap-editor">
          <Menu
            name="gap"
            label="Gap to change"
            choices={editable.samples
              .slice(1)
              .map((_, i) => ({ value: String(i + 1), label: gapLabel(editable, i + 1) }))}
            value={String(gap)}
            onChange={(value) => setPicked(Number(value))}
          />
          <button
            type="button"
            aria-disabled={!current}
            onClick={() => current && onChange({ ...texts, pool: poolWithGapChanged(editable.samples, gap) })}
          >
            {editable.samples[gap].startsSession ? "Join here" : "Split here"}
          </button>
        </div>
      )}
      {lines.length > 1 && (
        <p class="hint">
          {lines.length > MAX_LINES && `These are the first ${MAX_LINES} of ${lines.length} groups. `}
          The groups have different samples, so a rule is applied to each in turn. To join or split at one
          gap, keep only one group.
        </p>
      )}
      <Disclosure title="Type the sessions" autoOpen={faultsOf(faults, [pool]).length > 0}>
        <Fields {...editor} fields={[pool]} />
      </Disclosure>
    </>
  );
}

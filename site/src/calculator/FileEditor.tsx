import { isGrouped } from "@recapture/core/result/grouped";
import type { FilePreview, Understanding } from "@recapture/core/understanding";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { nameStem } from "../export/download.ts";
import { PlanEditor } from "../file/PlanEditor.tsx";
import { PlanNotice } from "../file/PlanNotice.tsx";
import { appliesTo } from "../file/shown-options.ts";
import { TableUses } from "../file/TableUses.tsx";
import { CollapsedFields } from "../form/CollapsedFields.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import { faultsOf } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { lineText, namesIn } from "../form/lines.ts";
import type { FormField } from "../form/texts.ts";
import { GroupControls } from "../groups/GroupControls.tsx";
import { ReleaseTable } from "../groups/ReleaseTable.tsx";
import { SessionsSection } from "../sessions/SessionsSection.tsx";
import { withPlan } from "./calculator-state.ts";
import { countsBesideFile, otherStudyOptions } from "./config.ts";
import { type DataEditorProps, isFileRefusal } from "./data-status.ts";
import { FileReading, TABLE_OPTIONS } from "./FileReading.tsx";
import { useStudyDescription } from "./use-study-description.ts";

/** The options that the table of releases sets, and those whose place it takes. */
const RELEASE_OPTIONS = ["markedByGroup", "releaseTimeByGroup"];
const SINGLE_RELEASE_OPTIONS = ["marked", "releaseTime"];

/** How a file was read, and the controls that correct it, split it and pool its samples. */
export function FileEditor({ config, status, ...given }: DataEditorProps): JSX.Element {
  const { texts } = given;
  const { query, failure } = status;
  // A method that cannot use a file says nothing of its table, and the way out may be to split it or read it anew.
  const unseen = failure && !failure.retryable && (!failure.preview || status.asksReleases);
  const description = useStudyDescription(config, status.policy, unseen ? query : undefined);
  const answer = status.answer ?? description.latest?.answer;
  const understood = answer?.understood;

  const last = useRef<{ preview?: FilePreview; understood?: Understanding }>({}).current;
  last.understood = understood ?? last.understood;
  last.preview = failure?.preview ?? understood ?? description.latest?.failure?.preview ?? last.preview;
  const { preview } = last;

  const split = namesIn(texts, "by").length > 0;
  const hasReleases = RELEASE_OPTIONS.some((name) => texts[name]);
  const releases = split && (hasReleases || (status.asksReleases && preview?.shape === "counts"));
  // The refusal is shown above the preview. Only a fault that must be mended by typing is repeated at its field.
  const faults = isFileRefusal(status)
    ? given.faults.filter(({ choices, field }) => !choices?.length && !TABLE_OPTIONS.includes(field ?? ""))
    : given.faults;
  const editor = { ...given, faults };

  const isSet = (field: FormField): boolean => lineText(texts, field) !== "";
  const isShown = (field: FormField, applies: boolean): boolean => {
    if (releases && RELEASE_OPTIONS.includes(field.name)) return false;
    if (releases && SINGLE_RELEASE_OPTIONS.includes(field.name)) return isSet(field);
    return applies || isSet(field) || faultsOf(faults, [field]).length > 0;
  };
  const hasOwnControl = (field: FormField): boolean =>
    [...TABLE_OPTIONS, "importPlan"].includes(field.name) ||
    (field.name === "tables" && preview?.tables !== undefined && faultsOf(faults, [field]).length === 0);
  const options = config.fileOptions.filter(
    (field) => !hasOwnControl(field) && isShown(field, appliesTo(field, preview ?? {})),
  );
  const planField = config.fileOptions.filter(({ name }) => name === "importPlan");
  const counts = countsBesideFile(config).filter((field) => isShown(field, !last.understood?.animals));
  // A page that takes many kinds of study asks for such a count only once the file turns out to need it.
  const [visible, collapsed] = config.layouts ? [[], counts] : [counts, []];
  const hasHistories = last.understood
    ? last.understood.animals !== null && preview?.shape !== "tracks"
    : false;
  return (
    <>
      <FileReading {...editor} {...{ config, status, preview }} summary={understood?.summary} />
      {texts.importPlan && <PlanNotice {...editor} fields={planField} />}
      {preview?.tables && <TableUses {...editor} tables={preview.tables} unmatched={understood?.unmatched} />}
      {description.busy && <div aria-busy="true" class="sr-only" />}
      <GroupControls
        {...editor}
        categories={last.understood?.categories ?? []}
        measurements={last.understood?.measurements ?? []}
      />
      {releases && (
        <ReleaseTable
          {...editor}
          faults={faults}
          groups={answer && isGrouped(answer) ? answer.groups.map(({ group }) => group) : undefined}
        />
      )}
      <Fields {...editor} fields={visible} />
      {config.method.takesStudy && (hasHistories || texts.pool) && (
        <SessionsSection {...editor} {...{ config, status }} />
      )}
      <CollapsedFields
        {...editor}
        title="More ways to read the file"
        fields={[...options, ...collapsed]}
        showsSet
      >
        <Disclosure title="See or edit the import plan">
          <PlanEditor
            plan={
              understood?.importPlan ?? query?.savedPlan ?? (query?.input.importPlan as object | undefined)
            }
            stem={nameStem(query ?? {})}
            onPlan={(plan) => given.onChange(withPlan(config, texts, plan), true)}
          />
        </Disclosure>
      </CollapsedFields>
      {config.method.takesStudy && (preview?.shape !== "tracks" || otherStudyOptions(config).some(isSet)) && (
        <CollapsedFields {...editor} title="Choose or date samples" fields={otherStudyOptions(config)} />
      )}
    </>
  );
}

// Reads the tables of some files: a plan is proposed or given, tested against the rows, and then followed.

import { RecaptureError } from "../errors.ts";
import type { ImportPlan, TablePlan } from "../import-plan.ts";
import { doubtsFor, questionsOf } from "../study/doubts.ts";
import type { DataGroups, ParsedData } from "../study/parsed-data.ts";
import type { Selection } from "../study/row-groups.ts";
import { joinNames, msg } from "../text/message.ts";
import { findDoubts } from "./checks/checks.ts";
import { signsInHeadings } from "./checks/signs.ts";
import { sideBySideDoubts } from "./checks/tables.ts";
import type { Container } from "./containers/files.ts";
import { editPlan, layoutChanges, optionsOf } from "./edit-plan.ts";
import { checkRoles, executePlan } from "./execute/execute.ts";
import { openTables } from "./execute/tables.ts";
import { validatePlan } from "./given-plan.ts";
import type { FileOptions } from "./options.ts";
import { previewOf, tableNames } from "./preview.ts";
import { withDetectorHint } from "./propose/detector-tables.ts";
import { Draft } from "./propose/draft.ts";
import { proposePlan } from "./propose/propose.ts";
import { proposeTables } from "./propose/tables.ts";
import { combineTables } from "./table/combine.ts";
import { PlannedTable } from "./table/planned-table.ts";
import type { RowSource } from "./table/source.ts";

/** Adds to a refusal what the user needs to correct it. */
function explained<Output>(work: () => Output, explain: (error: RecaptureError) => void): Output {
  try {
    return work();
  } catch (error) {
    if (error instanceof RecaptureError) explain(error);
    throw error;
  }
}

/** The tables of a request, found once, with the way to their plan for any `where` and `by`. */
interface Tables {
  source: RowSource;
  plans: TablePlan[];
  planFor(selection: Selection): ImportPlan;
}

function proposedTables(containers: readonly Container[], options: FileOptions): Tables {
  const tables = proposeTables(containers, options);
  const [source, plans] = [combineTables(tables), tables.map(({ plan }) => plan)];
  return {
    source,
    plans,
    planFor(selection) {
      const draft = new Draft(source, options, selection);
      return explained(
        () =>
          editPlan(
            source,
            withDetectorHint(tables, () => proposePlan(draft, plans)),
            options,
          ),
        (error) => {
          error.preview ??= previewOf(draft, tableNames(containers, plans), draft.findings.shape);
          error.questions ??= questionsOf(sideBySideDoubts(draft, options));
        },
      );
    },
  };
}

function plannedTables(containers: readonly Container[], plan: ImportPlan, options: FileOptions): Tables {
  const changed = layoutChanges(plan, options);
  if (changed.length === 0) {
    const source = combineTables(openTables(containers, plan.tables));
    return { source, plans: plan.tables, planFor: () => editPlan(source, plan, options) };
  }
  const tables = proposedTables(containers, { ...optionsOf(plan), ...options });
  const assumption = {
    code: "columns-assumed",
    ...msg`${joinNames(changed, "and")} differs from what the plan was made with, so a new plan was proposed from the options of both. Any other change that had been made to the plan was not kept.`,
  };
  return {
    ...tables,
    planFor(selection) {
      const proposed = tables.planFor(selection);
      return { ...proposed, assumptions: [assumption, ...(proposed.assumptions ?? [])] };
    },
  };
}

export function openTablesOf(
  containers: readonly Container[],
  { importPlan, ...options }: FileOptions,
): (selection: Selection) => DataGroups {
  const { source, plans, planFor } = importPlan
    ? plannedTables(containers, validatePlan(importPlan), options)
    : proposedTables(containers, options);
  return (selection) => {
    const plan = planFor(selection);
    const table = new PlannedTable(source, plan, selection);
    const preview = previewOf(table, tableNames(containers, plans), plan.shape);
    checkRoles(table);
    const doubts = findDoubts(new PlannedTable(source, plan, selection));
    table.warnings.push(...doubts.flatMap(({ warning }) => warning ?? []).slice(0, 1));
    const guarded = <Output>(work: () => Output): Output =>
      explained(work, (error) => {
        error.preview ??= preview;
        error.questions ??= questionsOf(doubtsFor(doubts, {}));
      });
    const read = guarded(() => executePlan(table, preview, guarded));
    const signs = signsInHeadings(new PlannedTable(source, plan, selection));
    const withDoubts = (data: ParsedData): ParsedData => ({
      ...data,
      doubts,
      signs: { ...signs, ...data.signs },
    });
    const groups = read.groups.map(({ group, parse }) => ({ group, parse: () => withDoubts(parse()) }));
    return { ...read, groups, doubts };
  };
}

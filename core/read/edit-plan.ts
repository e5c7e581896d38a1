// The options that change a plan directly, whether it was proposed or given.

import { invalidInput } from "../errors.ts";
import type { ImportPlan } from "../import-plan.ts";
import type { Role, ValueMeaning } from "../roles.ts";
import { foldValue } from "../study/attributes.ts";
import { msg } from "../text/message.ts";
import { quote } from "../text/wording.ts";
import { type FileOptions, layoutOptions, settingOptions } from "./options.ts";
import { requireColumn } from "./table/columns.ts";
import { columnKeys } from "./table/names.ts";
import { PlannedTable } from "./table/planned-table.ts";
import type { RowSource } from "./table/source.ts";

function pick(options: object, shape: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => name in shape && value !== undefined),
  );
}

export function withSettings(plan: ImportPlan, options: FileOptions): ImportPlan {
  return { ...plan, ...pick(options, settingOptions) };
}

/** The options that a plan was made with: those that it records, and its settings. */
export function optionsOf(plan: ImportPlan): FileOptions {
  return { ...plan.options, ...pick(plan, settingOptions) };
}

/** Those of some options that would choose other tables or roles than a plan's own did. */
export function layoutChanges(plan: ImportPlan, options: FileOptions): string[] {
  const text = (value: unknown): string =>
    typeof value === "object" ? JSON.stringify(value) : String(value);
  return Object.entries(pick(options, layoutOptions))
    .filter(([name, value]) => text(value) !== text(plan.options?.[name]))
    .map(([name]) => name);
}

/** The option `meanings` as a meaning for each value of each column that it names. */
export function meaningsIn({ meanings = {} }: FileOptions): [column: string, Record<string, ValueMeaning>][] {
  const split = (entry: string): [string, ValueMeaning] => {
    const at = entry.lastIndexOf("=");
    return [foldValue(entry.slice(0, at)), entry.slice(at + 1).trim() as ValueMeaning];
  };
  return Object.entries(meanings).map(([column, entries]) => [
    column,
    Object.fromEntries([entries].flat().map(split)),
  ]);
}

/** The roles whose values can be given meanings, in a table of animals and in records that are counted. */
const CODED_ROLES: Record<"animals" | "records", readonly Role[]> = {
  animals: ["fate", "animal", "removed", "captures", "attribute", "group", "count", "state", "place", "died"],
  records: ["status", "attribute", "group", "count"],
};

/** A plan with the options' settings and meanings, and with a record of the options. */
export function editPlan(source: RowSource, given: ImportPlan, options: FileOptions): ImportPlan {
  const recorded = { ...given.options, ...pick(options, { ...layoutOptions, meanings: true }) };
  const plan = {
    ...withSettings(given, options),
    ...(Object.keys(recorded).length > 0 && { options: recorded }),
  };
  if (!options.meanings) return plan;
  const table = new PlannedTable(source, plan, {});
  const keys = [columnKeys(table.names), columnKeys(plan.columns.map(({ name }) => name))];
  const columns = [...plan.columns];
  const kind =
    plan.layout === "records"
      ? "records"
      : plan.shape === "counts" || plan.shape === "removals"
        ? undefined
        : "animals";
  for (const [name, meanings] of meaningsIn(options)) {
    const column = requireColumn(table, name, "meanings");
    const at = keys[1].indexOf(keys[0][column]);
    const was = columns[at] ?? { name: table.names[column], role: "ignored" };
    const role =
      kind && (was.role === "ignored" || was.role === "attribute") ? CODED_ROLES[kind][0] : was.role;
    if (!kind || !CODED_ROLES[kind].includes(role) || (role === "captures" && plan.shape === "grid")) {
      throw invalidInput(
        msg`"meanings" names ${quote(name)}, but only the values of a status, a fate or a tag can be given meanings. [If the rows are records of marked and unmarked animals, give that column the role "status" in "columns".]`,
        { field: "meanings" },
      );
    }
    columns[at < 0 ? columns.length : at] = { ...was, role, meanings: { ...was.meanings, ...meanings } };
  }
  return { ...plan, columns };
}

// A scenario as a form: a line for most fields, and a table for a list of records.
import type { Fault } from "@recapture/core/errors";
import { type Input, isRecord } from "../../api/query.ts";
import { lineText, readLines } from "../../form/lines.ts";
import { readSheet } from "../../form/read-sheet.ts";
import { type FormField, type FormTexts, mergeParsed, type ParsedForm, textOf } from "../../form/texts.ts";
import { valueTexts } from "../../form/values.ts";
import type { DesignConfig, TableConfig } from "../config.ts";

function keyOf({ name }: FormField): string {
  return name.slice(name.indexOf(".") + 1);
}

export function isOn({ flag }: TableConfig, texts: FormTexts): boolean {
  return lineText(texts, flag) === "true";
}

/** A table that is turned on takes the place of any field that is also one of its columns. */
export function mainFields({ main, tables }: DesignConfig, texts: FormTexts): FormField[] {
  const replaced = tables.filter((table) => isOn(table, texts)).flatMap(({ columns }) => columns.map(keyOf));
  return main.filter(({ name }) => !replaced.includes(name));
}

/** Every field that the form shows. */
export function scenarioFields(design: DesignConfig, texts: FormTexts): FormField[] {
  const tabled = design.tables.flatMap((table) => [table.flag, ...(isOn(table, texts) ? table.columns : [])]);
  return [...mainFields(design, texts), ...design.more, ...tabled];
}

function tableTexts({ flag, columns, example }: TableConfig, given: unknown): FormTexts {
  const rows = given === undefined ? example : [given].flat().map((row) => (isRecord(row) ? row : {}));
  const cell = (value: unknown): string => [value].flat().map(textOf).join(", ");
  return {
    [flag.name]: String(given !== undefined),
    ...Object.fromEntries(
      columns.map((column) => [column.name, rows.map((row) => cell(row[keyOf(column)]))]),
    ),
  };
}

export function scenarioTexts({ main, more, tables }: DesignConfig, scenario: Input): FormTexts {
  return Object.assign(
    valueTexts([...main, ...more], scenario),
    ...tables.map((table) => tableTexts(table, scenario[table.flag.name])),
  );
}

function readTable({ flag, columns }: TableConfig, texts: FormTexts): ParsedForm {
  const sheet = readSheet(columns, texts);
  const faults: Fault[] = [...sheet.faults];
  const cellsOf = (column: FormField): unknown[] => sheet.input[column.name] as unknown[];
  const valueAt = (column: FormField, row: number): unknown => {
    const cell = cellsOf(column)[row];
    if (!column.words || typeof cell !== "string") return cell;
    const line = readLines([{ ...column, words: false }], { [column.name]: cell });
    faults.push(...line.faults.map((fault) => ({ ...fault, sample: row + 1 })));
    return line.input[column.name];
  };
  const rows = cellsOf(columns[0]).map((_, row) =>
    Object.fromEntries(columns.map((column) => [keyOf(column), valueAt(column, row)])),
  );
  return { input: { [flag.name]: rows }, faults };
}

export function readScenario(design: DesignConfig, texts: FormTexts): ParsedForm {
  return mergeParsed(
    { input: { design: design.id }, faults: [] },
    readLines([...mainFields(design, texts), ...design.more], texts),
    ...design.tables.filter((table) => isOn(table, texts)).map((table) => readTable(table, texts)),
  );
}

import type { Attribute, AttributeValue } from "./attributes.ts";
import { changingAttribute, changingAttributeNames, namedAttributes } from "./changing-attributes.ts";
import type { Study } from "./study.ts";

/** A column that a formula can name. */
export interface AttributeSummary {
  name: string;
  of: "animals" | "samples" | "detectors";
  /** How many values a categorical attribute has. It is absent for a numeric one. */
  levels?: number;
  /** Present if an animal has a value for each sample. */
  changes?: true;
}

function ofSamples(name: string, values: readonly AttributeValue[]): AttributeSummary[] {
  const levels = new Set(values).size;
  const numeric = values.every((value) => typeof value === "number");
  return levels > 1 ? [{ name, of: "samples", ...(!numeric && { levels }) }] : [];
}

/** `columns` are one attribute, or the columns of one that changes with time, which share their levels. */
function ofAnimals(name: string, columns: readonly Attribute[]): AttributeSummary[] {
  let first: number | undefined;
  for (const column of columns) {
    if (column.kind === "categorical")
      return column.levels.length > 1 ? [{ name, of: "animals", levels: column.levels.length }] : [];
    first ??= column.values.find((value) => !Number.isNaN(value));
    if (column.values.some((value) => value !== first && !Number.isNaN(value)))
      return [{ name, of: "animals" }];
  }
  return [];
}

/** The attributes that have more than one value. The others can have no effect. */
export function varyingAttributes(study: Study): AttributeSummary[] {
  const { attributes = [], placeColumns = [] } = study.detectors ?? {};
  const changing = changingAttributeNames(study).flatMap((name) =>
    ofAnimals(name, changingAttribute(study, name)?.filter((column) => column !== undefined) ?? []),
  );
  return [
    ...namedAttributes(study).flatMap((attribute) =>
      placeColumns.includes(attribute.name) ? [] : ofAnimals(attribute.name, [attribute]),
    ),
    ...changing.map((summary) => ({ ...summary, changes: true as const })),
    ...Object.entries(study.sampleAttributes ?? {}).flatMap((entry) => ofSamples(...entry)),
    ...attributes
      .flatMap((each) => ofAnimals(each.name, [each]))
      .map((summary) => ({ ...summary, of: "detectors" as const })),
  ];
}

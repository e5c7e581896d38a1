// The controls of a method's page that need to know the columns of its data. They are loaded when first shown.
import type { JSX } from "preact";
import { AgeColumn, type AgeColumnProps } from "./AgeColumn.tsx";
import { FixedValues, type FixedValuesProps } from "./FixedValues.tsx";
import { useTermSource } from "./use-term-source.ts";

export function PageFixedValues(props: Omit<FixedValuesProps, "source">): JSX.Element {
  return <FixedValues {...props} source={useTermSource()} />;
}

export function PageAgeColumn(props: Omit<AgeColumnProps, "source">): JSX.Element {
  return <AgeColumn {...props} source={useTermSource()} />;
}

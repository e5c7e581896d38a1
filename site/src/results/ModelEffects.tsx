import type { ResultQuantities } from "@recapture/core/output/sentences/headline";
import { COEFFICIENTS_MEANING, coefficientsTable, strataTables } from "@recapture/core/output/views/effects";
import type { Result } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { CsvButton } from "../export/CsvButton.tsx";
import { Disclosure } from "../form/Disclosure.tsx";
import { DataTable } from "./DataTable.tsx";

interface Props {
  result: Result;
  results: ResultQuantities;
}

/** Each stratum's estimates by sample, where they are not those of the whole study. */
export function StrataTables({ result, results }: Props): JSX.Element | null {
  const tables = strataTables(result, results);
  if (tables.length === 0) return null;
  return (
    <Disclosure title="Each group, sample by sample">
      {tables.map((table) => (
        <DataTable table={table} />
      ))}
    </Disclosure>
  );
}

/** They are collapsed when there are only intercepts, which say no more than the estimates do. */
export function Coefficients({ result }: { result: Result }): JSX.Element | null {
  const table = useMemo(() => coefficientsTable(result), [result]);
  if (!table) return null;
  const { method, covariance } = result;
  const hasEffects = Object.values(result.coefficients ?? {}).some((terms) => Object.keys(terms).length > 1);
  return (
    <Disclosure title="The coefficients" autoOpen={hasEffects}>
      <DataTable table={table} />
      <p class="hint">
        {COEFFICIENTS_MEANING} <a href="/guide/comparing-groups/#the-coefficients">How to read them</a>
      </p>
      {covariance && (
        <div class="actions">
          <CsvButton
            name={`${method}-covariance`}
            label="Download their covariance matrix"
            csv={({ covarianceCsv }) => [covarianceCsv(covariance)]}
          />
        </div>
      )}
    </Disclosure>
  );
}

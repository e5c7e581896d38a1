import type { Stratum } from "../../result/result.ts";
import { stratumName } from "./class-names.ts";

/**
 * The strata that have the numbers which `read` picks, told apart only by the attributes that make a difference to
 * those. So survival by age is given once for each age, although capture differs between the sexes.
 */
export function distinctStrata<Part extends Pick<Stratum, "attributes">>(
  all: readonly Part[],
  read: (stratum: Part) => unknown,
): (Part & { label: string })[] {
  const strata = all.filter((stratum) => [read(stratum)].flat().some(Boolean));
  const numbers = strata.map((stratum) => JSON.stringify(read(stratum)));
  const labelBy = (names: string[], { attributes }: Part): string =>
    stratumName({ attributes: Object.fromEntries(names.map((name) => [name, attributes[name]])) });
  const suffices = (names: string[]): boolean => {
    const numbersByLabel = new Map(strata.map((stratum, s) => [labelBy(names, stratum), numbers[s]]));
    return strata.every((stratum, s) => numbersByLabel.get(labelBy(names, stratum)) === numbers[s]);
  };
  let needed = Object.keys(strata[0]?.attributes ?? {});
  for (const name of needed) {
    const others = needed.filter((other) => other !== name);
    if (suffices(others)) needed = others;
  }
  const labelled = strata.map((stratum) => ({ ...stratum, label: labelBy(needed, stratum) }));
  const distinct = [...new Map(labelled.map((stratum) => [stratum.label, stratum])).values()];
  return distinct.map((one) => ({
    ...one,
    label: one.label || (strata.length > 1 ? "every group" : stratumName(one)),
  }));
}

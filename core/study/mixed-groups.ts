// Warns when the data of several populations were pooled into one study.

import type { Warning } from "../result/result.ts";
import { msg } from "../text/message.ts";
import { formatFew, formatList, quote } from "../text/wording.ts";

/** The usual names of the columns that tell populations apart. Sexes, ages and traps do not. */
export const POPULATION_COLUMNS = {
  species:
    "species, sp, spp, spe, spec, esp, taxon, common name, scientific name, especie, especies, espece, art, artname, soort",
  site:
    "site, location, locality, area, study area, study site, plot, grid, colony, population, pop, stream, river, creek, lake, pond, wetland, " +
    "waterbody, reach, island, cave, sitio, localidad, localidade, local, parcela, poblacion, populacao, localite, lieu, lieu dit, standort, gebiet, fundort, " +
    "gewasser, flache, locatie, gebied",
  release:
    "release, release round, round, batch, experiment, replicate, trial, liberacion, liberacao, soltura, lacher, freilassung",
} as const;

export type PopulationKind = keyof typeof POPULATION_COLUMNS;

/** Each name in some lists with commas, without its spaces, and the key of its list. */
export function indexNames<Key extends string>(lists: Record<Key, string>): Map<string, Key> {
  return new Map(
    Object.entries<string>(lists).flatMap(([key, names]) =>
      names.split(",").map((name) => [name.replaceAll(" ", ""), key as Key] as const),
    ),
  );
}

const kinds = indexNames(POPULATION_COLUMNS);

/** Words that may stand before or after such a name without changing what it is, as in "code_esp" or "species corrected". */
const QUALIFIERS =
  "id|no|nr|num|number|code|cod|codigo|name|nom|nome|nombre|naam|abbr|abbrev|alpha|latin|cor|corr|corrected|final";
const BESIDE_NAME = new RegExp(
  `^(capture|trapping|sampling|fish|bird|${QUALIFIERS})(?![a-z])|(?<![a-z])(${QUALIFIERS})$`,
  "g",
);
const JOINED_TO_NAME = /^(capture|trapping|sampling|fish|bird)|(id|no|nr|num|number|code|name)$/g;

export function populationKindOf(name: string): PopulationKind | undefined {
  const words = name
    .slice(0, 100)
    .replace(/[([].*/s, "")
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .trim();
  const keyOf = (text: string): string => text.replace(/[^a-z]/g, "");
  return (
    kinds.get(keyOf(words)) ??
    kinds.get(keyOf(words).replace(JOINED_TO_NAME, "")) ??
    kinds.get(keyOf(words.replace(BESIDE_NAME, "")))
  );
}

export interface PooledColumn {
  name: string;
  values: readonly string[];
  /** Whether many animals were caught under several of its values, as they are at the traps of one site. */
  crossed?: boolean;
}

const MAX_CROSSED = 100;

/** One warning or none. `columns` are those that tell populations apart, and were not used to split the data. */
export function mixedGroups(columns: readonly PooledColumn[], by: readonly string[] = []): Warning[] {
  // Animals that move among so many places show them to be positions within one site.
  const mixed = columns.filter(
    ({ values, crossed }) => values.length > 1 && !(crossed && values.length > MAX_CROSSED),
  );
  if (mixed.length === 0) return [];
  const separate = mixed.filter(({ crossed }) => !crossed);
  const pooled = mixed.map(
    ({ name, values }) => `${values.length} values of ${quote(name)} (${formatFew(values)})`,
  );
  const suggested = [...by, ...(separate.length > 0 ? separate : mixed).map(({ name }) => name)];
  const moves = mixed
    .filter(({ crossed }) => crossed)
    .map(
      ({ name }) =>
        ` Many tags appear under several values of ${quote(name)}. Either the animals move between them, and may be one population, or the same tags were used in each.`,
    );
  const message = msg`The data hold ${formatList(pooled, "and")}, which were pooled as one population.${moves.join("")} [For a separate answer for each, set "by" to ${quote(suggested.join(","))}.]`;
  return [
    {
      code: "mixed-groups",
      ...message,
      suggestion: { options: { by: suggested }, confident: separate.length > 0 },
    },
  ];
}

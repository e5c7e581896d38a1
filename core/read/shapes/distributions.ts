import { LIMITS } from "../../limits.ts";
import { type MessageText, msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { readRows } from "../table/bad-rows.ts";
import { Groups } from "../table/groups.ts";
import { normaliseName } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import type { TableGroups } from "./parsed-table.ts";

const YEAR_AFTER_RINGING = /^(age|years?(after|since)(ringing|banding|marking))/;

interface Distribution {
  name: "frequencies" | "recoveries";
  /** The column that runs 1, 2, 3, …, and the column of counts. */
  classAt: number;
  countAt: number;
  /** A column that repeats the number of samples, or −1. */
  samplesAt?: number;
}

/** A table of how many animals were caught once, twice, …, or of rings recovered by year after ringing. */
export function distributionIn(table: InputTable): Distribution | undefined {
  if (table.named("animal").some((column) => !/^(animals?|individuals?)$/i.test(table.names[column])))
    return undefined;
  const [recoveries] = table.named("recoveries");
  const age = table.names.findIndex(
    (name) => YEAR_AFTER_RINGING.test(normaliseName(name)) || normaliseName(name) === "year",
  );
  if (recoveries !== undefined && age >= 0) return { name: "recoveries", classAt: age, countAt: recoveries };
  const classAt = table.names.findIndex(
    (name, i) =>
      table.meanings[i] === "timesCaught" || /^(n|number(of)?)?captures$/.test(normaliseName(name)),
  );
  const [countAt] = table.named("count", "n");
  const samplesAt = table.names.findIndex((name) =>
    /^(n|number(of)?)?(samples|occasions)$/.test(normaliseName(name)),
  );
  const alone = table.names.filter(Boolean).length === (samplesAt < 0 ? 2 : 3);
  return classAt >= 0 && countAt !== undefined && alone
    ? { name: "frequencies", classAt, countAt, samplesAt }
    : undefined;
}

/** A class that has no row has no animals. */
export function readDistribution(
  table: InputTable,
  { name, classAt, countAt, samplesAt = -1 }: Distribution,
): TableGroups {
  table.roles[classAt] = name === "frequencies" ? "timesCaught" : "time";
  table.roles[countAt] = name === "frequencies" ? "count" : "recoveries";
  if (samplesAt >= 0) table.roles[samplesAt] = "effort";
  let samples: number | undefined;
  const groups = new Groups(table, (): number[] => []);
  readRows(
    table,
    (cells, line) => {
      const counts = groups.of(cells, line);
      if (!counts) return;
      const badCell = (column: number, rule: MessageText): Error =>
        table.badCell(line, column, cells[column], rule);
      const place = table.countAt(cells, line, classAt);
      if (place < 1 || place > LIMITS.samples)
        throw badCell(classAt, `that column must count from 1, up to at most ${formatCount(LIMITS.samples)}`);
      if (counts[place - 1] !== undefined && !table.roles.includes("group"))
        throw badCell(
          classAt,
          msg`an earlier row has the same. Give each one row, or set "by" or "groupColumn"`,
        );
      if (samplesAt >= 0 && cells[samplesAt]) {
        const stated = table.countAt(cells, line, samplesAt);
        if (stated !== (samples ?? stated))
          throw badCell(samplesAt, "every row must give the same number of samples");
        samples = stated;
      }
      counts[place - 1] = (counts[place - 1] ?? 0) + table.countAt(cells, line, countAt);
    },
    false,
  );
  return groups.finish((counts) => ({
    table: { [name]: Array.from(counts, (count) => count ?? 0), ...(samples !== undefined && { samples }) },
  }));
}

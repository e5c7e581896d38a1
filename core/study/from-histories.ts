import { invalidInput, type RecaptureError } from "../errors.ts";
import { validate } from "../input/validate.ts";
import { oneTo } from "../numerics/sums.ts";
import { pluralize, quote, truncate } from "../text/wording.ts";
import { JsonAttributeColumns, type ListEntries } from "./json-attributes.ts";
import { checkSampleLimit } from "./schedule.ts";
import { historyRow } from "./schema.ts";
import { STATE_LETTERS, StateIndex } from "./states.ts";
import { type Study, StudyBuilder } from "./study.ts";

const ZERO = 48;
const ONE = 49;
const FIELD = "study.histories";

function badHistory(history: string, row: number, fault: string): RecaptureError {
  const place = { field: FIELD, sample: row + 1, value: truncate(history) };
  return invalidInput(`History ${row + 1}, ${quote(history)}, ${fault}`, place);
}

function addCaptures(
  builder: StudyBuilder,
  history: string,
  row: number,
  stateOf: (letter: string) => number,
): void {
  for (let i = 0; i < history.length; i++) {
    const code = history.charCodeAt(i);
    if (code === ZERO) continue;
    if (code === ONE) builder.capture(i);
    else if (STATE_LETTERS.includes(history[i])) builder.capture(i, stateOf(history[i]));
    else {
      const fault = `has ${quote(history[i])} at sample ${i + 1}. Write 1 for caught and 0 for not, or a capital letter for caught in that state.`;
      throw badHistory(history, row, fault);
    }
  }
}

/** `selected` are the indices of the rows to use, if not all. */
export function studyFromHistories(
  rows: readonly unknown[],
  selected?: readonly number[],
  stateNames: Record<string, string> = {},
): Study {
  const length = selected?.length ?? rows.length;
  const [attributes, states] = [new JsonAttributeColumns("History", length), new StateIndex()];
  let deaths: Uint16Array | undefined;
  const builder = new StudyBuilder(length);
  const stateOf = (letter: string): number => states.indexOf(stateNames[letter] ?? letter);
  let samples = 0;
  const entriesOf: ListEntries = (listed) => (listed === samples ? [...Array(samples).keys()] : samples);
  for (let at = 0; at < length; at++) {
    const row = selected ? selected[at] : at;
    const entry = rows[row];
    const details =
      typeof entry === "string" ? undefined : validate(historyRow, entry, ["study", "histories", row]);
    const history = details ? details.history : (entry as string);

    if (at === 0) {
      samples = history.length;
      checkSampleLimit(samples, { field: FIELD });
    } else if (history.length !== samples) {
      const fault = `covers ${pluralize(history.length, "sample")}, but the first covers ${samples}. Were its leading zeros lost?`;
      throw badHistory(history, row, fault);
    }
    addCaptures(builder, history, row, stateOf);
    if (details?.attributes) attributes.add(at, details.attributes, row + 1, entriesOf);
    if (details?.foundDeadAfter) {
      if (details.foundDeadAfter > samples || /[^0]/.test(history.slice(details.foundDeadAfter)))
        throw badHistory(
          history,
          row,
          `has "foundDeadAfter" ${details.foundDeadAfter}. It must be a sample from its last capture to the end of the study.`,
        );
      deaths ??= new Uint16Array(length);
      deaths[at] = details.foundDeadAfter;
    }
    if (builder.endRow(details?.count, details?.removed, at) === 0 && details?.count !== 0) {
      throw badHistory(history, row, "has no capture. Leave out animals that were never caught.");
    }
  }
  const columns = attributes.builders.flatMap((column) => column.build() ?? []);
  const numbers = new Uint32Array(columns.length > 0 ? length : 0).map((_, at) => (selected?.[at] ?? at) + 1);
  return builder.build(
    { times: oneTo(samples) },
    { attributes: columns, sources: { unit: "history", numbers }, stateNames: states.names, deaths },
  );
}

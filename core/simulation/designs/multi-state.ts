// The same numbers are newly marked in each state at every sample but the last. Each animal then survives, moves and
// is caught, in that order.

import * as z from "zod";
import { invalidInput, tooLarge } from "../../errors.ts";
import { field, listOf, wholeCount } from "../../input/fields.ts";
import { strictObject } from "../../input/validate.ts";
import { oneTo, sum } from "../../numerics/sums.ts";
import { STATE_LETTERS } from "../../study/states.ts";
import { StudyBuilder } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { withoutAges } from "./ageless-truth.ts";
import { broadcast, occasions, oneOrList, probabilities, probabilityValue } from "./parameters.ts";
import type { Simulator, Truth } from "./simulator.ts";

export const multiStateSchema = strictObject({
  design: z.literal("multi-state"),
  marked: oneOrList(
    wholeCount,
    "a whole number",
    "Marked",
    "The animals newly marked at each sample, in each state.",
  ),
  occasions: occasions("The number of samples.", 3),
  survivalRate: probabilities("Survival rate", "The chance of surviving to the next sample, in each state."),
  captureProbability: probabilities("Capture probability", "The chance of being caught, in each state."),
  transitions: field(
    listOf(listOf(probabilityValue, "a list of chances"), "a list of 2 to 26 rows, one for each state")
      .min(2)
      .max(STATE_LETTERS.length),
    "rows",
    "Transitions",
    "A row for each state: the chances that a survivor is next in each state. A row adds up to 1.",
    { "x-entry": "State" },
  ),
});

/** Animals times samples. Each animal is followed by itself, and this many steps take about 20 MB. */
const MAX_STEPS = 2_000_000;
/** Allows for chances that were rounded to two places, such as three of 0.33. */
const ROW_TOLERANCE = 0.011;

function validateTransitions(rows: number[][]): number[][] {
  return rows.map((row, a) => {
    const total = sum(row);
    if (row.length === rows.length && Math.abs(total - 1) <= ROW_TOLERANCE)
      return row.map((chance) => chance / total);
    const message = msg`Row ${a + 1} of "scenario.transitions" must have ${rows.length} chances, one for each state, that add up to 1.`;
    throw invalidInput(message, { field: "scenario.transitions", sample: a + 1 });
  });
}

export function multiStateSimulator(scenario: z.output<typeof multiStateSchema>): Simulator {
  const { occasions: k } = scenario;
  const psi = validateTransitions(scenario.transitions);
  const stateNames = [...STATE_LETTERS.slice(0, psi.length)];
  const [marked, S, p] = (["marked", "survivalRate", "captureProbability"] as const).map((name) =>
    broadcast(scenario[name], psi.length, `scenario.${name}`, "state"),
  );
  const steps = (sum(marked) * k * (k - 1)) / 2;
  if (steps > MAX_STEPS || steps === 0) {
    const place = { field: "scenario.marked" };
    if (steps === 0)
      throw invalidInput(msg`"scenario.marked" is 0 in every state. Mark some animals.`, place);
    throw tooLarge(
      `This would follow animals over ${formatCount(steps)} intervals in all, and the limit is ${formatCount(MAX_STEPS)}. Mark fewer, or take fewer samples.`,
      place,
    );
  }

  // A rate has one true value for the whole study only if it is the same in every state.
  const shared = (rates: number[]): number =>
    rates.every((rate) => rate === rates[0]) ? rates[0] : Number.NaN;
  const throughout = (rates: number[]): number[] => oneTo(k).map(() => shared(rates));
  const byState = <Value>(value: (a: number) => Value): Record<string, Value> =>
    Object.fromEntries(stateNames.map((name, a) => [name, value(a)]));
  const known: Truth = {
    study: withoutAges({ survivalRate: shared(S), captureProbability: shared(p) }),
    samples: { survival: throughout(S), survivalRate: throughout(S), captureProbability: throughout(p) },
    stratum: ({ state }) => byState((a) => ({ survivalRate: S[a], captureProbability: p[a] }))[state],
    transitions: byState((a) => byState((b) => psi[a][b])),
  };

  return {
    samples: k,
    histories: true,
    layouts: [],
    size: { microseconds: 10 + 0.1 * steps, captures: steps, caught: sum(marked), states: psi.length },
    draw(random) {
      function move(from: number): number {
        let to = 0;
        for (let u = random() - psi[from][0]; u >= 0 && to < psi.length - 1; u -= psi[from][to]) to++;
        return to;
      }
      const builder = new StudyBuilder();
      for (let first = 0; first < k - 1; first++) {
        marked.forEach((count, origin) => {
          for (let animal = 0; animal < count; animal++) {
            builder.capture(first, origin);
            for (let i = first + 1, state = origin; i < k && random() < S[state]; i++) {
              state = move(state);
              if (random() < p[state]) builder.capture(i, state);
            }
            builder.endRow();
          }
        });
      }
      return { study: builder.build({ times: oneTo(k) }, { stateNames }), truth: () => known };
    },
  };
}

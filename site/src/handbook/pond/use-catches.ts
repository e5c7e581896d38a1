import type { Result } from "@recapture/core/result/result";
import { useRef, useState } from "preact/hooks";
import type { ApiOutcome } from "../../api/request.ts";
import { runQuery } from "../../api/run-query.ts";
import { type Catch, type Effort, METHOD } from "./mixing.ts";

/** The most catches that the plot has room for. */
const MAX_CATCHES = 60;

interface Catches {
  /** The catches from a mixed pond, oldest first. */
  fair: Catch[];
  latest?: Catch;
  busy?: boolean;
  failure?: string;
}

export interface CatchesState extends Catches {
  /** Finds what these numbers of recaptures give. Those of a pond that was not mixed stay out of `fair`. */
  add(effort: Effort, recaptures: number[], isFair: boolean): Promise<void>;
  /** Forgets every catch, and any that is on its way. */
  clear(): void;
}

export function useCatches(initial: Catch[]): CatchesState {
  const [catches, setCatches] = useState<Catches>({ fair: initial, latest: initial.at(-1) });
  // Estimates are made one after another, so that they come in order and share one Web Worker.
  const queue = useRef({ tail: Promise.resolve(), waiting: 0 });

  async function add(effort: Effort, recaptures: number[], isFair: boolean): Promise<void> {
    const current = queue.current;
    current.waiting++;
    setCatches(({ fair }) => ({ fair, busy: true }));
    current.tail = current.tail.then(async () => {
      const outcomes = new Map<number, ApiOutcome<Result>>();
      for (const recaptured of new Set(recaptures))
        outcomes.set(
          recaptured,
          await runQuery(METHOD, { input: { ...effort, recaptured } }, "device-first"),
        );
      if (queue.current !== current) return;
      const busy = --current.waiting > 0;
      const failure = [...outcomes.values()].find((outcome) => outcome.failure)?.failure?.detail;
      const made = recaptures.flatMap((recaptured) => {
        const population = outcomes.get(recaptured)?.answer?.estimates.population;
        return population && !failure ? { recaptured, population } : [];
      });
      setCatches(({ fair }) => ({
        fair: isFair ? [...fair, ...made].slice(-MAX_CATCHES) : fair,
        latest: made.at(-1),
        busy,
        failure,
      }));
    });
    await current.tail;
  }

  function clear(): void {
    queue.current = { tail: Promise.resolve(), waiting: 0 };
    setCatches({ fair: [] });
  }

  return { ...catches, add, clear };
}

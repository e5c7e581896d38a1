import { useEffect, useRef, useState } from "preact/hooks";
import { deviceRunner, type Runner } from "./runner.ts";

/** `show` puts what the work has so far on the page. */
export type Task<State> = (runner: Runner, show: (state: State) => void) => Promise<State>;

export interface Job<State> {
  state: State;
  running: boolean;
  cancelled: boolean;
  start(task: Task<State>): void;
  /** The task ends, and what it has is kept. */
  cancel(): void;
}

/** One long piece of work at a time. A task that has been replaced can no longer change the page. */
export function useJob<State>(initial: State): Job<State> {
  const [job, setJob] = useState({ state: initial, running: false });
  const current = useRef<AbortController>();
  const cancel = (): void => current.current?.abort();
  useEffect(() => cancel, []);

  async function start(task: Task<State>): Promise<void> {
    cancel();
    const own = new AbortController();
    current.current = own;
    const update = (change: Partial<typeof job>): void => {
      if (current.current === own) setJob((last) => ({ ...last, ...change }));
    };
    update({ running: true });
    update({ state: await task(deviceRunner(own.signal), (state) => update({ state })), running: false });
  }
  return { ...job, cancelled: current.current?.signal.aborted ?? false, start, cancel };
}

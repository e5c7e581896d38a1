import { workForecast } from "./work.ts";

/** Told how much of some work is done. `done` need not be a whole number. */
export type OnProgress = (done: number, total: number) => void;

/** The fractional parts of its multiples are spread evenly, however many are taken. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Maps items that may each take a while. An item may report its own progress, which counts within its share.
 * They are taken in a scattered order, from the first, so that those which are done give a fair forecast of the rest.
 */
export function mapWithProgress<Item, Output>(
  items: readonly Item[],
  onProgress: OnProgress | undefined,
  run: (item: Item, index: number, onPart?: OnProgress) => Output,
): Output[] {
  const order = [...items.keys()].sort((a, b) => ((a * GOLDEN_RATIO) % 1) - ((b * GOLDEN_RATIO) % 1));
  const outputs = new Array<Output>(items.length);
  const checkForecast = workForecast(items.length);
  for (const [done, i] of order.entries()) {
    outputs[i] = run(
      items[i],
      i,
      onProgress && ((part, total) => onProgress(done + part / total, items.length)),
    );
    onProgress?.(done + 1, items.length);
    checkForecast();
  }
  return outputs;
}

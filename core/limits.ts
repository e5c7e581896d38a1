import { type Place, type RecaptureError, tooLarge } from "./errors.ts";

/** How many times a Worker's memory the command is taken to have. */
export const COMMAND_ROOM = 20;

let room = 1;

/** For the command's entry point alone. It holds for the whole process, as memory does. */
export function raiseMemoryLimits(): void {
  room = COMMAND_ROOM;
}

/** The limit in force, for one that exists only to fit a Worker's memory. */
export function memoryLimit(inWorker: number): number {
  return inWorker * room;
}

/** The refusal for such a limit. */
export function pastMemory(message: string, place?: Place): RecaptureError {
  const wayOut = room === 1 ? ` The recapture command reads ${COMMAND_ROOM} times as much.` : "";
  return tooLarge(message + wayOut, place);
}

/** The values in a JSON body sent to a Worker. An object or a list counts as two. */
export const JSON_VALUES = 1_200_000;

/** The most that any input may hold. Each is checked before the work that it bounds. */
export const LIMITS = {
  get bodyBytes(): number {
    return memoryLimit(20 * 2 ** 20);
  },
  get rows(): number {
    return memoryLimit(500_000);
  },
  samples: 1_000,
  count: 1_000_000_000,
} as const;

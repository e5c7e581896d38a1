// A Worker's 128 MB are shared by all the requests that one instance is serving. They calculate one at a time,
// but they receive their bodies and send their answers at the same time, so those must be kept within a total.

import { WORKER_LIMITS } from "@recapture/core/limits";

/** The largest body leaves room for no other while it is read: test/bench/isolate.ts measures it. */
const CAPACITY_BYTES = WORKER_LIMITS.bodyBytes;

/** A log of about 25,000 rows. Bodies up to this size have a queue of their own, and never wait for a large one. */
export const ORDINARY_BODY_BYTES = 512 * 1024;

/** Judgements. A caller waits about as long as a browser's user would, and the largest file may arrive at 1 Mbit/s. */
export const MAX_WAIT_SECONDS = 30;
export const MAX_TRANSFER_SECONDS = 180;

/** The runtime ties a promise to the request that made it, so a request looks for room and is not woken by another. */
const POLL_MILLISECONDS = 25;

/** An ordinary body waits this often, a second in all, for large answers that are being taken promptly. */
const BRIEF_POLLS = 40;

/** Longer than the longest calculation, during which no request can renew its room. */
export const LEASE_SECONDS = 20;

const after = (seconds: number): number => Date.now() + 1000 * seconds;

/** The runtime may stop a request whose caller has left, and its timers with it. Its room then lapses. */
class Reservation {
  readonly bytes: number;
  expires = after(LEASE_SECONDS);
  waiting = false;
  readonly #list: Set<Reservation>;
  readonly #renewal: ReturnType<typeof setInterval>;
  #deadline?: ReturnType<typeof setTimeout>;

  constructor(list: Set<Reservation>, bytes: number) {
    this.bytes = bytes;
    this.#list = list.add(this);
    this.#renewal = setInterval(() => {
      this.expires = after(LEASE_SECONDS);
      list.add(this);
    }, 1000);
  }

  /** Gives up the room if it is still held when a transfer should have ended. */
  limitTransfer(onLate: () => void): void {
    this.#deadline = setTimeout(() => {
      this.release();
      onLate();
    }, 1000 * MAX_TRANSFER_SECONDS);
  }

  release(): void {
    clearInterval(this.#renewal);
    if (this.#deadline !== undefined) clearTimeout(this.#deadline);
    this.#list.delete(this);
  }
}

/** The bytes of all the reservations, or of those before `own`. */
function bytesIn(reservations: Set<Reservation>, own?: Reservation): number {
  let bytes = 0;
  for (const each of reservations) {
    if (each === own) break;
    if (each.expires < Date.now()) reservations.delete(each);
    else bytes += each.bytes;
  }
  return bytes;
}

interface Queue {
  /** In order of arrival, whether they have been admitted or are waiting. */
  bodies: Set<Reservation>;
  room(): number;
  /** A request holds the start of its body while it waits, so only so many may. */
  maxWaiting: number;
}

const answers = new Set<Reservation>();
const large: Queue = { bodies: new Set(), room: () => CAPACITY_BYTES - bytesIn(answers), maxWaiting: 8 };
/** Twice the room that the large bodies with no declared length can take here while they wait. */
const ordinary: Queue = { bodies: new Set(), room: () => 16 * ORDINARY_BODY_BYTES, maxWaiting: 32 };

export class NoRoom extends Error {}

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));

async function waitUntil(isReady: () => boolean): Promise<void> {
  const deadline = after(MAX_WAIT_SECONDS);
  while (!isReady()) {
    if (Date.now() >= deadline) throw new NoRoom();
    await pause();
  }
}

/** One request's share of the memory. Each step throws NoRoom if the others leave it none. */
export class MemorySlot {
  #room?: Reservation;
  #buffer?: ArrayBuffer;

  /**
   * A buffer for a body, once it fits beside all that came before it, so that small ones cannot starve a large one.
   * It begins with `opening`, and takes the place of any earlier buffer.
   */
  async reserveBody(bytes: number, opening: Uint8Array): Promise<Uint8Array> {
    const { bodies, room, maxWaiting } = bytes > ORDINARY_BODY_BYTES ? large : ordinary;
    // A workbook of a megabyte or two can take as much memory as the largest text, so that must not lie beside it.
    const own = new Reservation(
      bodies,
      bytes > ORDINARY_BODY_BYTES ? Math.max(bytes, Math.min(3 * bytes, CAPACITY_BYTES / 4)) : bytes,
    );
    const fits = (): boolean => bytesIn(bodies, own) + own.bytes <= room();
    try {
      if (!fits() && [...bodies].filter(({ waiting }) => waiting).length >= maxWaiting) throw new NoRoom();
      own.waiting = !fits();
      await waitUntil(fits);
      own.waiting = false;
    } catch (error) {
      own.release();
      throw error;
    }
    // A buffer that can shrink has pages of its own, and leaves no hole among other memory when it goes.
    const buffer = new Uint8Array(new ArrayBuffer(bytes, { maxByteLength: bytes }), 0, bytes);
    buffer.set(opening);
    this.releaseBody();
    [this.#room, this.#buffer] = [own, buffer.buffer];
    return buffer;
  }

  /** A body may have a large answer, so its calculation waits while other answers take much of the room. */
  async awaitTurn(): Promise<void> {
    const isClear = (): boolean => !this.#room || bytesIn(answers) <= CAPACITY_BYTES / 4;
    if ((this.#room?.bytes ?? 0) > ORDINARY_BODY_BYTES) await waitUntil(isClear);
    for (let polls = 0; polls < BRIEF_POLLS && !isClear(); polls++) await pause();
  }

  /** The memory is given back at once. The collector might leave it until after the next body had arrived. */
  releaseBody(): void {
    this.#buffer?.resize(0);
    this.#room?.release();
    [this.#room, this.#buffer] = [undefined, undefined];
  }
}

/** Room for a large answer until it is released. `onLate` must let go of one that the caller has not taken in time. */
export function reserveAnswer(bytes: number, onLate: () => void): { release(): void } {
  const others = bytesIn(answers);
  if (others > 0 && others + bytes > CAPACITY_BYTES) throw new NoRoom();
  const room = new Reservation(answers, bytes);
  room.limitTransfer(onLate);
  return room;
}

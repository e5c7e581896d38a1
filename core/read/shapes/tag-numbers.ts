const SLOT_BITS = 19;

/** FNV-1a, whose high bits are spread by Fibonacci hashing. */
function slotOf(tag: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < tag.length; i++) hash = Math.imul(hash ^ tag.charCodeAt(i), 16_777_619);
  return Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/**
 * Numbers a log's animals from 0. A Map of so many strings outgrows the processor's cache, and slows with
 * size, so it holds only the tags whose slot in a flat table is taken.
 */
export class TagNumbers {
  /** By animal. Undefined for one with no tag. */
  readonly tags: (string | undefined)[] = [];
  /** An animal's number plus 1, or 0 when free. */
  readonly #slots = new Uint32Array(2 ** SLOT_BITS);
  readonly #displaced = new Map<string, number>();

  get(tag: string): number | undefined {
    const animal = this.#slots[slotOf(tag)] - 1;
    if (animal < 0) return undefined;
    return this.tags[animal] === tag ? animal : this.#displaced.get(tag);
  }

  add(tag: string | undefined): number {
    const animal = this.tags.push(tag) - 1;
    if (tag === undefined) return animal;
    const slot = slotOf(tag);
    if (this.#slots[slot] === 0) this.#slots[slot] = animal + 1;
    else this.#displaced.set(tag, animal);
    return animal;
  }
}

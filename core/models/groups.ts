/** Sorts items into groups that agree in every list of values given so far. They are numbered as they first appear. */
export class Groups {
  readonly groupOf: Int32Array;
  size: number;

  constructor(items: number) {
    this.groupOf = new Int32Array(items);
    this.size = Math.min(1, items);
  }

  /** `placeOf` says where in `values` an item's value is. */
  refine(values: ArrayLike<number>, placeOf: (item: number) => number = (item) => item): void {
    const { groupOf } = this;
    const known = new Map<number, number>();
    const codes = Int32Array.from(
      values,
      (value) => known.get(value) ?? known.set(value, known.size).size - 1,
    );
    // A table of every pair is quicker and smaller than a map, unless few of the pairs occur.
    const pairs = this.size * known.size;
    const table = pairs <= 4 * groupOf.length ? new Int32Array(pairs) : undefined;
    const sparse = new Map<number, number>();
    let size = 0;
    for (let item = 0; item < groupOf.length; item++) {
      const pair = groupOf[item] * known.size + codes[placeOf(item)];
      if (table) table[pair] ||= ++size;
      else if (!sparse.has(pair)) sparse.set(pair, ++size);
      groupOf[item] = (table ? table[pair] : (sparse.get(pair) as number)) - 1;
    }
    this.size = size;
  }

  /** The first item of each group. */
  examples(): Int32Array {
    const examples = new Int32Array(this.size);
    for (let item = this.groupOf.length - 1; item >= 0; item--) examples[this.groupOf[item]] = item;
    return examples;
  }
}

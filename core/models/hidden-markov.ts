// The scaled forward-backward pass over a hidden Markov model (Rabiner 1989).
// The chance of a history is δ D₀ Γ₁ D₁ … Γₜ Dₜ 1: δ is the initial distribution, Γ a matrix of transitions, and
// D the diagonal matrix of the chances of what was observed in each state.
import type { PathTree } from "./path-tree.ts";

/** Values, and beside them the derivatives of a log-likelihood with respect to them. */
export interface DifferentiatedValues {
  value: Float64Array;
  gradient: Float64Array;
}

export function differentiatedValues(length: number): DifferentiatedValues {
  return { value: new Float64Array(length), gradient: new Float64Array(length) };
}

/**
 * A family fills the tables once for all the histories that share them. A history is then a path, [initial,
 * observation, transition, observation, …], each entry the number of a vector or a matrix in its table. The paths come
 * as a tree, so histories that begin alike share the work of their first steps.
 */
export class HiddenMarkov {
  /** Vectors of `states` entries. */
  readonly initial: DifferentiatedValues;
  /** Matrices, row after row: from, then to. */
  readonly transition: DifferentiatedValues;
  /** Vectors of `states` entries. */
  readonly observation: DifferentiatedValues;
  readonly #states: number;

  /** `sizes` are the numbers of vectors and matrices in the tables. */
  constructor(states: number, sizes: Record<"initial" | "transition" | "observation", number>) {
    this.#states = states;
    this.initial = differentiatedValues(sizes.initial * states);
    this.transition = differentiatedValues(sizes.transition * states * states);
    this.observation = differentiatedValues(sizes.observation * states);
  }

  /** For each node: the distribution of the state; and, if it is an observation, its chance given those before it. */
  #passForward({ parent, entry, depth }: PathTree): Record<"forward" | "scales", Float64Array> {
    const S = this.#states;
    const [forward, scales] = [new Float64Array(entry.length * S), new Float64Array(entry.length)];
    const transition = this.transition.value;
    const observation = this.observation.value;
    for (let node = 0; node < entry.length; node++) {
      const here = node * S;
      const before = parent[node] * S;
      const at = entry[node] * S;
      let scale = 1;
      if (depth[node] % 2 === 1) {
        scale = 0;
        for (let s = 0; s < S; s++) scale += forward[before + s] * observation[at + s];
        if (!(scale > 0)) scale = 0;
        const factor = scale > 0 ? 1 / scale : 0;
        for (let s = 0; s < S; s++) forward[here + s] = forward[before + s] * observation[at + s] * factor;
      } else if (before < 0) {
        for (let s = 0; s < S; s++) forward[here + s] = this.initial.value[at + s];
      } else {
        for (let to = 0; to < S; to++) {
          let chance = 0;
          for (let from = 0; from < S; from++)
            chance += forward[before + from] * transition[(at + from) * S + to];
          forward[here + to] = chance;
        }
      }
      scales[node] = scale;
    }
    return { forward, scales };
  }

  /** The logarithm of each history's chance. */
  logChances(tree: PathTree): number[] {
    const { parent, ends } = tree;
    const logs = this.#passForward(tree).scales;
    for (let node = 0; node < parent.length; node++)
      logs[node] =
        (logs[node] === 1 ? 0 : Math.log(logs[node])) + (parent[node] < 0 ? 0 : logs[parent[node]]);
    return ends.map((node) => logs[node]);
  }

  /** Adds the derivatives of Σ count × log chance to the tables' gradients. An impossible history adds nothing. */
  addGradient(tree: PathTree, counts: readonly number[]): void {
    const { forward, scales } = this.#passForward(tree);
    const S = this.#states;
    const { parent, entry, depth, ends } = tree;
    const { initial, transition, observation } = this;
    // The derivatives with respect to `forward`.
    const backward = new Float64Array(forward.length);
    for (let h = 0; h < ends.length; h++) for (let s = 0; s < S; s++) backward[ends[h] * S + s] += counts[h];
    for (let node = entry.length - 1; node >= 0; node--) {
      const here = node * S;
      const before = parent[node] * S;
      const at = entry[node] * S;
      if (depth[node] % 2 === 1) {
        const factor = scales[node] > 0 ? 1 / scales[node] : 0;
        for (let s = 0; s < S; s++) {
          const weight = backward[here + s] * factor;
          observation.gradient[at + s] += weight * forward[before + s];
          backward[before + s] += weight * observation.value[at + s];
        }
      } else if (before < 0) {
        for (let s = 0; s < S; s++) initial.gradient[at + s] += backward[here + s];
      } else {
        for (let from = 0; from < S; from++) {
          let total = 0;
          for (let to = 0, move = (at + from) * S; to < S; to++, move++) {
            transition.gradient[move] += forward[before + from] * backward[here + to];
            total += transition.value[move] * backward[here + to];
          }
          backward[before + from] += total;
        }
      }
    }
  }
}

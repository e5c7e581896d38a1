import { expect, test } from "vitest";
import { jacobian } from "../numerics/estimable.ts";
import { gaussHermite } from "../numerics/gauss-hermite.ts";
import { seededRandom } from "../numerics/random.ts";
import { sum } from "../numerics/sums.ts";
import { HiddenMarkov } from "./hidden-markov.ts";
import { pathTree } from "./path-tree.ts";

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const differences = (f, x) =>
  jacobian(
    (at) => [f(at)],
    x,
    x.map(() => 1),
  )[0];

test("gives the Cormack-Jolly-Seber chance of 1010, and does not underflow on a long history", () => {
  const [phi, p] = [0.8, 0.3];
  const chain = new HiddenMarkov(2, { initial: 1, transition: 1, observation: 3 });
  chain.initial.value.set([1, 0]);
  chain.transition.value.set([phi, 1 - phi, 0, 1]);
  // Missed, caught, and the first capture, which is taken as given.
  chain.observation.value.set([1 - p, 1, p, 0, 1, 1]);
  const [short, long] = chain.logChances(
    pathTree([
      [0, 2, 0, 0, 0, 1, 0, 0],
      [0, 2, ...Array(2000).fill([0, 1]).flat()],
    ]),
  );
  expect(short).toBeCloseTo(Math.log(phi * (1 - p) * phi * p * (1 - phi * p)), 12);
  expect(long).toBeCloseTo(2000 * Math.log(phi * p), 8);
});

test("its gradient is that of differences, for every table", () => {
  const random = seededRandom(1);
  const chain = new HiddenMarkov(3, { initial: 2, transition: 2, observation: 2 });
  const tables = [chain.initial, chain.transition, chain.observation];
  for (const { value } of tables) value.set(value.map(() => 0.1 + random()));
  // The second path is the start of the first, and the third branches from it.
  const paths = [
    [1, 0, 0, 1, 1, 1, 0, 0],
    [1, 0, 0, 1],
    [1, 0, 0, 0, 1, 1],
    [0, 1],
  ];
  const counts = [5, 2, 1, 3];
  chain.addGradient(pathTree(paths), counts);
  for (const { value, gradient } of tables) {
    const x = [...value];
    const logLikelihood = (at) => {
      value.set(at);
      return sum(paths.map((path, h) => counts[h] * chain.logChances(pathTree([path]))[0]));
    };
    expect([...gradient]).toEqual(near(differences(logLikelihood, x)));
    value.set(x);
  }
});

test("an impossible history has no chance, and leaves the gradient of those that begin like it", () => {
  const chain = new HiddenMarkov(1, { initial: 1, transition: 1, observation: 2 });
  chain.initial.value.set([1]);
  chain.transition.value.set([0.5]);
  chain.observation.value.set([1, 0]);
  const tree = pathTree([
    [0, 0, 0, 1, 0, 0],
    [0, 0, 0, 0],
  ]);
  expect(chain.logChances(tree)).toEqual([-Infinity, Math.log(0.5)]);
  chain.addGradient(tree, [7, 3]);
  expect([...chain.transition.gradient]).toEqual([3 / 0.5]);
});

test.each([5, 20, 61])("%d Gauss-Hermite nodes give the moments of the normal distribution", (n) => {
  const rule = gaussHermite(n);
  expect(rule).toHaveLength(n);
  const moments = [0, 1, 2, 4, 8].map((power) => sum(rule.map(({ node, weight }) => weight * node ** power)));
  expect(moments).toEqual(near([1, 0, 1, 3, 105]));
});

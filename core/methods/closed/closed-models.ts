// Models M₀, Mₜ and M_b of Otis et al. (1978), as one binomial term for each capture probability.
import { cumulativeBefore, sum } from "../../numerics/sums.ts";
import { firstCaptures } from "../../study/tallies.ts";
import type { Census } from "./census.ts";
import { type BinomialTerm, firstCaptureTerm } from "./profile.ts";

/** An animal that is not put back has no trials after that. */
function termsBySample({ caught, released, seen }: Census): BinomialTerm[] {
  const removed = cumulativeBefore(caught.map((n, i) => n - released[i]));
  return caught.map((captures, i) => ({ captures, misses: seen - removed[i] - captures, samples: 1 }));
}

export const MODEL_TERMS = {
  constant: (census: Census): BinomialTerm[] => [
    {
      captures: sum(census.caught),
      misses: sum(termsBySample(census).map(({ misses }) => misses)),
      samples: census.caught.length,
    },
  ],
  time: termsBySample,
  // Recaptures have a probability of their own, and so say nothing about the unseen.
  behaviour: (census: Census): BinomialTerm[] => [firstCaptureTerm(firstCaptures(census))],
};

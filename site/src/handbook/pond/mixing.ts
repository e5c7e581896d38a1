// The pond has a fixed place for each animal, numbered outwards from the middle. The marked animals start in
// the innermost places, and the net takes in the innermost places, so only mixing makes a catch fair.
import type { Random } from "@recapture/core/numerics/random";
import type { Estimate } from "@recapture/core/result/result";

export const ANIMALS = 200;
export const METHOD = "chapman";
export const REPEATS = 20;

export interface Effort {
  marked: number;
  caught: number;
}

export interface Catch {
  recaptured: number;
  population: Estimate;
}

/** Each animal's place, just after the marking. The first animals are the marked ones. */
export const RELEASED: readonly number[] = Array.from({ length: ANIMALS }, (_, animal) => animal);

export function mixed(random: Random): number[] {
  const places = [...RELEASED];
  for (let i = ANIMALS - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [places[i], places[j]] = [places[j], places[i]];
  }
  return places;
}

export function marksInNet(places: readonly number[], { marked, caught }: Effort): number {
  return places.slice(0, marked).filter((place) => place < caught).length;
}

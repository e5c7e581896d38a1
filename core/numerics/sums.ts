export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Σ term(i) for i from 0 to length − 1. */
export function sumOver(length: number, term: (i: number) => number): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += term(i);
  return total;
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

/** 1, 2, …, length. */
export function oneTo(length: number): number[] {
  return zeros(length).map((_, i) => i + 1);
}

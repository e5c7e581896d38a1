import { countWork } from "./work.ts";
export function sum(values: Iterable<number>): number {
  let total = 0;
  // An iterator that has met many kinds of list makes an object for each value.
  if (Array.isArray(values)) for (let i = 0; i < values.length; i++) total += values[i];
  else for (const value of values) total += value;
  return total;
}

/** Σ term(i) for i from 0 to length − 1. */
export function sumOver(length: number, term: (i: number) => number): number {
  countWork(0.02 * length);
  let total = 0;
  for (let i = 0; i < length; i++) total += term(i);
  return total;
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += a[j] * b[j];
  return total;
}

export function zeros(length: number): number[] {
  countWork(0.1 + 0.01 * length);
  return new Array<number>(length).fill(0);
}

/** 1, 2, …, length. */
export function oneTo(length: number): number[] {
  return zeros(length).map((_, i) => i + 1);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The middle entry of a list, or the mean of the middle two. It is the median if the list is sorted. */
export function middleOf(values: readonly number[]): number {
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

/** Multiply a bound by this, so that a value which equals it on paper does not exceed it through rounding. */
export const ROUNDING_ALLOWANCE = 1 + 1e-12;

/** For each entry, the sum of those before it. */
export function cumulativeBefore(values: readonly number[]): number[] {
  let total = 0;
  return values.map((value) => {
    total += value;
    return total - value;
  });
}

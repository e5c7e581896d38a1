/** Uniform numbers in [0, 1). */
export type Random = () => number;

/** MurmurHash3's finaliser: each input bit reaches each output bit. */
function mix(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/**
 * A stream that depends on `seed` and `stream` alone, both whole numbers below 2³². The generator is
 * Doty-Humphrey's SFC32, whose state takes a few multiplications to set: a simulation opens one
 * stream for each replicate. Stored seeds rely on this sequence, so it must never change.
 */
export function seededRandom(seed: number, stream = 0): Random {
  let a = mix(seed + 0x9e3779b9);
  let b = mix(stream + 0x7f4a7c15);
  let c = mix(a ^ Math.imul(b, 0x2545f491));
  let counter = 1;
  const next = (): number => {
    const word = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return (word >>> 0) / 2 ** 32;
  };
  for (let i = 0; i < 12; i++) next();
  return next;
}

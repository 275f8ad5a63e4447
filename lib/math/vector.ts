/** `count` zero vectors of one size. */
export function vectors(count: number, size: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(size));
}

/** `y += a x`. */
export function addScaled(y: Float64Array, a: number, x: Float64Array): void {
  if (a === 0) return;
  for (let i = 0, n = y.length; i < n; i++) y[i] += a * x[i];
}

/** The inner product of `a` with the entries of `b` from `offset` on. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>, offset: number = 0): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[offset + i];
  return total;
}

/** The largest magnitude; NaN if any entry is. */
export function maxNorm(x: Float64Array): number {
  let largest = 0;
  for (let i = 0, n = x.length; i < n; i++) {
    const size = Math.abs(x[i]);
    if (size > largest) largest = size;
    else if (size !== size) return NaN;
  }
  return largest;
}

/** `0, 1, .., count - 1`. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** The sum of the entries. */
export function total(x: readonly number[]): number {
  return x.reduce((partial, entry) => partial + entry, 0);
}

import { addScaled, dot } from "./vector.ts";

/**
 * Overwrites `x` with the solution of `A y = x`, to a relative residual, by GMRES without restarts.
 * Returns whether that was reached within `most` products.
 */
export function gmres(
  multiply: (v: Float64Array, out: Float64Array) => void,
  x: Float64Array,
  tolerance: number,
  most: number,
): boolean {
  const size = Math.sqrt(dot(x, x));
  if (size === 0) return true;
  const basis = [x.map((entry) => entry / size)];
  // The Hessenberg matrix, by columns, is kept triangular by Givens rotations.
  const columns: number[][] = [];
  const rotations: [cosine: number, sine: number][] = [];
  const right = [size];
  while (columns.length < most && Math.abs(right[columns.length]) > tolerance * size) {
    const k = columns.length;
    const next = new Float64Array(x.length);
    multiply(basis[k], next);
    const column = basis.map((v) => {
      const share = dot(v, next);
      addScaled(next, -share, v);
      return share;
    });
    const rest = Math.sqrt(dot(next, next));
    basis.push(next.map((entry) => entry / rest));
    rotations.forEach(([c, s], i) => {
      [column[i], column[i + 1]] = [
        c * column[i] + s * column[i + 1],
        c * column[i + 1] - s * column[i],
      ];
    });
    const pivot = Math.hypot(column[k], rest);
    rotations.push([column[k] / pivot, rest / pivot]);
    right.push(-right[k] * rest / pivot);
    right[k] *= column[k] / pivot;
    columns.push(column.with(k, pivot));
  }
  x.fill(0);
  for (let k = columns.length - 1; k >= 0; k--) {
    const weight = right[k] / columns[k][k];
    for (let i = 0; i < k; i++) right[i] -= weight * columns[k][i];
    addScaled(x, weight, basis[k]);
  }
  return Math.abs(right[columns.length]) <= tolerance * size;
}

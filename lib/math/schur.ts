import { Matrix } from "ml-matrix";
import { dot } from "./vector.ts";

/** `A = Q T Q^T` with an orthogonal `Q`, and a `T` that is upper triangular but for 2 x 2 blocks. */
export interface Schur {
  readonly Q: Matrix;
  readonly T: Matrix;
}

/** The real Schur form, by Francis's double-shift QR iteration. */
export function realSchur(A: Matrix): Schur {
  const n = A.rows;
  const [T, Qt] = [A, Matrix.eye(n)].map((matrix) =>
    matrix.to2DArray().map((row) => Float64Array.from(row))
  );

  /** The similarity by the reflection, in the rows from `first` on, that takes `v` to its first axis. */
  const reflect = (first: number, v: number[]): void => {
    const length = Math.hypot(...v);
    if (length === 0) return;
    v[0] += v[0] < 0 ? -length : length;
    const scale = 2 / dot(v, v);
    for (const matrix of [T, Qt]) {
      for (let j = 0; j < n; j++) {
        let share = 0;
        for (let k = 0; k < v.length; k++) share += v[k] * matrix[first + k][j];
        for (let k = 0; k < v.length; k++) matrix[first + k][j] -= scale * share * v[k];
      }
    }
    for (const row of T) {
      const share = scale * dot(v, row, first);
      for (let k = 0; k < v.length; k++) row[first + k] -= share * v[k];
    }
  };
  /** Clears column `j` between its subdiagonal and the row `last`. */
  const clearBelow = (j: number, last: number): void => {
    reflect(j + 1, T.slice(j + 1, last + 1).map((row) => row[j]));
    for (let i = j + 2; i <= last; i++) T[i][j] = 0;
  };

  for (let j = 0; j < n - 2; j++) clearBelow(j, n - 1);
  for (let last = n - 1, sweeps = 0; last > 1;) {
    let first = last;
    const isNegligible = (i: number): boolean =>
      Math.abs(T[i][i - 1]) <=
        Number.EPSILON * (Math.abs(T[i][i]) + Math.abs(T[i - 1][i - 1]) + Math.abs(T[i - 1][i]));
    while (first > 0 && !isNegligible(first)) first--;
    if (first > 0) T[first][first - 1] = 0;
    if (last - first < 2) {
      [last, sweeps] = [first - 1, 0];
      continue;
    }
    if (++sweeps > 300) throw new Error("The Schur iteration did not converge");
    const [[a, b], [c, d]] = [last - 1, last].map((i) => [T[i][last - 1], T[i][last]]);
    // Now and then an odd shift breaks a cycle.
    const odd = sweeps % 10 === 0 ? Math.abs(c) + Math.abs(T[last - 1][last - 2]) : 0;
    const [trace, determinant] = [a + d + 1.5 * odd, a * d - b * c + odd * (odd + 0.75 * (a + d))];
    const [p, q] = [T[first], T[first + 1]];
    reflect(first, [
      p[first] * (p[first] - trace) + p[first + 1] * q[first] + determinant,
      q[first] * (p[first] + q[first + 1] - trace),
      q[first] * T[first + 2][first + 1],
    ]);
    for (let j = first; j < last - 1; j++) clearBelow(j, Math.min(last, j + 3));
  }
  return { Q: new Matrix(Qt).transpose(), T: new Matrix(T) };
}

/** Algorithm 1 as one precomputed matrix: values at Chebyshev points to Legendre coefficients. */
import type { Matrix } from "ml-matrix";
import { range } from "../../math/vector.ts";
import { matrixOf } from "./shen.ts";

/** `cos(i pi/top)`, written so that the points are exactly symmetric. */
export function chebyshevPoints(top: number): Float64Array {
  return Float64Array.from(range(top + 1), (i) => Math.sin(Math.PI * (top - 2 * i) / (2 * top)));
}

/** Step 2: the cosine transform. `topFactor` multiplies the last coefficient. */
export function toChebyshev(top: number, topFactor: number = 1): Matrix {
  const half = (i: number): number => i === 0 || i === top ? 0.5 : 1;
  return matrixOf(
    top + 1,
    top + 1,
    (k, i) =>
      2 / top * half(k) * half(i) * Math.cos(Math.PI * (k * i % (2 * top)) / top) *
      (k === top ? topFactor : 1),
  );
}

/** Step 3: column `j` holds the Legendre coefficients of `T_j`, by `T_(j+1) = 2 z T_j - T_(j-1)` (eq 2.5). */
export function chebyshevToLegendre(top: number): Matrix {
  const columns = [[1], [0, 1]];
  for (let j = 1; j < top; j++) {
    const at = (k: number): number => columns[j][k] ?? 0;
    columns.push(
      range(j + 2).map((k) =>
        2 * (k + 1) / (2 * k + 3) * at(k + 1) + 2 * k / (2 * k - 1) * at(k - 1) -
        (columns[j - 1][k] ?? 0)
      ),
    );
  }
  return matrixOf(top + 1, top + 1, (k, j) => columns[j][k] ?? 0);
}

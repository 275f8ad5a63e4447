import type { BandedMatrix } from "./banded.ts";
import { factorBandedSimd } from "./simd/banded.ts";

/** With fewer entries than this, an instance of the kernels costs more than it saves. */
const SIMD_FROM = 4000;

/**
 * Factorises a banded matrix by Gaussian elimination with partial pivoting, and returns the
 * function that overwrites a right-hand side with the solution. A singular matrix gives values
 * that are not finite.
 */
export function factorBanded(matrix: BandedMatrix): (x: Float64Array) => void {
  return matrix.data.length < SIMD_FROM ? factorBandedPlain(matrix) : factorBandedSimd(matrix);
}

/** `factorBanded` in plain loops. */
export function factorBandedPlain(matrix: BandedMatrix): (x: Float64Array) => void {
  const { size, bandwidth: b } = matrix;
  // Row swaps widen the upper band to 2b: entry (i, j) is at i * 3b + b + j.
  const stride = 3 * b;
  const lu = new Float64Array(size * (stride + 1));
  const rowEnd = new Int32Array(size).map((_, i) => i);
  matrix.forEach((i, j, value) => {
    lu[i * stride + b + j] = value;
    if (j > rowEnd[i]) rowEnd[i] = j;
  });
  const multipliers = new Float64Array(size * b);
  const pivots = new Int32Array(size);
  const columnEnd = new Int32Array(size);

  for (let k = 0; k < size; k++) {
    const last = Math.min(size - 1, k + b);
    const top = k * stride + b;
    let pivot = k;
    for (let i = k + 1; i <= last; i++) {
      if (Math.abs(lu[i * stride + b + k]) > Math.abs(lu[pivot * stride + b + k])) pivot = i;
    }
    pivots[k] = pivot;
    if (pivot !== k) {
      const other = pivot * stride + b;
      for (let j = k, end = Math.max(rowEnd[k], rowEnd[pivot]); j <= end; j++) {
        const kept = lu[top + j];
        lu[top + j] = lu[other + j];
        lu[other + j] = kept;
      }
      [rowEnd[k], rowEnd[pivot]] = [rowEnd[pivot], rowEnd[k]];
    }
    const inverse = lu[top + k] = 1 / lu[top + k];
    const end = rowEnd[k];
    columnEnd[k] = k;
    for (let i = k + 1; i <= last; i++) {
      const row = i * stride + b;
      if (lu[row + k] === 0) continue;
      const multiplier = multipliers[k * b + i - k - 1] = lu[row + k] * inverse;
      for (let j = k + 1; j <= end; j++) lu[row + j] -= multiplier * lu[top + j];
      if (end > rowEnd[i]) rowEnd[i] = end;
      columnEnd[k] = i;
    }
  }

  return (x) => {
    for (let k = 0; k < size; k++) {
      const value = x[pivots[k]];
      x[pivots[k]] = x[k];
      x[k] = value;
      const column = k * b - k - 1;
      for (let i = k + 1, end = columnEnd[k]; i <= end; i++) {
        x[i] -= multipliers[column + i] * value;
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = k * stride + b;
      let value = x[k];
      for (let j = k + 1, end = rowEnd[k]; j <= end; j++) value -= lu[row + j] * x[j];
      x[k] = value * lu[row + k];
    }
  };
}

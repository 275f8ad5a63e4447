import type { Matrix } from "ml-matrix";
import type { Arena } from "./arena.ts";

/** Overwrites a right-hand side with the solution, for the shift `re + i im`. */
export type ShiftedSolve = (
  re: number,
  im: number,
  real: Float64Array,
  imaginary?: Float64Array,
) => void;

/** The solves of `Z + shift (Ty Z + Z Tx^T) = X`, for real Schur forms `Tx` and `Ty`. Nothing is factorised. */
export function sylvesterSolver(arena: Arena, Tx: Matrix, Ty: Matrix): ShiftedSolve {
  const size = Tx.rows * Ty.rows;
  const [U, L] = [Ty, Tx.transpose()].map((matrix) => arena.copyOf(matrix.to1DArray()).pointer);
  const [X, work] = [arena.block(2 * size), arena.block(72 + Tx.rows)];
  const { solveSylvester } = arena.kernels;
  return (re, im, real, imaginary) => {
    const square = re * re + im * im;
    if (square === 0) return;
    // The kernel takes the equation divided by the shift.
    const a = re / square;
    const b = -im / square;
    const { data } = X;
    if (!imaginary) { for (let i = 0; i < size; i++) data[i] = a * real[i]; }
    else {
      for (let i = 0; i < size; i++) {
        data[i] = a * real[i] - b * imaginary[i];
        data[size + i] = a * imaginary[i] + b * real[i];
      }
    }
    solveSylvester(X.pointer, U, L, Ty.rows, Tx.rows, imaginary ? 2 : 1, a, b, work.pointer);
    for (let i = 0; i < size; i++) real[i] = data[i];
    if (imaginary) { for (let i = 0; i < size; i++) imaginary[i] = data[size + i]; }
  };
}

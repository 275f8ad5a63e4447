import type { BandedMatrix } from "../banded.ts";
import { Arena } from "./arena.ts";

/** `factorBanded` on the SIMD kernels, in an arena that lives as long as the solve does. */
export function factorBandedSimd(matrix: BandedMatrix): (x: Float64Array) => void {
  const { size, bandwidth: b } = matrix;
  const length = size * (3 * b + 1);
  const arena = new Arena(2 * length + 2 * size + 64);
  const band = arena.block(length);
  const rowEnds = new Int32Array(size).map((_, i) => i);
  const { data } = band;
  matrix.forEach((i, j, value) => {
    data[3 * b * i + b + j] = value;
    if (j > rowEnds[i]) rowEnds[i] = j;
  });
  const [ends, pivots] = [arena.integers(rowEnds), arena.integers(rowEnds)];
  const [packed, work] = [arena.block(length), arena.block(size)];
  arena.kernels.factorBanded(band.pointer, ends, pivots, packed.pointer, size, b);
  const { solveBanded } = arena.kernels;
  return (x) => {
    work.data.set(x);
    solveBanded(work.pointer, ends, pivots, packed.pointer, size, b);
    x.set(work.data);
  };
}

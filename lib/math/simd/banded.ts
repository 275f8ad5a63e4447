/** Products and solves with banded matrices. */
import { BandedMatrix } from "../banded.ts";
import { bytesOf, lodge, type Room, scratch } from "./lodging.ts";

/** The function that writes `A x` to `out`, for the matrix as it is now. */
export function bandedProduct(matrix: BandedMatrix): (x: Float64Array, out: Float64Array) => void {
  const { size, bandwidth: b, data } = matrix, groups = Math.ceil(size / 4);
  const { kernels, blocks: [band, packed] } = scratch(data.length, groups * (4 * (2 * b + 4) + 2));
  band.data.set(data);
  const bytes = kernels.packBanded(packed.pointer, band.pointer, size, b);
  // The kernel writes whole groups of four rows.
  const room = lodge(bytesOf(packed).slice(0, bytes), size, size, 4);
  return (x, out) => {
    const { kernels, blocks } = room();
    blocks[1].data.set(x);
    kernels.multiplyBanded(blocks[2].pointer, blocks[0].pointer, blocks[1].pointer, groups);
    out.set(blocks[2].data);
  };
}

/** Factorises `mass - (re + i im) matrix` with `parts` doubles an entry, and lodges the factors. */
function factor(
  matrix: BandedMatrix,
  mass: BandedMatrix | undefined,
  [re, im]: readonly number[],
  parts: 1 | 2,
): () => Room {
  const { size, bandwidth: b, data } = matrix;
  const { kernels, blocks: [band, lists, packed] } = scratch(
    parts * size * (3 * b + 1),
    size,
    size * (parts * 3 * b + 12),
  );
  const to = band.data;
  for (let i = 0; i < size; i++) {
    for (
      let from = i * (2 * b + 1), end = from + 2 * b, at = parts * i * (3 * b + 1);
      from <= end;
      from++
    ) {
      to[at++] = -re * data[from];
      if (parts === 2) to[at++] = -im * data[from];
    }
    if (!mass) to[parts * (i * (3 * b + 1) + b)] += 1;
  }
  mass?.forEach((i, j, value) => to[parts * (3 * b * i + b + j)] += value);
  const bytes = kernels.factorBanded(
    packed.pointer,
    band.pointer,
    lists.pointer,
    size,
    b,
    parts === 2,
  );
  return lodge(bytesOf(packed).slice(0, bytes), parts * size, parts * size);
}

/**
 * The function that overwrites a right-hand side with the solution for `mass - shift matrix`, by
 * Gaussian elimination with partial pivoting. The mass matrix, the identity by default, must fit the
 * band. A singular matrix gives values that are not finite.
 */
export function factorShifted(
  matrix: BandedMatrix,
  shift: number,
  mass?: BandedMatrix,
): (x: Float64Array) => void {
  const room = factor(matrix, mass, [shift, 0], 1), { size } = matrix;
  return (x) => {
    const { kernels, blocks } = room();
    blocks[1].data.set(x);
    kernels.solveBanded(blocks[2].pointer, blocks[1].pointer, blocks[0].pointer, size, false);
    x.set(blocks[2].data);
  };
}

/** The same for the matrix itself. */
export function factorBanded(matrix: BandedMatrix): (x: Float64Array) => void {
  return factorShifted(matrix, -1, new BandedMatrix(matrix.size, 0));
}

/** The same for a complex shift. */
export function factorComplexShifted(
  matrix: BandedMatrix,
  re: number,
  im: number,
  mass?: BandedMatrix,
): (real: Float64Array, imaginary: Float64Array) => void {
  const room = factor(matrix, mass, [re, im], 2), { size } = matrix;
  return (real, imaginary) => {
    const { kernels, blocks } = room(), given = blocks[1].data, found = blocks[2].data;
    for (let i = 0; i < size; i++) {
      given[2 * i] = real[i];
      given[2 * i + 1] = imaginary[i];
    }
    kernels.solveBanded(blocks[2].pointer, blocks[1].pointer, blocks[0].pointer, size, true);
    for (let i = 0; i < size; i++) {
      real[i] = found[2 * i];
      imaginary[i] = found[2 * i + 1];
    }
  };
}

/** Kronecker products, applied one direction at a time. Arrays have a row for each y, and x runs fastest. */
import type { Matrix } from "ml-matrix";
import type { SparseMatrix } from "../sparse.ts";
import type { Arena, Block } from "./arena.ts";
import { entriesOf } from "./dense.ts";

/** One linear map per direction: for `x`, and in 2D for `y`. A missing one is the identity. */
export type Factors<T> = readonly (T | undefined)[];

/** `Y = Fy X Fx^T`, or `Y += scale * that`. */
export interface TensorMap {
  /** The length of `Y`. */
  readonly size: number;
  apply(X: Block, Y: Block): void;
  add(X: Block, Y: Block, scale?: number): void;
}

function withAdd(arena: Arena, size: number, apply: TensorMap["apply"]): TensorMap {
  const part = arena.block(size);
  return {
    size,
    apply,
    add(X, Y, scale = 1) {
      apply(X, part);
      arena.kernels.addScaled(Y.pointer, scale, part.pointer, size);
    },
  };
}

/** The `work` of `multiplyTransposed` for matrices with sides in this range, if packing them pays. */
export function packingRoom(arena: Arena, longest: number, shortest: number): number {
  return shortest > 128 ? arena.block(longest * (2 * longest + 6)).pointer : 0;
}

/** The map of dense factors. `shape` gives the sizes in x and y that a missing factor keeps. */
export function denseMap(
  arena: Arena,
  [Fx, Fy]: Factors<Matrix>,
  shape: readonly number[] = [],
): TensorMap {
  const [inX, inY] = [Fx?.columns ?? shape[0], Fy?.columns ?? shape[1] ?? 1];
  const [outX, outY] = [Fx?.rows ?? inX, Fy?.rows ?? inY];
  const [right, left] = [Fx, Fy].map((F) => F && arena.copyOf(entriesOf(F, true)).pointer);
  const half = arena.block(inX * outY).pointer;
  const { multiplyTransposed, transpose } = arena.kernels;
  const work = packingRoom(arena, Math.max(inX, inY, outX, outY), Math.min(inX, inY, outX, outY));
  return withAdd(arena, outX * outY, (X, Y) => {
    if (!right) return multiplyTransposed(Y.pointer, left!, X.pointer, outY, inY, inX, work);
    if (left) multiplyTransposed(half, X.pointer, left, inX, inY, outY, work);
    else transpose(half, X.pointer, inY, inX);
    multiplyTransposed(Y.pointer, half, right, outY, inX, outX, work);
  });
}

/** A sparse matrix in an arena, as the function that multiplies an array of so many columns by it. */
type Resident = (Y: number, X: number, columns: number) => void;

const residents = new WeakMap<SparseMatrix, { arena: Arena; multiply: Resident }>();

function resident(arena: Arena, matrix: SparseMatrix): Resident {
  if (residents.get(matrix)?.arena !== arena) {
    const paired = { starts: [0], indices: [] as number[], values: [] as number[] };
    for (let i = 0; i < matrix.rows; i += 2) {
      const [upper, lower] = [matrix.row(i), i + 1 < matrix.rows ? matrix.row(i + 1) : new Map()];
      for (const j of new Set([...upper.keys(), ...lower.keys()])) {
        paired.indices.push(j);
        paired.values.push(upper.get(j) ?? 0, lower.get(j) ?? 0);
      }
      paired.starts.push(paired.indices.length);
    }
    const [starts, indices] = [arena.integers(paired.starts), arena.integers(paired.indices)];
    const values = arena.copyOf(paired.values).pointer;
    const { multiplySparse } = arena.kernels;
    residents.set(matrix, {
      arena,
      multiply: (Y, X, columns) =>
        multiplySparse(Y, starts, indices, values, X, matrix.rows, columns),
    });
  }
  return residents.get(matrix)!.multiply;
}

/** The map of sparse factors. The kernel works along columns, so x is taken between two transposes, on the smaller array. */
export function sparseMap(arena: Arena, [Fx, Fy]: readonly SparseMatrix[]): TensorMap {
  const inX = resident(arena, Fx);
  if (!Fy) return withAdd(arena, Fx.rows, (X, Y) => inX(Y.pointer, X.pointer, 1));
  const inY = resident(arena, Fy);
  const { transpose } = arena.kernels;
  const height = Math.min(Fy.rows, Fy.columns);
  const [turned, mapped, half] = [Fx.columns, Fx.rows, Math.max(Fx.rows, Fx.columns)].map((width) =>
    arena.block(height * width).pointer
  );
  const alongX = (Y: number, X: number): void => {
    transpose(turned, X, height, Fx.columns);
    inX(mapped, turned, height);
    transpose(Y, mapped, Fx.rows, height);
  };
  return withAdd(arena, Fx.rows * Fy.rows, (X, Y) => {
    if (Fy.rows < Fy.columns) {
      inY(half, X.pointer, Fx.columns);
      alongX(Y.pointer, half);
    } else {
      alongX(half, X.pointer);
      inY(Y.pointer, half, Fx.rows);
    }
  });
}

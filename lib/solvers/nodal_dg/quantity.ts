import type { Matrix } from "ml-matrix";
import type { Block } from "../../math/simd/arena.ts";

/** The unknowns that a quantity's values in a cell depend on. The components of a gradient share one. */
export interface Stencil {
  /** Appends those of the given nodes of one cell to `out`, by their place in the state. */
  reach(nodes: ArrayLike<number>, out: number[]): void;
}

/** A polynomial on each cell that is linear in one field, such as the field itself or a derivative. */
export interface Quantity {
  /** At the nodes, after `update`. */
  readonly values: Block;
  /** Integrals against the basis, which are to be integrals against this quantity of the test functions. */
  readonly weights: Block;
  readonly stencil: Stencil;
  /** The field that it is derived from, unless it is one. */
  readonly base?: Quantity;
  /** The map from a cell's values of `base` to its own, if it is the same in every cell. Its `values` and `weights` are then those of `base`. */
  readonly local?: Matrix;
  /** Whether it holds boundary data that change with time. */
  readonly moves?: boolean;
  /** Computes `values`. A derived quantity needs its field updated first. */
  update(t: number, u: Float64Array): void;
  /** Moves `weights` on: a derived quantity to its field, and a field to its part of `out`. */
  flush(out: Float64Array): void;
  /** Writes the map from the stencil's unknowns to the values at these nodes, a row per node. Nothing stands for the identity. */
  writeMatrix?(nodes: ArrayLike<number>, out: Float64Array, columns: number): void;
}

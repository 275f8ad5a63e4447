import { gaussRule } from "../math/quadrature.ts";
import type { Quadrature } from "./points.ts";

/** Equal cells on an interval. */
export class IntervalMesh {
  readonly from: number;
  readonly to: number;
  readonly cells: number;
  readonly periodic: boolean;
  readonly h: number;
  /** The most that the slots of two neighbours differ by. */
  readonly reach: number;

  constructor([from, to]: readonly [number, number], cells: number, periodic: boolean = false) {
    this.from = from;
    this.to = to;
    this.cells = cells;
    this.periodic = periodic;
    this.h = (to - from) / cells;
    this.reach = periodic ? 2 : 1;
  }

  /**
   * Where a cell's unknowns are stored. A ring is folded flat (0, n-1, 1, n-2, ..), which keeps
   * the first and last cells close, and so keeps periodic matrices banded.
   */
  slot(cell: number): number {
    if (!this.periodic) return cell;
    return 2 * cell < this.cells ? 2 * cell : 2 * (this.cells - cell) - 1;
  }

  /** The cell that holds `x`: at an edge the one on its right, at the right end the last. */
  cellAt(x: number): number {
    const cell = Math.floor((x - this.from) / this.h * (1 + 4 * Number.EPSILON));
    return Math.max(0, Math.min(this.cells - 1, cell));
  }

  /** The points at the same local positions, from 0 to 1, of every cell from left to right. */
  points(local: ArrayLike<number>): Float64Array {
    const count = local.length;
    const x = new Float64Array(this.cells * count);
    return x.map((_, i) => this.from + (Math.floor(i / count) + local[i % count]) * this.h);
  }

  /** A Gauss rule on every cell, with points just inside its edges, where errors often peak. */
  quadrature(count: number): Quadrature {
    const { nodes, weights } = gaussRule(count);
    const x = this.points([INSIDE, ...nodes, 1 - INSIDE]);
    const local = [0, ...weights, 0];
    return { x, weights: x.map((_, i) => local[i % local.length] * this.h) };
  }
}

/** A local distance from an edge that rounding cannot cross. */
export const INSIDE = 1e-8;

/**
 * The DG gradient `grad u - sum_e R_e(u)` of eq 2.2.10, and its parts. In a cell, each component
 * is a combination of the derivatives in `r` and `s` and of the lifted jumps of its faces.
 */
import { Matrix } from "ml-matrix";
import type { Block } from "../../math/simd/arena.ts";
import { range } from "../../math/vector.ts";
import { memoise } from "../../memoise.ts";
import { uses } from "../../symbolic/expr.ts";
import { DATA, type DgField } from "./field.ts";
import type { Quantity, Stencil } from "./quantity.ts";
import { referenceCell } from "./reference.ts";

/** The share of the jump that each face lifts into its own cell. */
export type Shares = Float64Array;

/** Shares from a rule for the faces that have two sides. A Dirichlet face lifts its whole jump. */
export function sharesOf({ partners }: DgField, inner: (face: number) => number): Shares {
  return Float64Array.from(partners, (other, face) => {
    if (other < 0) return other === DATA ? 1 : 0;
    return face < other ? inner(face) : 1 - inner(other);
  });
}

/** The components of the DG gradient. */
export function gradientOf(field: DgField, shares: Shares): Quantity[] {
  const { cell: { dimension }, geometry: { metrics, normals } } = field.space;
  const stencil = new Patch(field, true, shares);
  return range(dimension).map((axis) =>
    new Derivative(
      stencil,
      liftScales(field, shares).map((scale, face) => -scale * normals[axis][face]),
      new Float64Array(dimension * field.space.count).map((_, k) =>
        metrics[4 * Math.floor(k / dimension) + 2 * (k % dimension) + axis]
      ),
    )
  );
}

/** The derivatives in `r` and `s` within each cell. Only integrals over cells can use them. */
export function localDerivatives(field: DgField): Quantity[] {
  const { stencil, values, weights } = field;
  return field.space.cell.derivatives.map((local) => {
    const entries = Float64Array.from(local.to1DArray());
    const writeMatrix: Quantity["writeMatrix"] = (_nodes, out) => out.set(entries);
    return { base: field, local, stencil, values, weights, update() {}, flush() {}, writeMatrix };
  });
}

/** For each face of the cells, its own lifting `R_e(u)` along its normal (eq 2.2.20). */
export function liftingsOf(field: DgField, shares: Shares): Quantity[] {
  const faces = field.space.cell.dimension + 1;
  return range(faces).map((f) => {
    const own = shares.map((share, face) => face % faces === f ? share : 0);
    return new Derivative(new Patch(field, false, own), liftScales(field, own));
  });
}

function liftScales({ space }: DgField, shares: Shares): Float64Array {
  const { areas, volumes } = space.geometry;
  return shares.map((share, face) => share * areas[face] / volumes[space.cellOf(face)]);
}

/** A cell's own unknowns that count, then those across each face that it lifts. */
class Patch implements Stencil {
  constructor(readonly field: DgField, readonly isWhole: boolean, readonly shares: Shares) {}

  reach(nodes: ArrayLike<number>, out: number[]): void {
    const { across, offset, partners, space: { cell, faceNodes } } = this.field;
    const k = Math.floor(nodes[0] / cell.size), faces = cell.dimension + 1;
    const width = cell.faceNodes[0].length;
    for (let i = 0; this.isWhole && i < cell.size; i++) out.push(offset + k * cell.size + i);
    for (let face = k * faces; face < (k + 1) * faces; face++) {
      if (!this.shares[face]) continue;
      for (let m = 0; !this.isWhole && m < width; m++) {
        out.push(offset + faceNodes[face * width + m]);
      }
      for (let m = 0; partners[face] >= 0 && m < width; m++) {
        out.push(offset + across[face * width + m]);
      }
    }
  }
}

/** The reference matrices that are in use, side by side, and their transpose. */
const stacked = memoise((dimension: number, degree: number, slopes: boolean) => {
  const cell = referenceCell(dimension, degree);
  const parts = [
    ...slopes ? cell.derivatives : [],
    ...range(dimension + 1).map((f) => cell.lift(f)),
  ];
  const wide = new Matrix(range(cell.size).map((i) => parts.flatMap((part) => part.getRow(i))));
  return { wide, tall: wide.transpose(), entries: Float64Array.from(wide.to1DArray()) };
});

class Derivative implements Quantity {
  readonly stencil: Patch;
  readonly base: DgField;
  readonly moves: boolean;
  readonly values: Block;
  readonly weights: Block;
  /** The factor of each local derivative in each cell, and of each face's lifted jump. */
  readonly #slopes: Float64Array;
  readonly #lifts: Float64Array;
  readonly #matrix: Float64Array;
  /** A row per cell: its values times each slope factor, then its jumps times each lift factor. */
  readonly #terms: Block;
  readonly #combine: () => void;
  readonly #spread: () => void;
  readonly #loadData: (t: number) => void;

  constructor(stencil: Patch, lifts: Float64Array, slopes?: Float64Array) {
    const { space } = this.base = stencil.field;
    const { arena, cell, count, size } = space;
    const { wide, tall, entries } = stacked(cell.dimension, cell.degree, !!slopes);
    this.stencil = stencil;
    this.moves = Object.values(this.base.equation.boundary).some(({ value }) => uses(value, ["t"]));
    this.values = arena.block(size);
    this.weights = arena.block(size);
    this.#slopes = slopes ?? new Float64Array(0);
    this.#lifts = lifts;
    this.#matrix = entries;
    this.#terms = space.scratch(count * wide.columns);
    this.#combine = space.product(this.values, this.#terms, tall, count);
    this.#spread = space.product(this.#terms, this.weights, wide, count);
    this.#loadData = this.base.dataLoader();
  }

  update(t: number): void {
    this.#loadData(t);
    const { across, values: { data: u }, space: { cell: { size }, count, faceNodes } } = this.base;
    const terms = this.#terms.data, slopes = this.#slopes, lifts = this.#lifts;
    const axes = slopes.length / count, faces = lifts.length / count;
    const width = faceNodes.length / lifts.length;
    for (let k = 0, at = 0; k < count; k++) {
      for (let axis = 0; axis < axes; axis++) {
        const factor = slopes[k * axes + axis];
        for (let i = k * size; i < (k + 1) * size; i++) terms[at++] = factor * u[i];
      }
      for (let face = k * faces; face < (k + 1) * faces; face++) {
        const factor = lifts[face];
        for (let m = face * width; m < (face + 1) * width; m++) {
          terms[at++] = factor * (u[faceNodes[m]] - u[across[m]]);
        }
      }
    }
    this.#combine();
  }

  flush(): void {
    this.#spread();
    const { across, weights: { data: out }, space: { cell: { size }, count, faceNodes } } =
      this.base;
    const terms = this.#terms.data, slopes = this.#slopes, lifts = this.#lifts;
    const axes = slopes.length / count, faces = lifts.length / count;
    const width = faceNodes.length / lifts.length;
    for (let k = 0, at = 0; k < count; k++) {
      for (let axis = 0; axis < axes; axis++) {
        const factor = slopes[k * axes + axis];
        for (let i = k * size; i < (k + 1) * size; i++) out[i] += factor * terms[at++];
      }
      for (let face = k * faces; face < (k + 1) * faces; face++) {
        const factor = lifts[face];
        for (let m = face * width; m < (face + 1) * width; m++) {
          const value = factor * terms[at++];
          out[faceNodes[m]] += value;
          out[across[m]] -= value;
        }
      }
    }
    this.weights.data.fill(0);
  }

  writeMatrix(nodes: ArrayLike<number>, out: Float64Array, columns: number): void {
    const { partners, space: { cell: { size, faceNodes }, count } } = this.base;
    const { isWhole, shares } = this.stencil;
    const matrix = this.#matrix, stride = matrix.length / size, width = faceNodes[0].length;
    const axes = this.#slopes.length / count, faces = this.#lifts.length / count;
    const k = Math.floor(nodes[0] / size);
    out.fill(0, 0, nodes.length * columns);
    for (let i = 0; i < nodes.length; i++) {
      const row = i * columns;
      let from = (nodes[i] - k * size) * stride, next = row + (isWhole ? size : 0);
      for (let axis = 0; axis < axes; axis++) {
        const factor = this.#slopes[k * axes + axis];
        for (let j = 0; j < size; j++) out[row + j] += factor * matrix[from++];
      }
      for (let f = 0, face = k * faces; f < faces; f++, face++, from += width) {
        if (!shares[face]) continue;
        const factor = this.#lifts[face];
        for (let m = 0; m < width; m++) {
          out[isWhole ? row + faceNodes[f][m] : next++] += factor * matrix[from + m];
        }
        for (let m = 0; partners[face] >= 0 && m < width; m++) {
          out[next++] = -factor * matrix[from + m];
        }
      }
    }
  }
}

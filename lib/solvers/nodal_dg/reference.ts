/** The reference point, interval and triangle, whose measure counts as 1. */
import { inverse, Matrix } from "ml-matrix";
import { gaussJacobiRule, jacobi, jacobiSlope, lobattoPoints } from "../../math/jacobi.ts";
import { gaussRule } from "../../math/quadrature.ts";
import { range } from "../../math/vector.ts";
import { memoise } from "../../memoise.ts";
import type { LocalPoints } from "../../mesh/simplex/geometry.ts";

/** Where a function is evaluated to be integrated against the basis. */
export interface Rule extends LocalPoints {
  /** From values at the nodes to values at the points, a row per node. Nothing where those are the same. */
  readonly interpolate?: Matrix;
  /** From values at the points to integrals against the basis, a row per point. */
  readonly test: Matrix;
}

/** The degree up to which a Gauss rule is exact, or interpolation at the nodes (eq 2.3.7). */
export type Exactness = number | "nodes";

/** A Gauss rule with `count` points each way. On the triangle it is collapsed, and exact to degree `2 count - 1`. */
export function gaussPoints(
  dimension: number,
  count: number,
): { r: number[]; s: number[]; weights: number[] } {
  const single = { nodes: [0], weights: [1] };
  const along = dimension > 0 ? gaussRule(count) : single;
  const up = dimension > 1 ? gaussJacobiRule(count, 1, 0) : single;
  const each = (value: (i: number, j: number) => number): number[] =>
    range(up.nodes.length).flatMap((j) => range(along.nodes.length).map((i) => value(i, j)));
  return {
    r: each((i, j) => along.nodes[i] * (1 - up.nodes[j])),
    s: each((_, j) => up.nodes[j]),
    weights: each((i, j) => along.weights[i] * up.weights[j]),
  };
}

/** The Lagrange basis of one degree, with its exact matrices. */
export class ReferenceCell {
  readonly dimension: number;
  readonly degree: number;
  /** The number of nodes. */
  readonly size: number;
  /** Each node's steps `[i, j]` towards the second and third vertex. */
  readonly lattice: readonly (readonly [number, number])[];
  readonly nodes: LocalPoints;
  /** The nodes of each face, from its start to its end. */
  readonly faceNodes: readonly (readonly number[])[];
  /** From values at the nodes to the coefficients of `modes`. */
  readonly toModes: Matrix;
  readonly mass: Matrix;
  readonly inverseMass: Matrix;
  /** The derivatives in `r` and `s`, from nodes to nodes. */
  readonly derivatives: readonly Matrix[];

  constructor(dimension: number, p: number) {
    this.dimension = dimension;
    this.degree = p;
    this.lattice = range(dimension > 1 ? p + 1 : 1).flatMap((j) =>
      range(dimension > 0 ? p + 1 - j : 1).map((i) => [i, j] as const)
    );
    this.size = this.lattice.length;
    // Lobatto points on the edges, blended inwards as by Blyth and Pozrikidis (2006).
    const v = lobattoPoints(p);
    const blend = (i: number, j: number): number =>
      i === 0 || j === 0 || i + j === p ? v[i] : (1 + 2 * v[i] - v[j] - v[p - i - j]) / 3;
    this.nodes = {
      r: this.lattice.map(([i, j]) => blend(i, j)),
      s: this.lattice.map(([i, j]) => blend(j, i)),
    };
    this.faceNodes = dimension === 1
      ? [[0], [p]]
      : range(dimension > 1 ? 3 : 0).map((f) =>
        range(p + 1).map((m) => this.nodeAt([m, p - m, 0][f], [0, m, p - m][f]))
      );
    const atNodes = (part: number): Matrix => this.#modesAt(this.nodes, part);
    const vandermonde = atNodes(0);
    this.toModes = inverse(vandermonde);
    this.mass = this.toModes.transpose().mmul(this.toModes);
    this.inverseMass = vandermonde.mmul(vandermonde.transpose());
    this.derivatives = range(dimension).map((axis) => atNodes(1 + axis).mmul(this.toModes));
  }

  /** The number of the node at these steps. */
  nodeAt(i: number, j: number): number {
    return j * (this.degree + 1) - j * (j - 1) / 2 + i;
  }

  /** The cell of the faces. */
  get face(): ReferenceCell {
    return referenceCell(this.dimension - 1, this.degree);
  }

  /**
   * Writes Dubiner's orthonormal polynomials at a point, or for `part` 1 and 2 their derivatives
   * in `r` and `s`. The first factor, `(1 - s)^i P_i(2r/(1 - s) - 1)`, has a recurrence of its own
   * that does not divide by `1 - s`.
   */
  modes(r: number, s: number, out: Float64Array, part: number = 0): void {
    const { degree, dimension } = this;
    const z = 2 * r + s - 1, w = (1 - s) ** 2;
    const dz = part === 1 ? 2 : 1, dw = part === 1 ? 0 : 2 * s - 2;
    let q = 1, dq = 0, before = 0, dBefore = 0;
    for (let i = 0; i <= (dimension > 0 ? degree : 0); i++) {
      for (let j = 0; j <= (dimension > 1 ? degree - i : 0); j++) {
        const second = jacobi(j, 2 * i + 1, 0, 2 * s - 1);
        let value = (part === 0 ? q : dq) * second;
        if (part === 2) value += 2 * q * jacobiSlope(j, 2 * i + 1, 0, 2 * s - 1);
        out[this.nodeAt(i, j)] = value * Math.sqrt((2 * i + 1) * (dimension > 1 ? i + j + 1 : 1));
      }
      const next = ((2 * i + 1) * z * q - i * w * before) / (i + 1);
      const dNext = ((2 * i + 1) * (dz * q + z * dq) - i * (dw * before + w * dBefore)) / (i + 1);
      before = q;
      dBefore = dq;
      q = next;
      dq = dNext;
    }
  }

  /** The Lagrange basis at some points, a row per point. */
  basisAt(points: LocalPoints): Matrix {
    return this.#modesAt(points, 0).mmul(this.toModes);
  }

  readonly rule: (exactness: Exactness) => Rule = memoise((exactness: Exactness): Rule => {
    if (exactness === "nodes" || this.dimension === 0) return { ...this.nodes, test: this.mass };
    const { r, s, weights } = gaussPoints(this.dimension, Math.ceil((exactness + 1) / 2));
    const basis = this.basisAt({ r, s });
    return { r, s, interpolate: basis.transpose(), test: basis.mulColumnVector(weights) };
  });

  /** From values at a face's nodes to the polynomial whose integrals over the cell are theirs over the face. */
  readonly lift: (face: number) => Matrix = memoise((face: number): Matrix =>
    this.inverseMass.subMatrixColumn([...this.faceNodes[face]]).mmul(this.face.mass)
  );

  #modesAt({ r, s }: LocalPoints, part: number): Matrix {
    return new Matrix(
      range(r.length).map((k) => {
        const row = new Float64Array(this.size);
        this.modes(r[k], s[k], row, part);
        return row;
      }),
    );
  }
}

export const referenceCell: (dimension: number, degree: number) => ReferenceCell = memoise(
  (dimension: number, degree: number) => new ReferenceCell(dimension, degree),
);

import { legendreBasis } from "../../math/legendre.ts";
import { gaussRule } from "../../math/quadrature.ts";
import { SparseMatrix } from "../../math/sparse.ts";
import { dot, range } from "../../math/vector.ts";
import type { BasisValues, LineBasis } from "../../mesh/grid.ts";
import type { IntervalMesh } from "../../mesh/interval.ts";
import { reconstruction } from "./reconstruction.ts";

/** Gauss points per cell beyond the degree. */
export const EXTRA_POINTS = 3;

/** The unknowns that a cell's polynomial is made from, each with its Legendre coefficients there. */
interface Stencil {
  readonly indices: number[];
  readonly shapes: readonly number[][];
}

/** The reduced space of one direction or, with a moment for every coefficient, the standard DG space. */
export class Axis implements LineBasis {
  readonly mesh: IntervalMesh;
  readonly degree: number;
  readonly size: number;
  /** The quadrature points. */
  readonly points: Float64Array;
  /** The edges; on a periodic mesh the last is the first. */
  readonly edges: Float64Array;
  /** From unknowns to values at the points. */
  readonly values: SparseMatrix;
  /** From values at the points to their integrals against each basis function, and against its derivative. */
  readonly tests: SparseMatrix;
  readonly slopeTests: SparseMatrix;
  /** From unknowns to the traces below and above each edge. Outside the domain there are none. */
  readonly traces: readonly SparseMatrix[];
  /** From fluxes through the edges to what each basis function gains. */
  readonly gains: SparseMatrix;
  readonly mass: SparseMatrix;
  readonly #stencils: Stencil[];

  constructor(mesh: IntervalMesh, degree: number, isReduced: boolean) {
    const { cells, periodic } = mesh;
    const moments = isReduced ? (degree + 1) / 3 : degree + 1;
    this.mesh = mesh;
    this.degree = degree;
    this.size = cells * moments;
    const known = new Map<string, number[][]>();
    this.#stencils = range(cells).map((cell): Stencil => {
      const first = periodic ? cell - 1 : Math.max(0, Math.min(cell - 1, cells - 3));
      const members = isReduced ? range(3).map((k) => (first + k + cells) % cells) : [cell];
      const widths = members.map((member) => mesh.width(member));
      const key = isReduced ? `${cell - first} ${widths}` : "";
      if (!known.has(key)) {
        const matrix = isReduced
          ? reconstruction(degree, widths, cell - first)
          : range(moments).map((n) => range(moments).map((a) => +(a === n)));
        known.set(key, matrix.map((_, column) => matrix.map((row) => row[column])));
      }
      return {
        indices: members.flatMap((member) =>
          range(moments).map((a) => mesh.slot(member) * moments + a)
        ),
        shapes: known.get(key)!,
      };
    });

    const { nodes, weights } = gaussRule(degree + EXTRA_POINTS);
    this.points = mesh.points(nodes);
    const sampled = (derivative: number): SparseMatrix => {
      const local = [...nodes].map((s) => legendreBasis(degree + 1, s, derivative));
      return this.#rows(
        this.points.length,
        (row) => this.#combine(Math.floor(row / nodes.length), local[row % nodes.length]),
      );
    };
    const shares = this.points.map((_, i) => weights[i % nodes.length]);
    this.values = sampled(0);
    this.tests = this.values.transposed(
      shares.map((share, i) => share * mesh.width(Math.floor(i / nodes.length))),
    );
    // The width in the weight cancels that in the derivative.
    this.slopeTests = sampled(1).transposed(shares);
    this.mass = this.tests.times(this.values);

    this.edges = new Float64Array(periodic ? cells : cells + 1).map((_, edge) => mesh.edge(edge));
    this.traces = [1, 0].map((s) =>
      this.#rows(this.edges.length, (edge) => {
        const cell = periodic ? (edge - s + cells) % cells : edge - s;
        return cell >= 0 && cell < cells
          ? this.#combine(cell, legendreBasis(degree + 1, s))
          : undefined;
      })
    );
    this.gains = this.traces[1].transposed().addMatrix(this.traces[0].transposed(), -1);
  }

  at(position: number): BasisValues {
    const cell = this.mesh.cellAt(position);
    return this.#combine(
      cell,
      legendreBasis(this.degree + 1, (position - this.mesh.edge(cell)) / this.mesh.width(cell)),
    );
  }

  /** The basis functions at the lower or upper end. */
  atEnd(end: number): Float64Array {
    const values = new Float64Array(this.size);
    this.traces[1 - end].row(end * this.mesh.cells).forEach((value, j) => values[j] = value);
    return values;
  }

  #combine(cell: number, legendre: Float64Array): BasisValues {
    const { indices, shapes } = this.#stencils[cell];
    return { indices, values: shapes.map((shape) => dot(shape, legendre)) };
  }

  #rows(count: number, rowAt: (row: number) => BasisValues | undefined): SparseMatrix {
    const matrix = new SparseMatrix(count, this.size);
    for (let row = 0; row < count; row++) {
      const { indices = [], values = [] } = rowAt(row) ?? {};
      for (let k = 0; k < indices.length; k++) matrix.add(row, indices[k], values[k]);
    }
    return matrix;
  }
}

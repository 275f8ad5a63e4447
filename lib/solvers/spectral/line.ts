import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { times } from "../../math/simd/dense.ts";
import { range } from "../../math/vector.ts";
import type { BasisValues, LineBasis } from "../../mesh/grid.ts";
import { chebyshevPoints, chebyshevToLegendre, toChebyshev } from "./chebyshev.ts";
import { diagonalForm, solvableForm } from "./solvable_form.ts";
import {
  advectionMatrix,
  legendreMoments,
  legendreValues,
  massMatrix,
  slopeMoments,
  stiffnessMoments,
  toLegendre,
} from "./shen.ts";

/** What a direction is made from. */
export interface LineSpec {
  readonly bounds: readonly [number, number];
  readonly degree: number;
  /** The degree of the interpolant at the nodes. */
  readonly top: number;
  /** Multiplies its highest Chebyshev coefficient. */
  readonly topFactor: number;
  readonly velocity: number;
  readonly diffusion: number;
}

/**
 * One direction of one species. The unknowns are coefficients in a basis of Shen's space in which
 * `v d/dx - d d^2/dx^2` is diagonal or in Schur form. Without velocity it is orthonormal.
 * As a `LineBasis` it is the Legendre polynomials, in which a whole solution is evaluated.
 */
export class Line implements LineBasis {
  readonly size: number;
  readonly modes: number;
  readonly isDiagonal: boolean;
  readonly nodes: Float64Array;
  /** `v d/dx - d d^2/dx^2` on the unknowns. */
  readonly operator: Matrix;
  /** From unknowns to values at the nodes, and to Legendre coefficients. */
  readonly toNodes: Matrix;
  readonly toLegendre: Matrix;
  /** From values at the nodes to their interpolant's integrals against the basis, and against its derivative. */
  readonly load: Matrix;
  readonly slopeLoad: Matrix;
  /** From values at the nodes to their true interpolant's Legendre coefficients, and to its projection. */
  readonly interpolant: Matrix;
  readonly projection: Matrix;
  /** The operator, in weak form, on what that interpolant has beyond its projection. */
  readonly operatorBeyond: Matrix;
  readonly #centre: number;
  readonly #half: number;

  constructor({ bounds: [from, to], degree, top, topFactor, velocity, diffusion }: LineSpec) {
    const half = this.#half = (to - from) / 2;
    this.#centre = (from + to) / 2;
    this.size = degree + 1;
    this.modes = degree - 1;
    const mass = massMatrix(degree).mul(half);
    const operator = advectionMatrix(degree).mul(velocity).add(
      Matrix.eye(this.modes).mul(diffusion / half),
    );

    const { eigenvectorMatrix: E, realEigenvalues: l } = new EigenvalueDecomposition(mass, {
      assumeSymmetric: true,
    });
    const norms = l.map(Math.sqrt);
    const orthonormal = E.clone().divRowVector(norms);
    const { V, dual, T, isDiagonal } = velocity === 0
      ? diagonalForm(Matrix.eye(this.modes), l.map((value) => diffusion / half / value))
      : solvableForm(times(orthonormal.transpose(), operator, orthonormal));
    const toShen = times(orthonormal, V);
    this.operator = T;
    this.isDiagonal = isDiagonal;
    // From Shen's moments on [-1, 1] to the unknowns of the projection.
    const tests = times(dual, orthonormal.transpose()).mul(half);

    const points = chebyshevPoints(top);
    this.nodes = points.map((z) => this.#centre + half * z);
    this.toLegendre = times(toLegendre(degree), toShen);
    this.toNodes = times(
      new Matrix([...points].map((z) => legendreValues(degree, z))),
      this.toLegendre,
    );
    const change = chebyshevToLegendre(top), exact = times(change, toChebyshev(top));
    const used = topFactor === 1 ? exact : times(change, toChebyshev(top, topFactor));
    const moments = times(tests, legendreMoments(degree, top));
    this.load = times(moments, used);
    this.slopeLoad = times(tests, slopeMoments(degree, top), used).div(half);
    this.projection = times(moments, exact);
    this.interpolant = Matrix.zeros(degree + 1, top + 1).setSubMatrix(exact, 0, 0);
    const weak = stiffnessMoments(degree, degree).mul(diffusion / half ** 2).sub(
      slopeMoments(degree, degree).mul(velocity / half),
    );
    this.operatorBeyond = times(tests, weak, this.interpolant).sub(times(T, this.projection));
  }

  at(position: number): BasisValues {
    return {
      indices: range(this.size),
      values: legendreValues(this.size - 1, (position - this.#centre) / this.#half),
    };
  }
}

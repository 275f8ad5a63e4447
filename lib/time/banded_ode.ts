import type { BandedMatrix } from "../math/banded.ts";
import { bandedJacobian } from "./banded_jacobian.ts";
import type { SplitOde, Term } from "./split_ode.ts";

/** A part of a right-hand side that adds itself to a sum, and its Jacobian to a matrix. */
export interface Contribution {
  add(t: number, u: Float64Array, out: Float64Array): void;
  addJacobian(t: number, u: Float64Array, matrix: BandedMatrix): void;
}

/** A stiff term `matrix u + g(t)`. Its matrix must be wide enough for every other Jacobian. */
export interface LinearTerm {
  readonly matrix: BandedMatrix;
  readonly term: Term;
}

/** The split ODE with the stiff part `linear + stiff`, and the identity as its mass matrix. */
export function bandedOde(
  linear: LinearTerm,
  stiff: readonly Contribution[],
  nonstiff: readonly Contribution[],
): SplitOde {
  const jacobianWith = (parts: readonly Contribution[]): SplitOde["stiffJacobian"] => (t, u) => {
    const matrix = linear.matrix.clone();
    for (const part of parts) part.addJacobian(t, u, matrix);
    return bandedJacobian(matrix);
  };
  return {
    size: linear.matrix.size,
    stiff(t, u, out) {
      linear.term(t, u, out);
      for (const part of stiff) part.add(t, u, out);
    },
    nonstiff(t, u, out) {
      out.fill(0);
      for (const part of nonstiff) part.add(t, u, out);
    },
    stiffIsLinear: stiff.length === 0,
    stiffJacobian: jacobianWith(stiff),
    jacobian: jacobianWith([...stiff, ...nonstiff]),
  };
}

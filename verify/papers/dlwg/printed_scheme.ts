/**
 * Eqs 24-37 written out cell by cell, apart from the solver's own code, so that each printed form
 * can be switched on alone. With none on it is the solver, for Dirichlet data and unit diffusion.
 */
import { legendreBasis } from "../../../lib/math/legendre.ts";
import { gaussRule } from "../../../lib/math/quadrature.ts";
import { dot, range } from "../../../lib/math/vector.ts";
import { endsOf } from "../../../lib/problem/ends.ts";
import type { Problem } from "../../../lib/problem/problem.ts";
import { dlwg } from "../../../lib/solvers/dlwg/mod.ts";
import { operationalMatrix } from "../../../lib/solvers/dlwg/operational_matrix.ts";
import type { Settings, Solver } from "../../../lib/solvers/solver.ts";
import { compileFunction } from "../../../lib/symbolic/compile.ts";
import { differentiate } from "../../../lib/symbolic/differentiate.ts";
import { bandedJacobian } from "../../../lib/time/banded_jacobian.ts";
import { differenceJacobian } from "../../../lib/time/difference_jacobian.ts";
import type { Term } from "../../../lib/time/split_ode.ts";

/** A formula as the paper prints it. */
export type Misprint =
  | "eq 17"
  | "eq 22"
  | "eqs 28-35"
  | "eq 29"
  | "eqs 34-35"
  | "eq 35 sum"
  | "eq 35 sign"
  | "eq 37 matrix"
  | "eq 37 derivative";

/** Eq 22 as printed: not zero whenever `j - i` is odd. */
export function printedOperationalMatrix(p: number): number[][] {
  return range(p).map((i) =>
    range(p).map((j) => (i + j) % 2 ? 2 * Math.sqrt((2 * i + 1) * (2 * j + 1)) : 0)
  );
}

/** The value, slope and curvature at an edge. */
type Trace = readonly number[];

function rightHandSide(problem: Problem, { degree, cells }: Settings, misprint?: Misprint): Term {
  const [field] = problem.fields;
  const [p, h] = [degree + 1, 1 / cells];
  const [beta0, beta1] = [p * p, p > 1 ? 1 / (2 * p * (p - 1)) : 0];
  const [f, reaction, slopeOfFlux] = [
    field.flux[0],
    field.reaction,
    differentiate(field.flux[0], "u"),
  ]
    .map((term) => compileFunction(term, ["u"]));
  const alpha = Math.abs(slopeOfFlux(1));
  const ends = endsOf(problem, field);

  const r0 = misprint === "eq 22" ? printedOperationalMatrix(p) : operationalMatrix(p);
  const r0T = r0.map((_, j) => r0.map((row) => row[j]));
  // Phi' = R Phi, so the derivative of C^T Phi has the coefficients R^T C.
  const [R, RT] = misprint === "eq 17" ? [r0, r0T] : [r0T, r0];
  const times = (matrix: number[][], c: ArrayLike<number>): number[] =>
    matrix.map((row) => dot(row, c) / h);
  const edge = [0, 1].map((s) => legendreBasis(p, s).map((phi) => phi / Math.sqrt(h)));
  const trial = [edge[0], misprint === "eq 29" ? edge[1].with(1, -edge[1][1]) : edge[1]];
  const test = misprint === "eqs 34-35" ? [0, 1].map((s) => legendreBasis(p, s)) : edge;
  const { nodes, weights } = gaussRule(p + 8);
  const [phi, phiSlope] = [0, 1].map((derivative) =>
    [...nodes].map((s) => legendreBasis(p, s, derivative))
  );

  const convection = ([minus]: Trace, [plus]: Trace): number =>
    (f(minus) + f(plus) - alpha * (plus - minus)) / 2;
  const diffusion = (minus: Trace, plus: Trace): number =>
    beta0 * (plus[0] - minus[0]) / h + (plus[1] + minus[1]) / 2 +
    beta1 * h * (plus[2] + (misprint === "eq 35 sum" ? minus[2] : -minus[2]));
  const sign = misprint === "eq 35 sign" ? -1 : 1;

  return (t, u, out) => {
    const coefficients = range(cells).map((cell) => u.subarray(cell * p, (cell + 1) * p));
    const traces = coefficients.map((c) => {
      const slope = times(RT, c);
      const derivatives = [c, slope, times(RT, slope)];
      return trial.map((basis): Trace => derivatives.map((row) => dot(basis, row)));
    });
    /** `Q - F` at one side of a cell. */
    const flux = (cell: number, side: number): number => {
      const own = traces[cell];
      if (misprint === "eqs 28-35") return diffusion(own[1], own[0]) - convection(own[1], own[0]);
      const outside = traces[cell + 2 * side - 1]?.[1 - side];
      const other = outside ?? [ends[side].data(t)];
      const [minus, plus] = side ? [own[1], other] : [other, own[0]];
      const Q = outside
        ? diffusion(minus, plus)
        : 2 * beta0 * (plus[0] - minus[0]) / h + own[side][1];
      return sign * Q - convection(minus, plus);
    };
    coefficients.forEach((c, cell) => {
      const stiffness = misprint === "eq 37 matrix"
        ? times(r0, c).map((entry) => entry / h)
        : times(R, times(RT, c));
      const [left, right] = [flux(cell, 0), flux(cell, 1)];
      for (let k = 0; k < p; k++) {
        out[cell * p + k] = right * test[1][k] - left * test[0][k] - stiffness[k];
      }
      weights.forEach((weight, q) => {
        const value = dot(phi[q], c) / Math.sqrt(h);
        for (let k = 0; k < p; k++) {
          const testSlope = misprint === "eq 37 derivative" ? phi[q][k] : phiSlope[q][k] / h;
          out[cell * p + k] += weight * Math.sqrt(h) *
            (f(value) * testSlope + reaction(value) * phi[q][k]);
        }
      });
    });
  };
}

/** The DLWG scheme on (0, 1) with one formula as printed, or with none. */
export function printedScheme(misprint?: Misprint): Solver {
  return {
    ...dlwg,
    name: `dlwg written out${misprint ? `, ${misprint} as printed` : ""}`,
    discretise(problem, settings) {
      const base = dlwg.discretise(problem, settings);
      const stiff = rightHandSide(problem, settings, misprint);
      return {
        ...base,
        ode: {
          size: base.ode.size,
          stiff,
          nonstiff: (_t, _u, out) => out.fill(0),
          stiffJacobian: (t, u) =>
            bandedJacobian(differenceJacobian(stiff, 2 * settings.degree + 1, t, u)),
        },
      };
    },
  };
}

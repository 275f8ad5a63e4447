/** Formulas of chapter 3 as they are printed. */
import { determinant, Matrix, solve as solveDense } from "ml-matrix";
import { addScaled, dot, maxNorm, range, total, vectors } from "../../../lib/math/vector.ts";
import type { Case } from "../../../lib/problem/problem.ts";
import { odeSolver } from "../../../lib/solvers/ode.ts";
import { compileFunction } from "../../../lib/symbolic/compile.ts";
import { loadMethod } from "../../../lib/time/catalogue.ts";
import type { Method, RosErk, Square } from "../../../lib/time/method.ts";
import { addSlopes } from "../../../lib/time/stepper.ts";

/** The coefficients of Ros-ERK3,2, with the weights of its Shu-Osher form. */
export function coefficients(): RosErk {
  return loadMethod("ros-ssp32").scheme as RosErk;
}

export const TABLE_3_3_1 = {
  eta: [[1, 0, 0], [1 / 2, 1 / 2, 0], [1 / 3, 1 / 3, 1 / 3]],
  implicit: [[0, 1 / 3, 0], [1 / 2, 0, 1 / 3], [1 / 3, 0, 2 / 9]],
  explicit: [[1, 0, 0], [0, 1 / 2, 0], [0, 0, 1 / 3]],
};

/** The method that Table 3.3.1 defines, from `zeta = theta + eta zeta`. */
export function methodOfPrintedTable(): Method {
  const scheme = coefficients();
  const zeta: number[][] = [[...scheme.implicit.gamma[0]]];
  TABLE_3_3_1.implicit.forEach((theta, k) =>
    zeta.push(
      theta.map((entry, j) => entry + total(zeta.map((row, l) => TABLE_3_3_1.eta[k][l] * row[j]))),
    )
  );
  const implicit = { ...scheme.implicit, gamma: zeta.slice(0, -1), b: zeta[zeta.length - 1] };
  return { ...loadMethod("ros-ssp32"), scheme: { ...scheme, family: "ros-erk", implicit } };
}

/** The block matrix of section 3.2.2. As printed, its off-diagonal blocks have each other's `z`. */
function blockMatrix(zi: number, ze: number, asPrinted: boolean): Matrix {
  const { implicit, explicit } = coefficients();
  const [Ci, Ce] = [implicit, explicit].map(({ alpha, beta }) =>
    new Matrix(alpha).add(new Matrix(beta))
  );
  const matrix = Matrix.zeros(6, 6);
  const blocks: [Matrix | Square, number][] = [[Ci, zi], [Ce, asPrinted ? ze : zi], [
    implicit.gamma,
    asPrinted ? zi : ze,
  ], [explicit.gamma, ze]];
  blocks.forEach(([block, z], k) =>
    matrix.setSubMatrix(new Matrix(block as number[][]).mul(-z), 3 * (k >> 1), 3 * (k & 1))
  );
  return matrix.add(Matrix.eye(6));
}

function rightSide(zi: number, ze: number): { z: Matrix; b: Matrix } {
  const { implicit, explicit } = coefficients();
  return {
    z: Matrix.columnVector([zi, zi, zi, ze, ze, ze]),
    b: Matrix.rowVector([...implicit.b, ...explicit.b]),
  };
}

/** `R` of Ros-ERK3,2 from the block system. */
export function factorFromBlocks(zi: number, ze: number, asPrinted: boolean): number {
  const { z, b } = rightSide(zi, ze);
  return 1 + b.dot(solveDense(blockMatrix(zi, ze, asPrinted), z));
}

/** `R` of Ros-ERK3,2 from the determinants of eq 3.2.4. */
export function factorFromDeterminants(zi: number, ze: number): number {
  const { z, b } = rightSide(zi, ze);
  const Q = blockMatrix(zi, ze, false);
  return determinant(z.mmul(b).add(Q)) / determinant(Q);
}

/** The stability function of Ros-ERK3,2 as section 3.2.3 prints it. */
export function printedFactor(zi: number, ze: number): number {
  return (1 + ze + ze ** 2 / 2 + ze ** 3 / 6 - (1 / 6 - 7 / 54 * ze) * zi ** 2) / (1 - zi / 3) ** 3;
}

/** The residual of the condition for the tree `i[e[i]]` with the printed inner sum, over `gamma[k][j]`, or the right one. */
export function conditionOfTree35(asPrinted: boolean): number {
  const { implicit: { b, gamma }, explicit: { alpha, beta } } = coefficients();
  const inner = (k: number, j: number): number =>
    asPrinted ? (j + 1) * gamma[k][j] : total(gamma[j]);
  return 6 *
      dot(
        b,
        range(3).map((k) => total(range(k).map((j) => (alpha[k][j] + beta[k][j]) * inner(k, j)))),
      ) - 1;
}

/** The residual of the condition that is printed for the tree `u[e]_3,7`. */
export function conditionOfTree37(): number {
  const { implicit: { alpha, beta, gamma }, explicit: { b } } = coefficients();
  return 6 *
      dot(b, gamma.map((row) => dot(row, range(3).map((j) => total(alpha[j]) + total(beta[j]))))) -
    1;
}

/** The maximum error on an autonomous ODE with eq 3.3.2a read literally: `f_i` in place of its Jacobian. */
export function errorWithoutJacobian({ problem, solution }: Case, h: number): number {
  const { implicit, explicit } = coefficients();
  const { ode, initial: u } = odeSolver.discretise(problem, { degree: 0, cells: 1, options: {} });
  const [stiff, rest] = [vectors(3, u.length), vectors(3, u.length)];
  const [state, first, second] = vectors(3, u.length);
  const combine = (
    key: "alpha" | "beta" | "gamma",
    k: number,
    start?: Float64Array,
  ): Float64Array => {
    state.fill(0).set(start ?? []);
    addSlopes(state, h, implicit[key][k], stiff);
    addSlopes(state, h, explicit[key][k], rest);
    return state;
  };
  for (let step = 0; step < Math.round(problem.time[1] / h); step++) {
    for (let k = 0; k < 3; k++) {
      ode.stiff(0, combine("alpha", k, u), first);
      // The stage is now nonlinear in its own slope; at these steps, iterating contracts.
      for (let count = 0; count < 20; count++) {
        ode.stiff(0, combine("beta", k), second);
        stiff[k].set(first);
        addScaled(stiff[k], 1, second);
      }
      ode.nonstiff(0, combine("gamma", k, u), rest[k]);
    }
    addSlopes(u, h, implicit.b, stiff);
    addSlopes(u, h, explicit.b, rest);
  }
  return maxNorm(
    u.map((value, i) => value - compileFunction(solution![i], ["t"])(problem.time[1])),
  );
}

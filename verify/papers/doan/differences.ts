/** Two small finite-difference problems, on which the integrator's error is all there is. */
import { BandedMatrix } from "../../../lib/math/banded.ts";
import { maxNorm } from "../../../lib/math/vector.ts";
import { bandedProduct } from "../../../lib/math/simd/banded.ts";
import { bandedJacobian } from "../../../lib/time/banded_jacobian.ts";
import { integrate } from "../../../lib/time/integrate.ts";
import type { Method } from "../../../lib/time/method.ts";
import type { SplitOde } from "../../../lib/time/split_ode.ts";

function secondDifference(size: number, dx: number, periodic: boolean): BandedMatrix {
  const matrix = new BandedMatrix(size, periodic ? size : 1);
  for (let i = 0; i < size; i++) {
    for (const [j, weight] of [[i - 1, 1], [i, -2], [i + 1, 1]]) {
      if (periodic || (j >= 0 && j < size)) matrix.add(i, (j + size) % size, weight / dx ** 2);
    }
  }
  return matrix;
}

/** The least value after one step of the heat equation from a unit spike, on 16 periodic points with h/dx^2 = 10. */
export function spikeMinimum(method: Method): number {
  const matrix = secondDifference(16, 1, true), multiply = bandedProduct(matrix);
  const ode: SplitOde = {
    size: 16,
    stiff: (_t, u, out) => multiply(u, out),
    nonstiff: (_t, _u, out) => out.fill(0),
    stiffJacobian: () => bandedJacobian(matrix),
  };
  return Math.min(
    ...integrate(ode, method, new Float64Array(16).with(8, 1), [0, 10], { steps: 1 }).state,
  );
}

/** The maximum error on the case moving-dirichlet with central differences on 100 intervals, which are exact in space. */
export function movingDataError(method: Method, steps: number): number {
  const [size, dx] = [99, 0.01];
  const matrix = secondDifference(size, dx, false), multiply = bandedProduct(matrix);
  const exact = (i: number, t: number): number =>
    (1 + (i + 1) * dx + ((i + 1) * dx) ** 2) * Math.cos(3 * t);
  const source = (i: number, t: number): number =>
    -3 * exact(i, 0) * Math.sin(3 * t) + (2 * (i + 1) * dx - 1) * Math.cos(3 * t);
  const ode: SplitOde = {
    size,
    stiff(t, u, out) {
      multiply(u, out);
      out[0] += exact(-1, t) / dx ** 2;
      out[size - 1] += exact(size, t) / dx ** 2;
    },
    nonstiff(t, u, out) {
      for (let i = 0; i < size; i++) {
        out[i] = source(i, t) -
          ((u[i + 1] ?? exact(size, t)) - (u[i - 1] ?? exact(-1, t))) / (2 * dx);
      }
    },
    stiffIsLinear: true,
    stiffJacobian: () => bandedJacobian(matrix),
  };
  const { state } = integrate(ode, method, new Float64Array(size).map((_, i) => exact(i, 0)), [
    0,
    1,
  ], { steps });
  return maxNorm(state.map((value, i) => value - exact(i, 1)));
}

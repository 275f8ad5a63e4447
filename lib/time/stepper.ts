import { addScaled } from "../math/vector.ts";

/** Advances one split ODE by one method. */
export interface Stepper {
  /**
   * Writes the state at `t + h` to `next`, and the embedded error estimate to `error` when that is
   * given. Returns false if an implicit solve did not converge.
   */
  step(t: number, h: number, u: Float64Array, next: Float64Array, error?: Float64Array): boolean;
}

/** `out += h sum_j weights[j] slopes[j]`, over the first `count` slopes. */
export function addSlopes(
  out: Float64Array,
  h: number,
  weights: readonly number[],
  slopes: readonly Float64Array[],
  count: number = weights.length,
): void {
  // Two slopes a pass halve the traffic on `out`.
  let waiting = -1;
  for (let j = 0; j < count; j++) {
    if (weights[j] === 0) continue;
    if (waiting >= 0) addTwo(out, h * weights[waiting], slopes[waiting], h * weights[j], slopes[j]);
    waiting = waiting < 0 ? j : -1;
  }
  if (waiting >= 0) addScaled(out, h * weights[waiting], slopes[waiting]);
}

function addTwo(out: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array): void {
  for (let i = 0, n = out.length; i < n; i++) out[i] += a * x[i] + b * y[i];
}

/** The weights of the error estimate: those of the method less the embedded ones. */
export function errorWeights(
  table: { b: readonly number[]; embedded?: readonly number[] },
): number[] {
  return table.b.map((weight, j) => weight - (table.embedded ?? table.b)[j]);
}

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
  for (let j = 0; j < count; j++) addScaled(out, h * weights[j], slopes[j]);
}

/** The weights of the error estimate: those of the method less the embedded ones. */
export function errorWeights(
  table: { b: readonly number[]; embedded?: readonly number[] },
): number[] {
  return table.b.map((weight, j) => weight - (table.embedded ?? table.b)[j]);
}

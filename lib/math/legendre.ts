/** The orthonormal Legendre polynomials of [0, 1], `phi_k(s) = sqrt(2k + 1) P_k(2s - 1)`. */

/** `phi_0(s) .. phi_(count-1)(s)`, or their derivatives of the given order. */
export function legendreBasis(count: number, s: number, derivative: number = 0): Float64Array {
  const z = 2 * s - 1;
  let lower = new Float64Array(count);
  let values = lower;
  // Bonnet's recurrence, differentiated d times.
  for (let d = 0; d <= derivative; d++) {
    [lower, values] = [values, new Float64Array(count)];
    values[0] = d === 0 ? 1 : 0;
    for (let k = 1; k < count; k++) {
      const before = k > 1 ? values[k - 2] : 0;
      values[k] = ((2 * k - 1) * (z * values[k - 1] + d * lower[k - 1]) - (k - 1) * before) / k;
    }
  }
  for (let k = 0; k < count; k++) values[k] *= Math.sqrt(2 * k + 1) * 2 ** derivative;
  return values;
}

/** The orthonormal Legendre polynomials of [0, 1], `phi_k(s) = sqrt(2k + 1) P_k(2s - 1)`. */

/** `phi_0(s) .. phi_(count-1)(s)`, or their derivatives of the given order. */
export function legendreBasis(count: number, s: number, derivative: number = 0): Float64Array {
  const z = 2 * s - 1, values = new Float64Array(count), scale = 1 << derivative;
  // Bonnet's recurrence, differentiated d times. Each pass overwrites the one before.
  for (let d = 0; d <= derivative; d++) {
    let before = 0, last = d === 0 ? 1 : 0, lower = values[0];
    values[0] = last;
    for (let k = 1; k < count; k++) {
      const next = ((2 * k - 1) * (z * last + d * lower) - (k - 1) * before) / k;
      lower = values[k];
      before = last;
      last = values[k] = next;
    }
  }
  for (let k = 0; k < count; k++) values[k] *= Math.sqrt(2 * k + 1) * scale;
  return values;
}

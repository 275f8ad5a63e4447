import { bitLength } from "../arithmetic.ts";

/**
 * Where a polynomial with whole coefficients, lowest power first, first turns negative for x > 0;
 * infinity if it never does. This is a proof, not a sample: on an interval where the Bernstein
 * coefficients are not negative, neither is the polynomial.
 */
export function firstNegative(coefficients: readonly bigint[]): number {
  const p = coefficients.slice(
    coefficients.findIndex((entry) => entry !== 0n),
    coefficients.findLastIndex((entry) => entry !== 0n) + 1,
  );
  if (p.every((entry) => entry >= 0n)) return Infinity;
  if (p[0] < 0n) return 0;
  const degree = p.length - 1;
  // Fujiwara's bound: every root is below 2^reach.
  const lead = bitLength(p[degree]);
  const reach = Math.max(
    1,
    ...p.slice(0, -1).map((entry, k) =>
      2 + Math.ceil((bitLength(entry) - lead + 4) / (degree - k))
    ),
  );
  const factorials = [1n];
  for (let k = 1; k <= degree; k++) factorials.push(factorials[k - 1] * BigInt(k));
  // degree! times the Bernstein coefficients on [0, 2^reach], by repeated partial sums.
  const bernstein = p.map((entry, k) =>
    (entry << BigInt(reach * k)) * factorials[k] * factorials[degree - k]
  );
  for (let k = 1; k <= degree; k++) {
    for (let i = degree; i >= k; i--) bernstein[i] += bernstein[i - 1];
  }

  const search = (b: bigint[], from: number, width: number): number => {
    if (b.every((entry) => entry >= 0n)) return Infinity;
    if (width < 1e-15 * from || width < 1e-300) return b[degree] < 0n ? from + width : Infinity;
    const [left, right] = halves(b);
    const found = search(left, from, width / 2);
    return found < Infinity ? found : search(right, from + width / 2, width / 2);
  };
  return search(bernstein, 0, 2 ** reach);
}

/** De Casteljau's subdivision, scaled so that it stays in whole numbers. */
function halves(b: readonly bigint[]): [bigint[], bigint[]] {
  const degree = b.length - 1;
  const row = b.slice();
  const [left, right] = [b.slice(), b.slice()];
  for (let k = 0; k <= degree; k++) {
    left[k] = row[0] << BigInt(degree - k);
    right[degree - k] = row[degree - k] << BigInt(degree - k);
    for (let i = 0; i < degree - k; i++) row[i] += row[i + 1];
  }
  return [left, right];
}

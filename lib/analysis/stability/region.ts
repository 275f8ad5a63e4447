/** Where `|R(z)| <= 1`, decided from the signs of polynomials. */
import { complexValue, rootsOf } from "../../math/polynomial.ts";
import { range } from "../../math/vector.ts";
import { firstNegative } from "./sign.ts";
import { type Uncertain, upperEnvelope } from "./uncertain.ts";

/** `R = p/q` in one variable. */
export interface Ratio {
  readonly p: readonly bigint[];
  readonly q: readonly bigint[];
}

/** The shape of a stability region. */
export interface Region {
  /** Whether it holds the left half-plane. */
  readonly aStable: boolean;
  /** Whether, further, `R` vanishes at infinity. */
  readonly lStable: boolean;
  /** The angle of A(alpha)-stability in degrees; null if not even the negative real axis is stable. */
  readonly alpha: number | null;
  /** It holds `[-realInterval, 0]`. */
  readonly realInterval: number;
  /** It holds `i [-imaginaryInterval, imaginaryInterval]`. */
  readonly imaginaryInterval: number;
  /** The limit of `R` at minus infinity. */
  readonly atInfinity: number;
}

/** How far `|R| <= 1` holds along the ray at an angle, given by its cosine, from the negative real axis. */
function stableLength(ratio: Uncertain<Ratio>, cosine: number, isBounded: boolean = true): number {
  const { fixed } = ratio;
  const size = Math.max(ratio.samples[0].p.length, ratio.samples[0].q.length);
  const cosines = [fixed.one, fixed.from(cosine)];
  while (cosines.length < size) {
    cosines.push(2n * fixed.multiply(cosines[1], cosines.at(-1)!) - cosines.at(-2)!);
  }
  // |q|^2 - |p|^2 as a polynomial in the distance along the ray.
  const margin = ratio.clean(({ p, q }) =>
    range(2 * size - 1).map((power) => {
      let sum = 0n;
      for (let j = Math.max(0, power - size + 1); j <= Math.min(power, size - 1); j++) {
        const k = power - j;
        sum += ((q[j] ?? 0n) * (q[k] ?? 0n) - (p[j] ?? 0n) * (p[k] ?? 0n) >> fixed.bits) *
          cosines[Math.abs(j - k)];
      }
      return (power % 2 ? -sum : sum) >> fixed.bits;
    })
  );
  if (isBounded && firstNegative(upperEnvelope(margin)) === Infinity) return Infinity;
  // The envelope passes over points where |R| only touches 1; the length is the last true crossing before its own.
  const { values, tolerances } = margin;
  const beyond = firstNegative(values.map((value, k) => value && value + tolerances[k]));
  if (beyond === 0 || beyond === Infinity) return beyond;
  const isStable = (x: number): boolean =>
    values.reduceRight((sum, value) => fixed.multiply(sum, fixed.from(x)) + value, 0n) >= 0n;
  let [low, high] = [beyond, beyond];
  while (!isStable(low) && low > 1e-3 * beyond) [low, high] = [low * 0.998, low];
  for (let count = 0; count < 50; count++) {
    if (isStable((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return Number(low.toPrecision(13));
}

/** The region of a stability function. */
export function regionOf(ratio: Uncertain<Ratio>): Region {
  const [p, q] = (["p", "q"] as const).map((key) => ratio.clean((sample) => sample[key]).values);
  const [degreeP, degreeQ] = [p, q].map((values) => values.findLastIndex((value) => value !== 0n));
  const [top, bottom] = [p, q].map((values) => values.map((value) => ratio.fixed.toNumber(value)));
  const lead = top[degreeP] / bottom[degreeQ];
  const atInfinity = degreeP < degreeQ
    ? 0
    : degreeP === degreeQ
    ? lead
    : Math.sign(lead) * (-1) ** (degreeP - degreeQ) * Infinity;

  // By the maximum principle, a sector without poles is stable if its edges are.
  const isPole = ([x, y]: [number, number]): boolean =>
    Math.hypot(...complexValue(top, x, y)) >
      1e-9 * complexValue(top.map(Math.abs), Math.hypot(x, y), 0)[0];
  const poleAngle = Math.min(
    Math.PI,
    ...rootsOf(bottom).filter(isPole).map(([x, y]) => Math.atan2(Math.abs(y), -x)),
  );
  const [realInterval, imaginaryInterval] = [1, 0].map((cosine) =>
    stableLength(ratio, cosine, degreeP <= degreeQ)
  );
  const aStable = imaginaryInterval === Infinity && poleAngle > Math.PI / 2;
  let [stable, unstable] = [0, Math.min(poleAngle, Math.PI / 2)];
  while (!aStable && realInterval === Infinity && unstable - stable > 1e-7) {
    const angle = (stable + unstable) / 2;
    if (stableLength(ratio, Math.cos(angle)) === Infinity) stable = angle;
    else unstable = angle;
  }
  return {
    aStable,
    lStable: aStable && atInfinity === 0,
    alpha: aStable
      ? 90
      : realInterval === Infinity
      ? Math.floor(stable * 180 / Math.PI * 1e4) / 1e4
      : null,
    realInterval,
    imaginaryInterval,
    atInfinity,
  };
}

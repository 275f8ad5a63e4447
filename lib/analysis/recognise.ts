/** Many-digit numbers, written as the simple numbers that they are. */
import { scientific } from "../format.ts";
import { type Fixed, magnitude } from "./arithmetic.ts";

/** The fraction with the smallest denominator, up to `largest`, that is within `tolerance` of a value. */
function asFraction(
  fixed: Fixed,
  value: bigint,
  tolerance: number,
  largest: number,
): string | undefined {
  const slack = fixed.from(tolerance);
  let [p, q, earlierP, earlierQ] = [1n, 0n, 0n, 1n];
  // The convergents of the continued fraction.
  for (let [a, b] = [magnitude(value), fixed.one]; b !== 0n; [a, b] = [b, a % b]) {
    [p, q, earlierP, earlierQ] = [a / b * p + earlierP, a / b * q + earlierQ, p, q];
    if (q > largest) return undefined;
    if (magnitude(magnitude(value) * q - p * fixed.one) > slack * q) continue;
    return `${value < 0n && p > 0n ? "-" : ""}${p}${q === 1n ? "" : `/${q}`}`;
  }
}

/** A fraction that matches to `tolerance` by more than chance would let it. */
export function asSimpleFraction(
  fixed: Fixed,
  value: bigint,
  tolerance: number,
): string | undefined {
  return asFraction(
    fixed,
    value,
    tolerance,
    Math.max(1, Math.min(1e24, Math.sqrt(1e-3 / tolerance))),
  );
}

/** `a + b sqrt(radicand)` with simple fractions `a` and `b`, from its value and that with the root's sign changed. */
export function asSurd(
  fixed: Fixed,
  value: bigint,
  conjugate: bigint,
  { radicand, root }: { radicand: number; root: bigint },
  tolerance: number,
): string | undefined {
  const a = asSimpleFraction(fixed, (value + conjugate) / 2n, tolerance);
  const b = asSimpleFraction(fixed, (value - conjugate) * fixed.one / root / 2n, tolerance);
  if (a === undefined || b === undefined) return undefined;
  const surd = `${b.replace(/^-/, "")}*sqrt(${radicand})`.replace(/^1\*/, "");
  if (b.startsWith("-")) return `${a === "0" ? "-" : `${a} - `}${surd}`;
  return a === "0" ? surd : `${surd} ${a.startsWith("-") ? "-" : "+"} ${a.replace(/^-/, "")}`;
}

/** A value as a decimal, with the digits that are above `tolerance`. */
export function asDecimal(fixed: Fixed, value: bigint, tolerance: number): string {
  const size = Math.abs(fixed.toNumber(value));
  const places = Math.max(0, Math.ceil(-Math.log10(tolerance)));
  if (size < 1e-4) {
    return scientific(
      fixed.toNumber(value),
      Math.max(1, Math.min(17, Math.ceil(Math.log10(size / tolerance)))),
    );
  }
  const digits = String((magnitude(value) * 10n ** BigInt(places) + fixed.one / 2n) / fixed.one)
    .padStart(places + 1, "0");
  const point = digits.length - places;
  return `${value < 0n ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${
    digits.slice(point)
  }`;
}

import type { PreciseTable } from "../precise_table.ts";
import { asDecimal, asSimpleFraction, asSurd } from "../recognise.ts";
import type { OneStep } from "../order/tree_rule.ts";
import { linearStep, type Rational, restrict, stabilityFunction } from "./function.ts";
import type { Uncertain } from "./uncertain.ts";

/** A stability function, for reading and for computing. */
export interface ClosedForm extends Rational<number> {
  /** `z`, or `zi` and `ze` for the stiff and the nonstiff part. */
  readonly variables: readonly string[];
  /** As an expression, with fractions and square roots where the table is exact. */
  readonly text: string;
}

/** Writes a stability function out. `stages` are those that it was computed from. */
export function closedForm(
  table: PreciseTable,
  R: Uncertain<Rational<bigint>>,
  stages: readonly number[],
): ClosedForm {
  const { fixed } = R;
  const flat = (
    { numerator, denominator }: Rational<bigint>,
  ): bigint[] => [...numerator.flat(), ...denominator];
  const { values, tolerances } = R.clean(flat);
  const extra = fixed.bits - table.fixed.bits;
  const conjugate = table.conjugate();
  const mirrored = conjugate && flat(stabilityFunction(
    restrict(
      linearStep(
        table.scheme(conjugate.values.map((value) => value << extra)) as OneStep<bigint>,
        "b",
      ),
      stages,
    ),
    fixed,
  ));
  const texts = values.map((value, k) => {
    const [size, tolerance] = [Math.abs(fixed.toNumber(value)), fixed.toNumber(tolerances[k])];
    if (value === 0n) return "0";
    const fraction = asSimpleFraction(fixed, value, tolerance);
    const simple = fraction ??
      (mirrored &&
        asSurd(
          fixed,
          value,
          mirrored[k],
          { ...conjugate, root: conjugate.root << extra },
          tolerance,
        ));
    return simple && simple.length <= 40
      ? simple
      : asDecimal(fixed, value, Math.max(tolerance, 1e-10 * size));
  });

  const width = R.samples[0].numerator[0].length;
  const split = R.samples[0].numerator.length * width;
  const variables = width > 1 ? ["zi", "ze"] : ["z"];
  const polynomial = (coefficients: string[], width: number): string => {
    const terms = coefficients.flatMap((coefficient, k) => {
      if (coefficient === "0") return [];
      const powers = [Math.floor(k / width), k % width].flatMap((power, v) =>
        power === 0 ? [] : [variables[v] + (power > 1 ? `^${power}` : "")]
      );
      const factor = coefficient.includes(" ") ? `(${coefficient})` : coefficient;
      return [[factor, ...powers].join("*").replace(/^(-?)1\*/, "$1")];
    });
    return terms.join(" + ").replaceAll("+ -", "- ");
  };
  const [top, bottom] = [
    polynomial(texts.slice(0, split), width),
    polynomial(texts.slice(split), 1),
  ];
  const numbers = values.map((value) => fixed.toNumber(value));
  return {
    variables,
    text: bottom === "1" ? top : `${top.includes(" ") ? `(${top})` : top}/(${bottom})`,
    numerator: R.samples[0].numerator.map((_, m) => numbers.slice(m * width, (m + 1) * width)),
    denominator: numbers.slice(split),
  };
}

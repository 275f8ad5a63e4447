/** Checks that a case says what its author thinks. A wrong case would blame a right solver. */
import { brief } from "../format.ts";
import { InputError } from "../input/error.ts";
import { differentiate } from "../symbolic/differentiate.ts";
import {
  apply,
  difference,
  type Expr,
  product,
  substitute,
  sum,
  symbol,
} from "../symbolic/expr.ts";
import type { Probe } from "./probe.ts";
import { balanceTerms, type Equation } from "./residual.ts";

/** Two things are equal if they differ by less than this share of their size. */
const AGREEMENT = 1e-10;

/** Refuses an `exact` solution that does not solve its equation. */
export function requireSolution(
  equation: Equation,
  source: Expr,
  values: ReadonlyMap<string, Expr>,
  probe: Probe,
): void {
  const terms = [...balanceTerms(equation, values), apply("negate", source)];
  const residual = sum(...terms);
  const samples = probe.values(residual);
  // Derivatives of a steep front may overflow in its tails, where nothing is to be learnt.
  if (samples.filter(Number.isFinite).length < samples.length / 20) {
    probe.finiteValues(residual, "the residual");
  }
  // Terms that cancel within themselves leave round-off of the size of d(reaction)/du times u.
  const reaction = sum(equation.stiff, equation.reaction);
  const hidden = [...values.keys()].map((name) =>
    substitute(product(differentiate(reaction, name), symbol(name)), values)
  );
  const size = (exprs: Expr[]): number =>
    probe.peak(sum(...exprs.map((term) => apply("abs", term)))).size;
  const roundOff = 1e-14 * size([values.get(equation.name)!, ...hidden]);
  const worst = probe.peak(residual);
  if (worst.size > AGREEMENT * size(terms) + roundOff) {
    throw new InputError(
      `this is not a solution: the residual is ${brief(worst.size)} at ${worst.place}. ` +
        `Correct the equation or the solution, or write "manufactured" to have a source derived`,
    );
  }
}

/** Refuses diffusion that is negative somewhere, which no solver can integrate. */
export function requireForwardDiffusion(diffusion: Expr, probe: Probe): void {
  const samples = probe.finiteValues(diffusion, "the diffusion");
  const least = Math.min(...samples);
  if (least < 0) {
    const place = probe.place(samples.indexOf(least));
    throw new InputError(`the diffusion is ${brief(least)} at ${place}; it must not be negative`);
  }
}

/** Says by how much and where two expressions differ, if that is not small beside `scale`. */
export function mismatch(a: Expr, b: Expr, scale: number, probe: Probe): string | undefined {
  const { size, place } = probe.peak(difference(a, b));
  return size > AGREEMENT * scale ? `${brief(size)} at ${place}` : undefined;
}

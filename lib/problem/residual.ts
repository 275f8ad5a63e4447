import { differentiate } from "../symbolic/differentiate.ts";
import { apply, type Expr, product, substitute } from "../symbolic/expr.ts";
import { axes, type Field } from "./problem.ts";

/** The terms of an equation, without its data. */
export type Equation = Pick<Field, "name" | "flux" | "diffusion" | "stiff" | "reaction">;

/** The solutions and their gradients, by the variables that stand for them. */
export function solutionValues(
  solutions: ReadonlyMap<string, Expr>,
  dimension: number,
): Map<string, Expr> {
  const values = new Map(solutions);
  for (const [name, solution] of solutions) {
    for (const axis of axes(dimension)) {
      values.set(`${name}_${axis}`, differentiate(solution, axis));
    }
  }
  return values;
}

/**
 * The terms of `u_t + div(flux) - div(diffusion grad u) - stiff - reaction` at a solution. Their
 * sum is the source that the solution needs; their sizes say how much of that is round-off.
 */
export function balanceTerms(equation: Equation, values: ReadonlyMap<string, Expr>): Expr[] {
  const at = (expr: Expr): Expr => substitute(expr, values);
  const terms = [differentiate(values.get(equation.name)!, "t")];
  axes(equation.flux.length).forEach((axis, direction) => {
    const diffusive = product(at(equation.diffusion), values.get(`${equation.name}_${axis}`)!);
    terms.push(differentiate(at(equation.flux[direction]), axis));
    terms.push(apply("negate", differentiate(diffusive, axis)));
  });
  return [...terms, apply("negate", at(equation.stiff)), apply("negate", at(equation.reaction))];
}

import { mismatch } from "../../problem/consistency.ts";
import { Probe } from "../../problem/probe.ts";
import { type Problem, SIDES } from "../../problem/problem.ts";
import { balanceTerms, solutionValues } from "../../problem/residual.ts";
import { wallsOf } from "../../problem/side_data.ts";
import { applies, difference, type Expr, sum } from "../../symbolic/expr.ts";

const ROUGH = ["abs", "sign", "floor", "less", "lessOrEqual", "choose", "min", "max"];

/**
 * Each field's `u_t` at the start, from the equation and the initial data. There is none where the
 * data are rough or miss the boundary values, as `u_t` is then no function.
 */
export function initialRates(problem: Problem): Expr[] | undefined {
  const { domain, fields, time: [start] } = problem;
  const atStart = { domain, time: [start, start] as const };
  const probe = new Probe(atStart);
  const isSmooth = fields.every((field) =>
    !applies(field.initial, ROUGH) &&
    wallsOf(problem, field).every(({ direction, end, value }) =>
      !mismatch(
        field.initial,
        value,
        probe.peak(field.initial).size,
        Probe.onBoundary(atStart, { side: SIDES[direction][end], faces: [] }),
      )
    )
  );
  if (!isSmooth) return undefined;
  const values = solutionValues(
    new Map(fields.map(({ name, initial }) => [name, initial])),
    domain.length,
  );
  return fields.map((field) => difference(field.source, sum(...balanceTerms(field, values))));
}

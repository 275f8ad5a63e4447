/** What a program reads on its standard input. Its `problem` is itself a case file, without the solution. */
import { axes, type Problem } from "../../problem/problem.ts";
import { type Expr, sum } from "../../symbolic/expr.ts";
import { plainText } from "../../symbolic/languages/plain.ts";
import type { Settings, Steps } from "../solver.ts";

const problems = new WeakMap<Problem, object>();

function problemData({ name, domain, time, fields }: Problem): object {
  const text = (...terms: Expr[]): string => plainText(sum(...terms));
  return {
    name,
    ...domain.length > 0 &&
      { domain: Object.fromEntries(axes(domain.length).map((axis, k) => [axis, domain[k]])) },
    time,
    fields: Object.fromEntries(fields.map((field) => [field.name, {
      flux: field.flux.map((entry) => text(entry)),
      diffusion: text(field.diffusion),
      reaction: text(field.stiff, field.reaction),
      source: text(field.source),
      initial: text(field.initial),
      ...domain.length > 0 && {
        boundary: Object.fromEntries(
          Object.entries(field.boundary).map((
            [side, { kind, value }],
          ) => [side, kind === "periodic" ? kind : { [kind]: text(value) }]),
        ),
      },
    }])),
  };
}

export function requestText(
  problem: Problem,
  { cells, degree, dt, steps }: Settings & Steps,
): string {
  if (!problems.has(problem)) problems.set(problem, problemData(problem));
  return JSON.stringify({ format: 1, cells, degree, dt, steps, problem: problems.get(problem) }) +
    "\n";
}

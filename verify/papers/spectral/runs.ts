/** The paper's error measures. */
import { loadCase } from "../../../cases/mod.ts";
import { memoise } from "../../../lib/memoise.ts";
import { gridPoints } from "../../../lib/mesh/grid.ts";
import { equallySpaced, type Points } from "../../../lib/mesh/points.ts";
import type { Case } from "../../../lib/problem/problem.ts";
import type { Options } from "../../../lib/solvers/solver.ts";
import { spectral } from "../../../lib/solvers/spectral/mod.ts";
import { solve, type SolveOptions } from "../../../lib/study/solve.ts";
import { sample } from "../../../lib/symbolic/compile.ts";
import { loadMethod } from "../../../lib/time/catalogue.ts";
import type { Row } from "./paper.ts";

/** The three departures from the method that reproduce the tables. */
export const PAPER_MODE: Options = { fewerNodes: true, inTurn: true, doubledTop: true };

export type Errors = Pick<Row, "max" | "two">;

export const caseOf = memoise((name: string) => loadCase(name));

function errorsAt(
  { problem, solution }: Case,
  t: number,
  evaluate: (points: Points) => Float64Array[],
  count: number,
): Errors {
  const points = gridPoints(problem.domain.map((bounds) => equallySpaced(...bounds, count)));
  const exact = sample(solution!, points, t);
  const both = evaluate(points).map((values, k) => {
    let [gap, size, gapSquares, squares] = [0, 0, 0, 0];
    for (let i = 0; i < values.length; i++) {
      const value = exact[k][i];
      gap = Math.max(gap, Math.abs(values[i] - value));
      size = Math.max(size, Math.abs(value));
      gapSquares += (values[i] - value) ** 2;
      squares += value * value;
    }
    return [gap / size, Math.sqrt(gapSquares / squares)];
  });
  return { max: both.map(([max]) => max), two: both.map(([, two]) => two) };
}

/** The relative errors of a run at its end, on 1001 points each way. */
export function relativeErrors(given: Omit<SolveOptions, "solver">): Errors {
  const { evaluate } = solve({ ...given, solver: spectral });
  return errorsAt(given.case, given.case.problem.time[1], evaluate, 1001);
}

/** The same for a built-in case. */
export const errors = memoise((name: string, degree: number, dt: number, options?: Options) =>
  relativeErrors({ case: caseOf(name), degree, dt, options })
);

/** The first time before `end` at which a relative error passes 1, with degree 20. */
export function failureTime(name: string, end: number, dt: number, integrator: string): number {
  const given = loadCase(name, { T: end });
  let failure = Infinity;
  solve({
    case: given,
    solver: spectral,
    integrator: loadMethod(integrator),
    degree: 20,
    dt,
    onStep(t, evaluate) {
      if (failure < t || t < 1 || Math.round(t / dt) % Math.round(0.01 / dt) !== 0) return;
      if (!(Math.max(...errorsAt(given, t, evaluate, 21).max) <= 1)) failure = t;
    },
  });
  return failure;
}

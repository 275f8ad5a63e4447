/** Runs of the solver in the paper's terms. */
import { loadCase } from "../../../cases/mod.ts";
import { IntervalMesh } from "../../../lib/mesh/interval.ts";
import type { Case } from "../../../lib/problem/problem.ts";
import { multiwavelet } from "../../../lib/solvers/multiwavelet/mod.ts";
import { ScalingSpace } from "../../../lib/solvers/multiwavelet/scaling.ts";
import { norms } from "../../../lib/study/norms.ts";
import { type Solution, solve } from "../../../lib/study/solve.ts";
import { type Study, study } from "../../../lib/study/study.ts";
import { sample } from "../../../lib/symbolic/compile.ts";
import { loadMethod } from "../../../lib/time/catalogue.ts";
import { memoise } from "../../../lib/memoise.ts";
import { type Example, EXAMPLES, stepOf } from "./paper.ts";

/** An example, up to the time `T`. */
export const exampleCase = memoise((example: Example, T: number = 1): Case =>
  loadCase(EXAMPLES[example].name, { T })
);

/** `V_J^r` on [-1, 1]. */
export function spaceOf(r: number, J: number): ScalingSpace {
  return new ScalingSpace(new IntervalMesh([-1, 1], 2 ** (J + 1)), r);
}

/** A run to t = 1. What is left out is as in Table 2. */
export interface Run {
  readonly example: Example;
  readonly m: number;
  readonly variant?: "tabulated" | "printed" | "second-order";
  readonly theta?: number;
  readonly r?: number;
  readonly J?: number;
  /** The norm is taken from here to 1: from 0 for the tabulated variant, else from -1. */
  readonly from?: -1 | 0;
}

export function solutionOf(
  { example, m, variant = "tabulated", theta = 0.5, r = 3, J = 2 }: Run,
): Solution {
  return solve({
    case: exampleCase(example),
    solver: multiwavelet,
    options: { variant },
    integrator: variant === "second-order" ? undefined : loadMethod("imex-theta", { theta }),
    degree: r - 1,
    cells: 2 ** (J + 1),
    dt: stepOf(m),
  });
}

/** The L2 distance of a function in `V_J^r` from an example's solution at its end time. */
export function distance(
  { solution, problem }: Case,
  r: number,
  J: number,
  from: number,
  values: (x: Float64Array) => Float64Array,
): number {
  const quadrature = new IntervalMesh([from, 1], (1 - from) * 2 ** J).quadrature(r + 6);
  return norms(quadrature, values(quadrature.x), sample(solution!, quadrature, problem.time[1])[0])
    .l2;
}

/** The L2 error of a run; infinite if it blows up. */
export const errorOf = memoise((run: Run): number => {
  const { r = 3, J = 2, variant = "tabulated", from = variant === "tabulated" ? 0 : -1 } = run;
  const { level, evaluate } = solutionOf(run);
  return level.failure
    ? Infinity
    : distance(exampleCase(run.example), r, J, from, (x) => evaluate({ x })[0]);
});

/** The least L2 error that any function of `V_J^r` can have: that of the orthogonal projection. */
export function leastError(given: Case, r: number, J: number, from: number): number {
  const space = spaceOf(r, J);
  const best = space.project(
    (x) => sample(given.solution!, { x }, given.problem.time[1])[0],
    r + 6,
  );
  return distance(given, r, J, from, (x) => space.evaluate(best, x));
}

/** Refines the step through rows 4 to 7, on a mesh whose own error is negligible. */
export function timeStudy(example: Example, variant: Run["variant"]): Study {
  const dt = [4, 5, 6, 7].map(stepOf);
  return study({
    case: exampleCase(example),
    solver: multiwavelet,
    options: { variant },
    degree: 4,
    cells: 16,
    dt,
  });
}

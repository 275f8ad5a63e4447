/**
 * How fast a problem moves. An implicit method with far too few steps damps a wave, or steps over
 * a pulse, in the same way with twice as many, so comparing two runs cannot be the only guard.
 */
import { maxNorm, range } from "../math/vector.ts";
import { equallySpaced } from "../mesh/points.ts";
import { Probe } from "../problem/probe.ts";
import { fieldNames, gradientNames, NORMAL, type Problem } from "../problem/problem.ts";
import type { Discretisation } from "../solvers/solver.ts";
import { compileKernel } from "../symbolic/compile.ts";
import { constant, type Expr, substitute, uses } from "../symbolic/expr.ts";
import { type Term, wholeTerm } from "../time/split_ode.ts";

const TIMES = 2048;
const paces = new WeakMap<Problem, number>();

/** The fastest relative change per unit time in the problem's data and coefficients. */
function dataPace(problem: Problem): number {
  const { fields, time: [start, end] } = problem;
  const initial = new Map(fields.map(({ name, initial }) => [name, initial]));
  // Any direction will do to see how fast the data move.
  initial.set(NORMAL[0], constant(0.6)).set(NORMAL[1], constant(0.8));
  const gradients = gradientNames(fieldNames(problem), 2);
  const data = fields.flatMap((
    { source, reaction, stiff, diffusion, flux, boundary },
  ): Expr[] => [
    source,
    reaction,
    stiff,
    diffusion,
    ...flux,
    ...Object.values(boundary).map(({ value }) => value),
  ]).filter((expr) => uses(expr, ["t"]) && !uses(expr, gradients)).map((expr) =>
    substitute(expr, initial)
  );
  if (data.length === 0) return 0;
  const points = new Probe(problem).positions(16);
  const kernel = compileKernel(data, points);
  const [before, now] = [0, 1].map(() => data.map(() => new Float64Array(points.x.length)));
  const [largest, steepest] = [0, 1].map(() => data.map(() => 0));
  equallySpaced(start, end, TIMES + 1).forEach((t, step) => {
    kernel(t, [], now);
    now.forEach((values, k) => {
      values.forEach((value, i) => {
        if (!Number.isFinite(value)) return;
        largest[k] = Math.max(largest[k], Math.abs(value));
        if (step > 0 && Math.abs(value - before[k][i]) > steepest[k]) {
          steepest[k] = Math.abs(value - before[k][i]);
        }
      });
      before[k].set(values);
    });
  });
  return Math.max(...range(data.length).map((k) => steepest[k] / largest[k] || 0)) * TIMES /
    (end - start);
}

/** The fewest steps in which neither the data nor the initial state's nonstiff motion turn by more than a radian a step. */
export function stepsToFollow(problem: Problem, discretisation?: Discretisation): number {
  const [start, end] = problem.time;
  if (!paces.has(problem)) paces.set(problem, dataPace(problem));
  if (!discretisation) return Math.ceil((end - start) * paces.get(problem)!);
  const { ode, initial } = discretisation;
  // The motion of the state itself, without the sources, which the data's pace covers.
  // Nor does it count what the stiff part cancels, as at a wall whose total flux is given.
  const slopeOf = (term: Term, state: Float64Array): Float64Array => {
    const slope = new Float64Array(ode.size);
    term(start, state, slope);
    ode.mass?.solve(slope);
    return slope;
  };
  const [moving, forced] = [initial, initial.map(() => 0)].map((state) =>
    slopeOf(ode.nonstiff, state)
  );
  const own = Math.min(
    maxNorm(moving),
    maxNorm(moving.map((entry, i) => entry - forced[i])) || Infinity,
    maxNorm(slopeOf(wholeTerm(ode), initial)),
  ) / maxNorm(initial);
  return Math.ceil((end - start) * Math.max(paces.get(problem)!, Number.isFinite(own) ? own : 0));
}

import { InputError } from "../input/error.ts";
import { maxNorm } from "../math/vector.ts";
import { interpolator } from "../mesh/interpolate.ts";
import type { Problem } from "../problem/problem.ts";
import { readSamples, SolverFault } from "../solvers/samples.ts";
import type { Settings, WholeSolver } from "../solvers/solver.ts";
import { BLOW_UP } from "../time/integrate.ts";
import type { Engine, Run } from "./engine.ts";
import { stepsToFollow } from "./pace.ts";

/** A program's steps may be slow ones. */
const MAX_STEPS = 2 ** 17;

/** A solver that takes its own steps, and tells only where they end. */
export function wholeEngine(problem: Problem, solver: WholeSolver, settings: Settings): Engine {
  const [start, end] = problem.time;
  return {
    h: Math.max(0, ...problem.domain.map(([from, to]) => to - from)) / settings.cells,
    timeOrder: solver.timeOrder,
    maxSteps: MAX_STEPS,
    firstGuess: () => ({ steps: stepsToFollow(problem) }),
    run(control, { snapshots = [] }): Run {
      if (!("steps" in control) || snapshots.length > 0) {
        throw new InputError(
          `${solver.name} takes its own steps, so it has no tolerance and no snapshots`,
        );
      }
      const { steps } = control, began = performance.now();
      const common = { t: end, steps, snapshots: [] };
      try {
        const given = solver.run(problem, { ...settings, steps, dt: (end - start) / steps });
        const seconds = (performance.now() - began) / 1000;
        const { quadrature, fields } = readSamples(given, problem);
        const interpolate = interpolator(quadrature);
        const size = Math.max(...fields.map(maxNorm));
        return {
          ...common,
          quadrature,
          seconds: given.seconds ?? seconds,
          unknowns: fields.length * quadrature.x.length,
          evaluate: (points) => interpolate(fields, points),
          failure: size < BLOW_UP
            ? undefined
            : `the solution ${Number.isNaN(size) ? "became NaN" : "blew up"} within ${steps} steps`,
        };
      } catch (error) {
        if (!(error instanceof SolverFault)) throw error;
        const [x, y] = problem.domain.map(([from, to]) => Float64Array.of((from + to) / 2));
        return {
          ...common,
          failure: error.message,
          isFatal: true,
          quadrature: { x: x ?? Float64Array.of(0), y, weights: Float64Array.of(1) },
          seconds: (performance.now() - began) / 1000,
          unknowns: 0,
          evaluate: (points) => problem.fields.map(() => points.x.map(() => NaN)),
        };
      }
    },
  };
}

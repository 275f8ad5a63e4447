import { InputError } from "../input/error.ts";
import type { Points } from "../mesh/points.ts";
import type { Problem } from "../problem/problem.ts";
import type { Discretisation, Settings, Solver } from "../solvers/solver.ts";
import { sample } from "../symbolic/compile.ts";
import { integrate } from "../time/integrate.ts";
import type { Method } from "../time/method.ts";
import type { Engine, Snapshot } from "./engine.ts";
import { norms } from "./norms.ts";
import { stepsToFollow } from "./pace.ts";

/** Steps times unknowns that the search for a negligible time error may spend on one run. */
const WORK_LIMIT = 5e7;

/** A discretisation in space, advanced by an integrator. */
export function steppedEngine(
  problem: Problem,
  solver: Solver,
  settings: Settings,
  integrator: Method,
): Engine {
  const began = performance.now();
  const discretisation = discretiseChecked(solver, problem, settings);
  const assembly = performance.now() - began;
  const { h, ode, initial } = discretisation, [start, end] = problem.time;
  const at = (t: number, state: Float64Array): Snapshot => ({
    t,
    evaluate: (points: Points) => discretisation.evaluate(t, state, points),
  });
  return {
    h,
    discretisation,
    timeOrder: integrator.order,
    maxSteps: Math.round(Math.max(4000, Math.min(2e6, WORK_LIMIT / ode.size))),
    firstGuess() {
      // The error in space is not known yet, but is seldom far below that of the initial state.
      const { quadrature } = discretisation;
      const exact = sample(problem.fields.map(({ initial }) => initial), quadrature, start);
      const shares = at(start, initial).evaluate(quadrature).map((values, i) =>
        norms(quadrature, values, exact[i]).l2 / norms(quadrature, exact[i]).l2 || 0
      );
      return {
        steps: stepsToFollow(problem, discretisation),
        stageTolerance: Math.min(1e-10, 1e-6 * Math.min(...shares)),
      };
    },
    run(control, { snapshots: times = [], onProgress, onStep }) {
      const [snapshots, waiting]: [Snapshot[], number[]] = [[], times.toReversed()];
      const slack = "steps" in control ? (end - start) / control.steps / 2 : 0;
      const isDue = (t: number): boolean =>
        waiting.length > 0 && waiting[waiting.length - 1] <= t + slack;
      const began = performance.now();
      const { state, steps, failure } = integrate(
        ode,
        integrator,
        initial,
        problem.time,
        control,
        (t, u) => {
          onStep?.(t, at(t, u).evaluate);
          onProgress?.(t);
          if (isDue(t)) snapshots.push(at(t, u.slice()));
          while (isDue(t)) waiting.pop();
        },
      );
      return {
        ...at(end, state),
        steps,
        failure,
        snapshots,
        unknowns: ode.size,
        seconds: (assembly + performance.now() - began) / 1000,
        gradient: discretisation.gradient &&
          ((points) => discretisation.gradient!(end, state, points)),
        get quadrature() {
          return discretisation.quadrature;
        },
        get nodes() {
          return discretisation.nodes;
        },
      };
    },
  };
}

/** A user's solver may not have been through the type checker. */
export function discretiseChecked(
  solver: Solver,
  problem: Problem,
  settings: Settings,
): Discretisation {
  const given: Partial<Discretisation> | undefined = solver.discretise(problem, settings);
  const { ode, initial, h, evaluate } = given ?? {};
  const missing = [
    ![ode?.stiff, ode?.nonstiff, ode?.stiffJacobian].every(Boolean) &&
    "an ode with stiff, nonstiff and stiffJacobian",
    !(initial instanceof Float64Array && initial.length === ode?.size) &&
    "initial, as a Float64Array of the ode's size",
    typeof h !== "number" && "the mesh size h",
    !(evaluate && "quadrature" in given!) && "evaluate and a quadrature",
  ].find(Boolean);
  if (missing) throw new InputError(`${solver.name}: discretise must return ${missing}`);
  return given as Discretisation;
}

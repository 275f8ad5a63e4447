import type { NodeMesh, Points, Quadrature } from "../mesh/points.ts";
import { brief } from "../format.ts";
import { InputError } from "../input/error.ts";
import type { Snapshot } from "./engine.ts";
import { type Level, levelOf, settledErrors } from "./level.ts";
import { stepRule } from "./plan.ts";
import { coarsestCells, integratorName, prepare, requireSolvable, type Subject } from "./setup.ts";
import { Trial } from "./trial.ts";

/** One run. */
export interface SolveOptions extends Subject {
  /** The polynomial degree. */
  readonly degree?: number;
  /** The cells per direction. */
  readonly cells?: number;
  /** The step, or an expression in `h`. When left out, the time error is made negligible. */
  readonly dt?: number | string;
  /** Takes adaptive steps with this relative tolerance, as an ODE does by default with 1e-10. */
  readonly tolerance?: number;
  /** With `dt`: the relative error that Newton's method may leave in a stage; round-off when left out. */
  readonly stageTolerance?: number;
  /** Times, in ascending order, that adaptive steps must end on. */
  readonly stops?: readonly number[];
  /** Times at which to keep the solution. Equal steps give the nearest step's end. */
  readonly snapshots?: readonly number[];
  /** Hears the time after each step, in every run of the search for a step too. */
  readonly onProgress?: (t: number) => void;
  /** Sees the fields at the start and after each step. */
  readonly onStep?: (t: number, evaluate: (points: Points) => Float64Array[]) => void;
}

/** The result of one run, and its fields at the end time. */
export interface Solution extends Snapshot {
  /** The resolution, the cost, and the errors if the case has a solution. */
  readonly level: Level;
  /** The integrator's name. */
  readonly integrator: string;
  /** The fields at the times that were asked for, as far as the run came. */
  readonly snapshots: readonly Snapshot[];
  /** Points and weights that integrate the fields accurately. */
  readonly quadrature: Quadrature;
  /** The solver's nodes, if it has any. `evaluate` gives each the value in its own cell. */
  readonly nodes?: NodeMesh;
}

/** The time error, as a share of the solution, where no error in space is known to set it. */
const ACCURACY = 1e-6;
const ODE_TOLERANCE = 1e-10;

/**
 * Solves a case once. A blow-up is not thrown: it is the level's `failure`.
 *
 * @example The middle of a front
 * ```ts
 * import { findSolver, loadCase, solve } from "@adrbench/adrbench";
 *
 * const solution = solve({ case: loadCase("fisher"), solver: findSolver("dlwg"), cells: 16 });
 * const [u] = solution.evaluate({ x: Float64Array.of(0) });
 * console.log(u[0], solution.level.errors.u.l2);
 * ```
 */
export function solve(given: SolveOptions): Solution {
  const setup = prepare(given, given.dt !== undefined);
  const { case: { problem, solution }, solver: { defaults }, integrator } = setup;
  const isOde = problem.domain.length === 0;
  const adapts = isOde && given.dt === undefined && integrator &&
    integrator.scheme.family !== "multistep";
  const { tolerance = adapts ? ODE_TOLERANCE : undefined } = given;
  if (tolerance !== undefined && given.dt !== undefined) {
    throw new InputError("give dt or a tolerance, not both");
  }
  if (tolerance !== undefined && !(tolerance >= 1e-14 && tolerance < 1)) {
    throw new InputError(`the tolerance must be from 1e-14 to below 1, not ${tolerance}`);
  }
  const { stageTolerance } = given;
  if (
    stageTolerance !== undefined &&
    !(given.dt !== undefined && stageTolerance > 0 && stageTolerance < 1)
  ) {
    throw new InputError(
      `the stage tolerance needs dt, and must be between 0 and 1; it is ${stageTolerance}`,
    );
  }
  const resolution = {
    degree: given.degree ?? defaults.degree,
    cells: given.cells ??
      coarsestCells(setup) * (isOde || problem.mesh || setup.solver.capabilities.meshless ? 1 : 4),
    dt: given.dt === undefined ? undefined : stepRule(given.dt, setup.case).rule,
    tolerance,
    stageTolerance,
  };
  requireSolvable(setup, resolution);
  const [start, end] = problem.time, snapshots = given.snapshots?.toSorted((a, b) => a - b);
  const stray = snapshots?.find((t) => !(t >= start && t <= end));
  if (stray !== undefined) {
    throw new InputError(`a snapshot at t = ${stray} is outside the time from ${start} to ${end}`);
  }
  const trial = new Trial(setup, resolution, { ...given, snapshots });
  if (isOde || !solution) {
    while (
      trial.tighten(trial.scales().map((scale) => scale * ACCURACY))
    );
  }
  const errors = !solution ? [] : isOde ? trial.errors() : settledErrors(trial);
  if (trial.timeErrors) trial.watch();
  const scales = trial.scales();
  const blown = errors.find(({ l2 }, i) => l2 > 1e6 * scales[i]);
  const failure = blown && `the solution blew up: its error is ${brief(blown.l2)}`;
  return {
    level: levelOf(trial, errors, failure),
    integrator: integratorName(setup),
    t: end,
    evaluate: trial.run.evaluate,
    snapshots: trial.run.snapshots,
    get quadrature() {
      return trial.run.quadrature;
    },
    get nodes() {
      return trial.run.nodes;
    },
  };
}

import { InputError } from "../input/error.ts";
import { memoise } from "../memoise.ts";
import { cellCount } from "../mesh/simplex/mesh.ts";
import type { Case, Problem } from "../problem/problem.ts";
import { Refusal, refusal } from "../solvers/capabilities.ts";
import { odeSolver } from "../solvers/ode.ts";
import { resolveOptions } from "../solvers/options.ts";
import { solvers } from "../solvers/registry.ts";
import type { AnySolver, Options } from "../solvers/solver.ts";
import { loadMethod } from "../time/catalogue.ts";
import type { Method } from "../time/method.ts";

/** What to solve, and with what. */
export interface Subject {
  /** The case. */
  readonly case: Case;
  /** The solver. An ODE needs none. */
  readonly solver?: AnySolver;
  /** The solver's options. */
  readonly options?: Options;
  /** The integrator; the solver's own when left out. */
  readonly integrator?: Method;
  /** Lifts the limits on the unknowns and the steps of a run. */
  readonly unlimited?: boolean;
}

/** A subject with nothing left open. A solver that takes its own steps has no integrator. */
export interface Setup extends Subject {
  readonly solver: AnySolver;
  readonly options: Options;
}

/** The integrator's name, for reports. */
export function integratorName({ integrator }: Setup): string {
  return integrator?.name ?? "its own steps";
}

/** The options that were given, as they were checked. */
export function givenOptions({ options }: Setup, given: Pick<Subject, "options">): Options {
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => given.options?.[name] !== undefined),
  );
}

/** The order in time that the integrator or the solver promises. */
export function timeOrderOf({ solver, integrator }: Setup): number | undefined {
  return "run" in solver ? solver.timeOrder : integrator!.order;
}

/** The resolution of one run. */
export interface Resolution {
  readonly degree: number;
  readonly cells: number;
  /** The longest step, from the mesh size. Without it, the time error is made negligible. */
  readonly dt?: (h: number) => number;
  /** With `dt`: the relative error that Newton's method may leave in a stage. */
  readonly stageTolerance?: number;
  /** Asks for adaptive steps instead. */
  readonly tolerance?: number;
}

/** The solver of a subject. */
export function solverOf(subject: Pick<Subject, "case" | "solver">): AnySolver {
  const { name, domain } = subject.case.problem;
  if (subject.solver) return subject.solver;
  if (domain.length === 0) return odeSolver;
  throw new InputError(
    `${name} is a PDE and needs a solver: ${solvers.map(({ name }) => name).join(", ")}`,
  );
}

const builtInMethod = memoise((name: string) => loadMethod(name));

/** Fills in the defaults. Where no step is given, only the time error's smallness matters. */
export function prepare(subject: Subject, hasStep: boolean): Setup {
  const solver = solverOf(subject);
  const options = resolveOptions(solver, subject.options);
  const chosen = { case: subject.case, solver, options, unlimited: subject.unlimited };
  if ("run" in solver) {
    if (subject.integrator) {
      throw new InputError(
        `${solver.name} takes its own steps, so it has no use for an integrator`,
      );
    }
    return chosen;
  }
  const name = (!hasStep && solver.accurateIntegrator?.(subject.case.problem, options)) ||
    solver.integrator(options);
  return { ...chosen, integrator: subject.integrator ?? builtInMethod(name) };
}

/** The cells of a study's first level. A mesh file starts as it stands. */
export function coarsestCells({ case: { problem }, solver }: Setup): number {
  return problem.mesh ? 1 : solver.defaults.cells;
}

/** Refuses a resolution that makes no sense, or a case that is outside the solver's capabilities. */
export function requireSolvable(
  { case: { problem }, solver, options, unlimited }: Setup,
  { degree, cells }: Resolution,
): void {
  if (!Number.isInteger(cells) || cells < 1) {
    throw new InputError(`the cells must be a whole number from 1, not ${cells}`);
  }
  if (!Number.isInteger(degree)) {
    throw new InputError(`the degree must be a whole number, not ${degree}`);
  }
  if (problem.domain.length === 0 && solver === odeSolver && (degree !== 0 || cells !== 1)) {
    throw new InputError(`${problem.name} is an ODE, which has no degree or cells; refine dt`);
  }
  const cause = refusal(solver, problem, { degree, cells, options });
  if (cause) throw new Refusal(`${problem.name}: ${cause}`);
  const unknowns = coefficientCount(problem, { degree, cells });
  if (unknowns > MAX_UNKNOWNS && !unlimited) {
    throw new InputError(
      `${cells} cells of degree ${degree} make ${unknowns} unknowns; the limit is ${MAX_UNKNOWNS} without --unlimited`,
    );
  }
}

/** The coefficients of all fields as polynomials on each cell, which is about what any solver works on. */
export function coefficientCount(problem: Problem, { degree, cells }: Resolution): number {
  const squares = problem.mesh ? cellCount(problem.mesh) / 2 : 1;
  return problem.fields.length * squares * (cells * (degree + 1)) ** problem.domain.length;
}

const MAX_UNKNOWNS = 5e6;
const MAX_STEPS = 1e8;

/** The fewest equal steps, no longer than `dt`, that span the time. */
export function stepCount([start, end]: readonly [number, number], dt: number): number {
  if (!(dt > 0 && dt < Infinity)) throw new InputError(`dt must be a positive number, not ${dt}`);
  return Math.max(1, Math.ceil((end - start) / dt * (1 - 1e-9)));
}

/** The same, but too many are refused. */
export function allowedSteps({ case: { problem }, unlimited }: Setup, dt: number): number {
  const steps = stepCount(problem.time, dt);
  if (steps <= (unlimited ? Number.MAX_SAFE_INTEGER : MAX_STEPS)) return steps;
  throw new InputError(
    `dt = ${dt} makes ${steps} steps; the limit is ${MAX_STEPS} without --unlimited`,
  );
}

/** One contender's runs, from coarse to fine, each with the fewest steps that its mesh deserves. */
import { range } from "../../math/vector.ts";
import { refusal } from "../../solvers/capabilities.ts";
import type { FixedSteps } from "../../time/integrate.ts";
import { isLowerTriangular, type Method } from "../../time/method.ts";
import type { Run } from "../engine.ts";
import { type Level, levelOf } from "../level.ts";
import { wholeError } from "../norms.ts";
import { finer } from "../plan.ts";
import { coefficientCount, type Resolution, type Setup } from "../setup.ts";
import { distances, Trial } from "../trial.ts";

/** When a ladder ends. */
export interface Reach {
  /** The error at which to stop. */
  readonly accuracy: number;
  /** What it may spend, in coefficients times stages. A count, unlike a clock, ends alike in every run. */
  readonly work: number;
  /** Whether the levels are ours to choose. If not, the work bounds only the steps of each. */
  readonly isSearch: boolean;
  onLevel?(level: Level): void;
}

/** Steps are enough when twice as many move the solution by less than this share of the error. */
const BALANCE = 0.5;
/** A line needs three points, and may overspend this much to get them. */
const [FEWEST_LEVELS, OVERDRAFT] = [3, 6];

/** 1, 2, 3, 4, 6, 8, 12 and on; or, if `isSparse`, only the powers of two. */
export function rungs(isSparse: boolean): number[] {
  return [1, ...range(22).flatMap((k) => isSparse ? [2 << k] : [2 << k, 3 << k])];
}

/** The work of a step, in stages of an explicit method. */
function stepWork(integrator?: Method): number {
  const scheme = integrator?.scheme;
  if (!scheme || scheme.family === "multistep") return 1;
  const stages = ("implicit" in scheme ? scheme.implicit : scheme).b.length;
  const isCoupled = scheme.family === "runge-kutta" && !isLowerTriangular(scheme.A);
  return stages * (isCoupled ? 6 : scheme.family === "additive" ? 1 : 2);
}

interface Attempt {
  readonly level: Level;
  readonly run: Run;
  /** The share of the time that it got through. */
  readonly reached: number;
  /** Whether its error is a small part of the solution. */
  readonly isResolved: boolean;
}

/** Whether twice the steps made little difference: to the solution, or to the time of a blow-up. */
function isSettled(coarse: Attempt, fine: Attempt): boolean {
  if (coarse.level.failure || fine.level.failure) {
    return Boolean(coarse.level.failure && fine.level.failure) && coarse.level.steps >= 32 &&
      Math.abs(fine.reached - coarse.reached) < 0.1 * fine.reached;
  }
  const moved = Math.hypot(...distances(coarse.run, fine.run).map(({ l2 }) => l2));
  return moved <= BALANCE * wholeError(fine.level);
}

/** Runs one contender while its work lasts. */
export class Ladder {
  readonly levels: Level[] = [];
  /** Whether each level has enough steps to show what its mesh can do. */
  readonly used: boolean[] = [];
  /** The last failure, if no run since has held. */
  failure?: Pick<Run, "failure" | "isFatal">;
  /** The finest run. */
  finest?: Run;
  readonly #setup: Setup;
  readonly #reach: Reach;
  #spent = 0;

  constructor(setup: Setup, reach: Reach) {
    this.#setup = setup;
    this.#reach = reach;
  }

  /** Climbs through meshes or degrees. One without a step gets the fewest steps that balance its error. */
  climb(resolutions: readonly Resolution[]): void {
    const { case: { problem }, solver, options } = this.#setup;
    for (const resolution of resolutions) {
      if (refusal(solver, problem, { ...resolution, options })) continue;
      if (!this.#reach.isSearch) this.#spent = 0;
      const goesOn = resolution.dt ? this.#given(resolution) : this.#balanced(resolution);
      const last = this.levels.at(-1);
      if ((!goesOn && this.#reach.isSearch) || this.failure?.isFatal) return;
      if (last && wholeError(last) <= this.#reach.accuracy) return;
    }
  }

  /** Pays for a run and, where there is no solution, for the finer one that it is compared with. */
  #affords(resolution: Resolution, steps: number): boolean {
    const { problem, solution } = this.#setup.case, dimension = problem.domain.length;
    const size = coefficientCount(problem, resolution) * (solution ? 1 : 1 + 2 ** (dimension + 1));
    this.#spent += (steps * stepWork(this.#setup.integrator) + 20) * (size + 100);
    const meshes =
      new Set(this.levels.map(({ unknowns, dt }) => dimension > 0 ? unknowns : dt)).size;
    return this.#spent <= this.#reach.work * (meshes < FEWEST_LEVELS ? OVERDRAFT : 1);
  }

  #given(resolution: Resolution): boolean {
    const setup = this.#setup, { problem: { domain, time }, solution } = setup.case;
    const h = (domain[0]?.[1] - domain[0]?.[0]) / resolution.cells;
    if (
      !this.#affords(resolution, (time[1] - time[0]) / resolution.dt!(h)) && this.#reach.isSearch
    ) return false;
    const trial = new Trial(setup, resolution), halved = finer(setup, resolution, "dt");
    const partner = solution
      ? undefined
      : new Trial(setup, domain.length > 0 ? finer(setup, halved, "cells") : halved);
    this.#keep(this.#measure(trial, partner), true);
    return true;
  }

  #balanced(resolution: Resolution): boolean {
    const setup = this.#setup, { problem: { time }, solution } = setup.case;
    const { isSearch, accuracy } = this.#reach;
    let steps = this.levels.at(-1)?.steps ?? 2;
    if (!this.#affords(resolution, steps) && isSearch) return false;
    const withSteps = (given: Resolution, count: number): Trial =>
      new Trial(setup, { ...given, dt: () => (time[1] - time[0]) / count });
    const trial = withSteps(resolution, steps);
    const partner = solution ? undefined : withSteps(finer(setup, resolution, "cells"), 2 * steps);
    // With too few steps to follow the solution, two runs can be wrong alike.
    const fewest = trial.engine.firstGuess().steps / 2;
    let coarse = this.#measure(trial, partner), goesOn = false;
    while (!coarse.run.isFatal && this.#affords(resolution, 2 * steps)) {
      trial.repeat(2 * steps);
      partner?.repeat(4 * steps);
      const fine = this.#measure(trial, partner);
      goesOn = wholeError(coarse.level) <= accuracy || (steps >= fewest && isSettled(coarse, fine));
      if (goesOn) break;
      // A mesh may be better than a tolerance asks; fewer steps are then the cheap way to it.
      const isGaining = wholeError(fine.level) < wholeError(coarse.level) / 1.5;
      if (isSearch && isGaining && coarse.isResolved && this.#improves(coarse, 2)) {
        this.#keep(coarse, false);
      }
      [coarse, steps] = [fine, 2 * steps];
    }
    if (
      goesOn || !isSearch || coarse.run.isFatal || this.levels.length === 0 ||
      this.#improves(coarse)
    ) this.#keep(coarse, goesOn);
    return goesOn;
  }

  #improves({ level }: Attempt, factor: number = 1): boolean {
    return !level.failure &&
      this.levels.every((earlier) => factor * wholeError(level) < wholeError(earlier));
  }

  #measure(trial: Trial, partner?: Trial): Attempt {
    const errors = trial.errors(partner), scale = Math.hypot(...trial.scales());
    const hasGrown = errors.some(({ l2 }) => !(l2 < 10 * scale));
    const failure = trial.run.failure ?? partner?.run.failure ??
      (hasGrown ? "the error grew far beyond the solution" : undefined);
    const shares = [trial, partner ?? trial].map(({ run, control }) =>
      run.steps / (control as FixedSteps).steps
    );
    return {
      level: levelOf(trial, errors, failure),
      run: trial.run,
      reached: Math.min(...shares),
      isResolved: errors.every(({ l2 }) => l2 < scale / 10),
    };
  }

  #keep({ level, run }: Attempt, isBalanced: boolean): void {
    this.failure = level.failure ? { failure: level.failure, isFatal: run.isFatal } : undefined;
    if (level.failure) return;
    this.finest = run;
    this.levels.push(level);
    this.used.push(isBalanced);
    this.#reach.onLevel?.(level);
  }
}

import { sample } from "../symbolic/compile.ts";
import { isZero } from "../symbolic/expr.ts";
import type { AdaptiveSteps, FixedSteps } from "../time/integrate.ts";
import type { Engine, Run, Watchers } from "./engine.ts";
import { type Norms, norms } from "./norms.ts";
import { ROUND_OFF } from "./series.ts";
import { allowedSteps, type Resolution, type Setup } from "./setup.ts";
import { steppedEngine } from "./stepped_engine.ts";
import { wholeEngine } from "./whole_engine.ts";

const FIRST_STEPS = 16;

/** What else a trial may be told. With automatic steps, `onStep` is silent until `watch` is called. */
export interface TrialOptions extends Watchers {
  /** Where the search for an automatic step starts. */
  readonly firstSteps?: number;
  readonly stops?: readonly number[];
}

/** One run at one resolution. If no step was given, it can be repeated with more steps. */
export class Trial {
  readonly setup: Setup;
  readonly resolution: Resolution;
  readonly engine: Engine;
  control: FixedSteps | AdaptiveSteps;
  /** The run that is kept. */
  run: Run;
  /** An estimate of each field's time error in L2, where the steps are chosen automatically. */
  timeErrors?: number[];
  readonly #watchers: Watchers;
  #maxSteps: number;
  /** The order in time: the one that three runs have shown, or before that a cautious guess. */
  #order: number;
  /** The distance between the two runs before the last, and the ratio of their steps. */
  #earlier?: { gap: number; factor: number };

  constructor(setup: Setup, resolution: Resolution, given: TrialOptions = {}) {
    const { case: { problem }, solver, options, integrator } = setup;
    const { degree, cells, dt, tolerance, stageTolerance } = resolution;
    const { firstSteps = 0, stops = [], snapshots = [] } = given;
    const settings = { degree, cells, options };
    const engine = this.engine = "run" in solver
      ? wholeEngine(problem, solver, settings)
      : steppedEngine(problem, solver, settings, integrator!);
    this.setup = setup;
    this.resolution = resolution;
    this.#watchers = given;
    this.#order = Math.min(3, engine.timeOrder || 1);
    this.#maxSteps = engine.maxSteps;
    if (dt) this.control = { steps: allowedSteps(setup, dt(engine.h)), stageTolerance };
    else if (tolerance !== undefined) {
      this.control = {
        tolerance,
        stops: [...new Set([...stops, ...snapshots])].sort((a, b) => a - b),
      };
    } else {
      const guess = engine.firstGuess(),
        least = Math.min(guess.steps, Math.floor(engine.maxSteps / 2));
      this.control = { ...guess, steps: Math.max(FIRST_STEPS, firstSteps, least) };
      this.timeErrors = problem.fields.map(() => Infinity);
    }
    this.run = engine.run(this.control, this.timeErrors ? { ...given, onStep: undefined } : given);
  }

  /** Each field's distance from a finer trial or, without one, from the case's solution. */
  errors(finer?: Trial): Norms[] {
    const { solution, problem } = this.setup.case;
    if (this.run.failure || finer?.run.failure) {
      return problem.fields.map(() => ({ l2: NaN, linf: NaN }));
    }
    if (finer) {
      return distances(
        this.run,
        finer.run,
        !this.engine.discretisation || this.engine.discretisation.isSampled,
      );
    }
    const { quadrature } = this.run, exact = sample(solution!, quadrature, problem.time[1]);
    return this.run.evaluate(quadrature).map((values, i) => norms(quadrature, values, exact[i]));
  }

  /** Each field's size in L2, the larger of that at the start and at the end. */
  scales(): number[] {
    const { solution, problem: { fields, time } } = this.setup.case;
    const { quadrature } = this.run;
    const atStart = sample(fields.map(({ initial }) => initial), quadrature, time[0]);
    const atEnd = solution
      ? sample(solution, quadrature, time[1])
      : this.run.failure
      ? atStart
      : this.run.evaluate(quadrature);
    const scales = fields.map((_, i) =>
      Math.max(norms(quadrature, atStart[i]).l2, norms(quadrature, atEnd[i]).l2)
    );
    // A field that stays zero still feels the round-off of the others.
    const largest = Math.max(...scales);
    const staysZero = (scale: number, i: number): boolean =>
      scale === 0 || (!solution && scale < ROUND_OFF * largest && isZero(fields[i].initial));
    return scales.map((scale, i) => staysZero(scale, i) ? largest || 1 : scale);
  }

  /** Repeats the run with more steps, if its time error is above `targets`. Returns whether it did. */
  tighten(targets: readonly number[]): boolean {
    const { control, engine, run, timeErrors } = this;
    if (!timeErrors || !("steps" in control) || 2 * control.steps > this.#maxSteps || run.isFatal) {
      return false;
    }
    const excess = Math.max(...timeErrors.map((error, i) => error / targets[i]));
    if (!run.failure && !(excess > 1)) return false;
    // Steps that were only a guess may be unstable, so a failure is also a reason for more.
    const wanted = excess < Infinity && !run.failure ? Math.ceil(excess ** (1 / this.#order)) : 2;
    const factor = Math.min(
      wanted,
      this.#order > 2 ? 4 : 8,
      Math.floor(this.#maxSteps / control.steps),
    );
    const steps = control.steps * factor;
    // A stage's error is relative to the field's largest value, and all steps' may add up.
    const share = Math.min(...this.scales().map((scale, i) => targets[i] / scale)) || 0;
    this.control = { steps, stageTolerance: Math.min(1e-9, share / steps / 10) };
    this.run = engine.run(this.control, { ...this.#watchers, onStep: undefined });
    // A blow-up that comes at the same time with more steps is not the steps' fault.
    const isAsSoon = engine.discretisation &&
      Math.abs(this.run.steps / factor - run.steps) < 0.01 * run.steps;
    if (run.failure && this.run.failure && isAsSoon) this.#maxSteps = 0;
    const gaps = run.failure || this.run.failure
      ? timeErrors.map(() => Infinity)
      : distances(run, this.run).map(({ l2 }) => l2);
    const gap = Math.max(...gaps);
    const seen = this.#earlier &&
      Math.log(this.#earlier.gap / gap) / Math.log(this.#earlier.factor);
    if (Number.isFinite(seen)) this.#order = Math.max(1, Math.min(seen!, engine.timeOrder || 1));
    this.#earlier = { gap, factor };
    this.timeErrors = gaps.map((gap) => gap / (factor ** this.#order - 1));
    return true;
  }

  /** Runs again with so many equal steps. */
  repeat(steps: number): void {
    this.control = { steps };
    this.run = this.engine.run(this.control, this.#watchers);
  }

  /** Repeats the run that was kept for `onStep` to see, if that was given. */
  watch(): void {
    if (this.#watchers.onStep) this.engine.run(this.control, this.#watchers);
  }
}

/** The gap between two runs, at the points of the finer. Values that are only samples are better taken between its points than between the other's. */
export function distances(coarse: Run, fine: Run, areSamples?: boolean): Norms[] {
  const { quadrature } = areSamples ? coarse : fine, reference = fine.evaluate(quadrature);
  return coarse.evaluate(quadrature).map((values, i) => norms(quadrature, values, reference[i]));
}

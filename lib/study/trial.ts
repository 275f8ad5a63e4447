import type { Points } from "../mesh/points.ts";
import type { Discretisation } from "../solvers/solver.ts";
import { sample } from "../symbolic/compile.ts";
import { isZero } from "../symbolic/expr.ts";
import {
  type AdaptiveSteps,
  type FixedSteps,
  integrate,
  type Integration,
  type Observer,
} from "../time/integrate.ts";
import { type Norms, norms } from "./norms.ts";
import { stepsToFollow } from "./pace.ts";
import { ROUND_OFF } from "./series.ts";
import { type Resolution, type Setup, stepCount } from "./setup.ts";

/** Steps times unknowns that the search for a negligible time error may spend on one run. */
const WORK_LIMIT = 5e7;
const FIRST_STEPS = 16;

/** The fields at one time. */
export interface Snapshot {
  /** The time. */
  readonly t: number;
  /** The values of each field. */
  evaluate(points: Points): Float64Array[];
}

/** What else a trial may be told. */
export interface TrialOptions {
  /** Where the search for an automatic step starts. */
  readonly firstSteps?: number;
  readonly stops?: readonly number[];
  /** Times, in ascending order, at which to keep the state. */
  readonly snapshots?: readonly number[];
  /** Hears the time of every step of every run. */
  readonly onProgress?: (t: number) => void;
  /** Sees every step. With automatic steps it is silent until `watch` is called. */
  readonly onStep?: (t: number, evaluate: (points: Points) => Float64Array[]) => void;
}

/** One run at one resolution. If no step was given, it can be repeated with more steps. */
export class Trial {
  readonly setup: Setup;
  readonly resolution: Resolution;
  readonly discretisation: Discretisation;
  control: FixedSteps | AdaptiveSteps;
  run: Integration;
  /** Assembly plus the stepping of the run that was kept. */
  seconds: number;
  /** An estimate of each field's time error in L2, where the steps are chosen automatically. */
  timeErrors?: number[];
  /** Of the run that was kept. Equal steps give the step's end that is nearest each time. */
  snapshots: Snapshot[] = [];
  readonly #times: readonly number[];
  readonly #onProgress?: (t: number) => void;
  readonly #assemblySeconds: number;
  readonly #observer?: Observer;
  #maxSteps: number;
  /** The order in time: the one that three runs have shown, or before that a cautious guess. */
  #order: number;
  /** The distance between the two runs before the last, and the ratio of their steps. */
  #earlier?: { gap: number; factor: number };

  constructor(
    setup: Setup,
    resolution: Resolution,
    { firstSteps = 0, stops = [], snapshots = [], onProgress, onStep }: TrialOptions = {},
  ) {
    const { case: { problem }, solver, options } = setup;
    const { degree, cells, dt, tolerance } = resolution;
    this.setup = setup;
    this.#times = snapshots;
    this.#onProgress = onProgress;
    this.resolution = resolution;
    this.#order = Math.min(3, setup.integrator.order || 1);
    const began = performance.now();
    this.discretisation = solver.discretise(problem, { degree, cells, options });
    this.#assemblySeconds = (performance.now() - began) / 1000;
    const { h, ode } = this.discretisation;
    this.#maxSteps = Math.round(Math.max(4000, Math.min(2e6, WORK_LIMIT / ode.size)));
    const least = (): number =>
      Math.min(stepsToFollow(problem, this.discretisation), Math.floor(this.#maxSteps / 2));
    const isAutomatic = !dt && tolerance === undefined;
    this.control = tolerance === undefined
      ? { steps: dt ? stepCount(problem.time, dt(h)) : Math.max(FIRST_STEPS, firstSteps, least()) }
      : { tolerance, stops: [...new Set([...stops, ...snapshots])].sort((a, b) => a - b) };
    if (isAutomatic) {
      // The error in space is not known yet, but is seldom far below that of the initial state.
      const { quadrature, initial } = this.discretisation, [start] = problem.time;
      const exact = sample(problem.fields.map(({ initial }) => initial), quadrature, start);
      const shares = this.discretisation.evaluate(start, initial, quadrature).map((values, i) =>
        norms(quadrature, values, exact[i]).l2 / norms(quadrature, exact[i]).l2 || 0
      );
      this.control = {
        ...this.control,
        stageTolerance: Math.min(1e-10, 1e-6 * Math.min(...shares)),
      };
    }
    this.#observer = onStep &&
      ((t, u) => onStep(t, (points) => this.discretisation.evaluate(t, u, points)));
    [this.run, this.seconds] = this.#integrate(isAutomatic ? undefined : this.#observer);
    if (isAutomatic) this.timeErrors = problem.fields.map(() => Infinity);
  }

  /** The fields at the end time. */
  values(points: Points, state: Float64Array = this.run.state): Float64Array[] {
    return this.discretisation.evaluate(this.setup.case.problem.time[1], state, points);
  }

  /** Each field's distance from a finer trial or, without one, from the case's solution. */
  errors(finer?: Trial): Norms[] {
    const { solution, problem } = this.setup.case;
    if (this.run.failure || finer?.run.failure) {
      return problem.fields.map(() => ({ l2: NaN, linf: NaN }));
    }
    const { quadrature } = (finer ?? this).discretisation;
    const reference = finer?.values(quadrature) ?? sample(solution!, quadrature, problem.time[1]);
    return this.values(quadrature).map((values, i) => norms(quadrature, values, reference[i]));
  }

  /** Each field's size in L2, the larger of that at the start and at the end. */
  scales(): number[] {
    const { solution, problem: { fields, time } } = this.setup.case;
    const { quadrature } = this.discretisation;
    const atStart = sample(fields.map(({ initial }) => initial), quadrature, time[0]);
    const atEnd = solution
      ? sample(solution, quadrature, time[1])
      : this.run.failure
      ? atStart
      : this.values(quadrature);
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
    const { control, run, timeErrors } = this;
    if (!timeErrors || !("steps" in control) || 2 * control.steps > this.#maxSteps) return false;
    const excess = Math.max(...timeErrors.map((error, i) => error / targets[i]));
    if (!run.failure && !(excess > 1)) return false;
    // Steps that were only a guess may be unstable, so a failure is also a reason for more.
    const wanted = excess < Infinity && !run.failure ? Math.ceil(excess ** (1 / this.#order)) : 2;
    const factor = Math.min(
      wanted,
      this.#order > 2 ? 4 : 8,
      Math.floor(this.#maxSteps / control.steps),
    );
    const steps = control.steps * factor, { quadrature } = this.discretisation;
    // A stage's error is relative to the field's largest value, and all steps' may add up.
    const share = Math.min(...this.scales().map((scale, i) => targets[i] / scale)) || 0;
    this.control = { steps, stageTolerance: Math.min(1e-9, share / steps / 10) };
    [this.run, this.seconds] = this.#integrate();
    // A blow-up that comes at the same time with more steps is not the steps' fault.
    const moved = Math.abs(this.run.steps / factor - run.steps);
    if (run.failure && this.run.failure && moved < 0.01 * run.steps) this.#maxSteps = 0;
    const before = this.values(quadrature, run.state);
    const gaps = this.values(quadrature).map((values, i) =>
      run.failure || this.run.failure ? Infinity : norms(quadrature, values, before[i]).l2
    );
    const gap = Math.max(...gaps);
    const seen = this.#earlier &&
      Math.log(this.#earlier.gap / gap) / Math.log(this.#earlier.factor);
    if (Number.isFinite(seen)) {
      this.#order = Math.max(1, Math.min(seen!, this.setup.integrator.order || 1));
    }
    this.#earlier = { gap, factor };
    this.timeErrors = gaps.map((gap) => gap / (factor ** this.#order - 1));
    return true;
  }

  /** Repeats the run that was kept for `onStep` to see, if that was given. */
  watch(): void {
    if (this.#observer) this.#integrate(this.#observer);
  }

  #integrate(observer?: Observer): [Integration, number] {
    const { ode, initial } = this.discretisation;
    const { case: { problem }, integrator } = this.setup;
    const began = performance.now();
    const [start, end] = problem.time, waiting = this.#times.toReversed();
    const slack = "steps" in this.control ? (end - start) / this.control.steps / 2 : 0;
    this.snapshots = [];
    const run = integrate(ode, integrator, initial, problem.time, this.control, (t, u) => {
      observer?.(t, u);
      this.#onProgress?.(t);
      if (!(waiting[waiting.length - 1] <= t + slack)) return;
      while (waiting[waiting.length - 1] <= t + slack) waiting.pop();
      const state = u.slice();
      this.snapshots.push({
        t,
        evaluate: (points) => this.discretisation.evaluate(t, state, points),
      });
    });
    return [run, this.#assemblySeconds + (performance.now() - began) / 1000];
  }
}

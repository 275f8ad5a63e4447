import { axes, fieldNames } from "../problem/problem.ts";
import { sample } from "../symbolic/compile.ts";
import { differentiate } from "../symbolic/differentiate.ts";
import { type Norms, norms } from "./norms.ts";
import { ROUND_OFF } from "./series.ts";
import type { Trial } from "./trial.ts";

/** One run of a study. What an ODE lacks is null. */
export interface Level {
  /** The cells per direction. */
  readonly cells: number | null;
  /** The polynomial degree. */
  readonly degree: number | null;
  /** The mesh size. */
  readonly h: number | null;
  /** The step that was taken; the mean, where steps were adaptive. */
  readonly dt: number;
  /** The number of steps. */
  readonly steps: number;
  /** The tolerance, where steps were adaptive. */
  readonly tolerance?: number;
  /** The length of the state. */
  readonly unknowns: number;
  /** Assembly plus stepping. */
  readonly seconds: number;
  /** The errors at the end time, by field. */
  readonly errors: Readonly<Record<string, Norms>>;
  /** Why the run did not reach the end time, if it did not. */
  readonly failure?: string;
}

/** A time error is negligible below this share of the whole error: it moves an order by 0.003. */
const NEGLIGIBLE = 2e-3;

/** The errors of a trial, after its automatic steps (and those of `finer`) have become small enough. */
export function settledErrors(trial: Trial, finer?: Trial): Norms[] {
  for (;;) {
    const errors = trial.errors(finer);
    if (!trial.timeErrors) return errors;
    const floors = trial.scales().map((scale) => scale * ROUND_OFF / 5);
    const targets = errors.map(({ l2 }, i) => Math.max(NEGLIGIBLE * l2, floors[i]));
    const changed = [trial.tighten(targets), finer?.tighten(targets)];
    if (!changed.includes(true)) return errors;
  }
}

function gradientErrors({ run, setup: { case: { problem, solution } } }: Trial): number[] {
  if (!solution || !run.gradient || run.failure) return [];
  const [{ quadrature }, [, t]] = [run, problem.time];
  return run.gradient(quadrature).map((components, i) => {
    const exact = sample(
      axes(components.length).map((axis) => differentiate(solution[i], axis)),
      quadrature,
      t,
    );
    return Math.hypot(
      ...components.map((values, direction) => norms(quadrature, values, exact[direction]).l2),
    );
  });
}

/** The record of a trial. */
export function levelOf(
  trial: Trial,
  errors: readonly Norms[],
  failure = trial.run.failure,
): Level {
  const { control, engine: { h }, resolution, run } = trial;
  const { problem } = trial.setup.case;
  const inSpace = (value: number): number | null => problem.domain.length > 0 ? value : null;
  const gradients = gradientErrors(trial);
  const steps = "steps" in control ? control.steps : run.steps;
  return {
    cells: inSpace(resolution.cells),
    degree: inSpace(resolution.degree),
    h: inSpace(h),
    dt: (problem.time[1] - problem.time[0]) / steps,
    steps,
    tolerance: "tolerance" in control ? control.tolerance : undefined,
    unknowns: run.unknowns,
    seconds: run.seconds,
    errors: Object.fromEntries(
      errors.map((error, i) => [fieldNames(problem)[i], { ...error, gradient: gradients[i] }]),
    ),
    failure,
  };
}

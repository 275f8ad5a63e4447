import { InputError } from "../input/error.ts";
import { fieldNames } from "../problem/problem.ts";
import type { Options } from "../solvers/solver.ts";
import { extendLevels, fineEnough } from "./choose_levels.ts";
import type { Snapshot } from "./engine.ts";
import { caveats, explain } from "./explain.ts";
import { judgeFields } from "./fields.ts";
import { spuriousGrowth } from "./growing_modes.ts";
import type { Level } from "./level.ts";
import { type Plan, planStudy, type Refined, type Refinement } from "./plan.ts";
import { Runner } from "./runner.ts";
import type { SeriesVerdict } from "./series.ts";
import {
  givenOptions,
  integratorName,
  prepare,
  type Setup,
  type Subject,
  timeOrderOf,
} from "./setup.ts";
import type { Judgement } from "./verdict.ts";

/** A convergence study. */
export interface StudyOptions extends Subject, Refinement {
  /** The order to test for; that which the solver or integrator declares when left out. */
  readonly expectOrder?: number;
  /** Hears of each level as it is finished, with the fields of its run. */
  readonly onLevel?: (level: Level, solution: Snapshot) => void;
}

/** The result of a convergence study. */
export interface Study extends Judgement {
  /** The case's name. */
  readonly case: string;
  /** The case's parameters. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The solver's name. */
  readonly solver: string;
  /** The solver's options that were given. */
  readonly options: Options;
  /** The integrator's name. */
  readonly integrator: string;
  /** The variable that was refined. */
  readonly refined: Refined;
  /** What errors are measured against: the case's solution, or a finer run. */
  readonly reference: "solution" | "self";
  /** The order in L2 of the field that decides the verdict. A degree study has none. */
  readonly observedOrder: number | null;
  /** The order that was tested for. */
  readonly expectedOrder: number | null;
  /** The runs, from coarse to fine. */
  readonly levels: readonly Level[];
  /** The orders and the verdict of each field's L2 error. */
  readonly fields: Readonly<Record<string, SeriesVerdict>>;
}

/**
 * Solves a case at several resolutions and judges how the error falls.
 *
 * @example Cubics give fourth order
 * ```ts
 * import { findSolver, loadCase, study } from "@adrbench/adrbench";
 *
 * const result = study({
 *   case: loadCase("burgers-fisher"),
 *   solver: findSolver("dlwg"),
 *   degree: 3,
 *   cells: [8, 16, 32],
 * });
 * console.log(result.verdict, result.reason);
 * ```
 */
export function study(given: StudyOptions): Study {
  const { expectOrder, onLevel } = given;
  if (expectOrder !== undefined && !(expectOrder > 0 && expectOrder < Infinity)) {
    throw new InputError(`the expected order must be a positive number, not ${expectOrder}`);
  }
  const setup = prepare(given, given.dt !== undefined || given.case.problem.domain.length === 0);
  const plan = planStudy(setup, given);
  const expected = expectOrder ?? declaredOrder(setup, plan);
  const runner = new Runner(setup, plan.refined, onLevel);
  const mesh = plan.refined === "dt" && given.cells === undefined
    ? fineEnough(runner, plan.levels)
    : {};
  const levels = plan.levels.map((level) => ({ ...level, ...mesh }));
  const unstable = spuriousGrowth(setup, levels, plan.refined);
  // No step makes the time error of an unstable scheme negligible, so none is searched for.
  const { problem, parameters, solution } = setup.case;
  const dt = unstable ? () => (problem.time[1] - problem.time[0]) / 64 : undefined;
  const first = judgeFields(
    levels.map((level) => runner.record({ ...level, dt: level.dt ?? dt })),
    plan.refined,
    expected,
  );
  const sequence = plan.isDefault && !unstable ? extendLevels(runner, first, expected) : first;

  const { measured, fields, field } = sequence;
  const names = fieldNames(problem);
  const { verdict, reason }: Judgement = unstable
    ? { verdict: "fail", reason: unstable }
    : explain(runner, sequence, plan.isJoint && expectOrder !== undefined);
  const isOfOneField = names.length > 1 && !unstable &&
    !measured.some(({ level }) => level.failure);
  return {
    verdict,
    reason: [
      ...isOfOneField ? [`Field ${names[field]}:`] : [],
      reason,
      ...caveats(runner, measured[0].trial),
    ].join(
      " ",
    ),
    observedOrder: fields[field].observedOrder,
    expectedOrder: expected ?? null,
    case: problem.name,
    parameters,
    solver: setup.solver.name,
    options: givenOptions(setup, given),
    integrator: integratorName(setup),
    refined: plan.refined,
    reference: solution ? "solution" : "self",
    levels: measured.map(({ level }) => level),
    fields: Object.fromEntries(names.map((name, i) => [name, fields[i]])),
  };
}

function declaredOrder(setup: Setup, plan: Plan): number | undefined {
  if (plan.refined === "degree") return undefined;
  // A scheme that declares order 0 promises nothing.
  return (plan.refined === "dt"
    ? timeOrderOf(setup)
    : setup.solver.order(plan.levels[0].degree, setup.options)) || undefined;
}

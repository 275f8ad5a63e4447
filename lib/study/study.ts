import { InputError } from "../input/error.ts";
import { fieldNames } from "../problem/problem.ts";
import type { Options } from "../solvers/solver.ts";
import { isZero } from "../symbolic/expr.ts";
import { isExplicit, isSplit } from "../time/method.ts";
import { judgeDecay } from "./decay_verdict.ts";
import { differ, finerInSpace, hiddenOrder, wrongLimit } from "./diagnosis.ts";
import { spuriousGrowth } from "./growing_modes.ts";
import type { Level } from "./level.ts";
import { judgeOrder } from "./order_verdict.ts";
import { finer, type Plan, planStudy, type Refined, type Refinement } from "./plan.ts";
import { type Measured, Runner } from "./runner.ts";
import type { SeriesVerdict } from "./series.ts";
import { prepare, type Resolution, type Setup, type Subject } from "./setup.ts";
import { holds, type Judgement, worst } from "./verdict.ts";

/** A convergence study. */
export interface StudyOptions extends Subject, Refinement {
  /** The order to test for; that which the solver or integrator declares when left out. */
  readonly expectOrder?: number;
  /** Hears of each level as it is finished. */
  readonly onLevel?: (level: Level) => void;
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

/** How many levels may be added to the default ones, while the order has not shown itself. */
const EXTRA_LEVELS = 3;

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
  const runner = new Runner(setup, plan.refined);
  const measured: Measured[] = [];
  const run = (resolution: Resolution): void => {
    measured.push(runner.measure(resolution));
    onLevel?.(measured[measured.length - 1].level);
  };

  const needsMesh = plan.refined === "dt" && given.cells === undefined;
  const mesh = needsMesh ? fineEnough(runner, plan.levels[plan.levels.length - 1]) : {};
  const unstable = plan.refined === "dt" ? undefined : spuriousGrowth(setup, plan.levels);
  // No step makes the time error of an unstable scheme negligible, so none is searched for.
  const [start, end] = setup.case.problem.time;
  const dt = unstable ? () => (end - start) / 64 : undefined;
  for (const level of plan.levels) run({ ...level, dt: level.dt ?? dt, ...mesh });
  let fields = judgeFields(measured, plan, expected);
  for (let extra = 0; plan.isDefault && !unstable && extra < EXTRA_LEVELS; extra++) {
    const { pattern, used } = fields[deciding(fields)];
    if (!["unsettled", "low", "high", "stall"].includes(pattern) || !used[used.length - 1]) break;
    run(finer(setup, measured[measured.length - 1].trial.resolution, plan.refined));
    fields = judgeFields(measured, plan, expected);
  }

  const { problem, parameters, solution } = setup.case;
  const names = fieldNames(problem);
  const field = deciding(fields);
  const { verdict, reason }: Judgement = unstable
    ? { verdict: "fail", reason: unstable }
    : explain(runner, measured, fields[field], field, plan.isJoint && expectOrder !== undefined);
  const isOfOneField = names.length > 1 && !unstable &&
    !measured.some(({ level }) => level.failure);
  return {
    verdict,
    reason: [...isOfOneField ? [`Field ${names[field]}:`] : [], reason, ...caveats(setup)].join(
      " ",
    ),
    observedOrder: fields[field].observedOrder,
    expectedOrder: expected ?? null,
    case: problem.name,
    parameters,
    solver: setup.solver.name,
    options: Object.fromEntries(
      Object.entries(setup.options).filter(([name]) => given.options?.[name] !== undefined),
    ),
    integrator: setup.integrator.name,
    refined: plan.refined,
    reference: solution ? "solution" : "self",
    levels: measured.map(({ level }) => level),
    fields: Object.fromEntries(names.map((name, i) => [name, fields[i]])),
  };
}

/** The size that shrinks when `refined` is refined. */
export function sizeOf(level: Level, refined: Refined): number {
  return refined === "cells" ? level.h! : refined === "dt" ? level.dt : 1 / (level.degree! + 1);
}

function declaredOrder({ solver, integrator, options }: Setup, plan: Plan): number | undefined {
  if (plan.refined === "degree") return undefined;
  // A scheme that declares order 0 promises nothing.
  return (plan.refined === "dt"
    ? integrator.order
    : solver.order(plan.levels[0].degree, options)) || undefined;
}

/** Refines the mesh of a time study until it no longer shows in the finest error. */
function fineEnough(runner: Runner, finest: Resolution): Pick<Resolution, "cells" | "degree"> {
  let resolution = finest;
  const { problem, solution } = runner.setup.case;
  if (problem.domain.length > 0 && solution) {
    let { errors } = runner.measure(resolution);
    for (let count = 0; count < 8 / problem.domain.length; count++) {
      const next = runner.measure(finerInSpace(runner, resolution));
      const mattered = errors.some(({ l2 }, i) => differ(l2, next.errors[i].l2, 0.01));
      if (!mattered || next.level.failure) break;
      [resolution, errors] = [next.trial.resolution, next.errors];
    }
  }
  return { cells: resolution.cells, degree: resolution.degree };
}

function judgeFields(
  measured: readonly Measured[],
  { refined }: Plan,
  expected?: number,
): SeriesVerdict[] {
  const sizes = measured.map(({ level }) => sizeOf(level, refined));
  return measured[0].trial.scales().map((scale, field) => {
    const series = { sizes, scale, errors: measured.map(({ errors }) => errors[field].l2) };
    return refined === "degree" && expected === undefined
      ? judgeDecay(series)
      : judgeOrder(series, expected);
  });
}

/** The field with the worst verdict and the lowest order. One that shows no order cannot object. */
function deciding(fields: readonly SeriesVerdict[]): number {
  const telling = fields.filter(({ pattern }) => pattern !== "exact");
  const byOrder = telling.toSorted((a, b) => (a.observedOrder ?? 0) - (b.observedOrder ?? 0));
  // A system converges at the order of its slowest field; the others may well be faster.
  const slowest = byOrder.filter(({ pattern }, i) => i === 0 || pattern !== "high");
  return slowest.length > 0 ? fields.indexOf(worst(slowest)) : 0;
}

/** The verdict of the deciding field, corrected by what further runs show. */
function explain(
  runner: Runner,
  measured: readonly Measured[],
  found: SeriesVerdict,
  field: number,
  pathIsUnderTest: boolean,
): Judgement {
  const isAutomatic = measured[0].trial.timeErrors !== undefined;
  const failed = measured.findIndex(({ level }) => level.failure);
  if (failed >= 0) {
    const { failure, steps } = measured[failed].level;
    const next = isAutomatic
      ? `No run of up to ${steps} steps did better: check the scheme's stability, or try an implicit integrator.`
      : "Try smaller steps.";
    // The steps were our choice, and an explicit method may just need more of them.
    const verdict = isAutomatic && isExplicit(runner.setup.integrator) ? "inconclusive" : "fail";
    return { verdict, reason: `At level ${failed + 1} ${failure}. ${next}` };
  }
  const last = found.used.lastIndexOf(true);
  const isDoubtful = ["stall", "low", "high", "unsettled"].includes(found.pattern) ||
    found.verdict === "measured" || (holds(found.verdict) && isAutomatic);
  if (!isDoubtful) return found;
  const hidden = hiddenOrder(runner, measured[last], field);
  // Where dt shrinks with h and an order is asked for, the time error is part of what is tested.
  if (hidden && pathIsUnderTest) {
    return { verdict: found.verdict, reason: `${found.reason} ${hidden}` };
  }
  if (hidden) return { verdict: "inconclusive", reason: hidden };
  const elsewhere = found.pattern === "stall" &&
    wrongLimit(measured[last - 1], measured[last], field);
  return elsewhere ? { verdict: "fail", reason: elsewhere } : found;
}

/** What a pass would not show. */
function caveats({ case: { problem, solution }, integrator }: Setup): string[] {
  const notes: string[] = [];
  if (!solution) {
    notes.push(
      "Errors are differences from a finer run, which cannot show that the limit is right.",
    );
  }
  const hasNoSplit = problem.domain.length === 0 &&
    problem.fields.every(({ stiff }) => isZero(stiff));
  if (hasNoSplit && isSplit(integrator)) {
    notes.push(
      'The case states no split, so the whole reaction is implicit; give a "stiff" term to test the explicit table too.',
    );
  }
  return notes;
}

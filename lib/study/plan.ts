import { InputError, within } from "../input/error.ts";
import { compileFunction } from "../symbolic/compile.ts";
import { constant, uses } from "../symbolic/expr.ts";
import { parseExpr, withVariables } from "../symbolic/parse.ts";
import type { Case } from "../problem/problem.ts";
import { refusal } from "../solvers/capabilities.ts";
import {
  allowedSteps,
  coarsestCells,
  requireSolvable,
  type Resolution,
  type Setup,
  stepCount,
  timeOrderOf,
} from "./setup.ts";

/** The resolutions to run. Whichever is a list is refined. */
export interface Refinement {
  /** The polynomial degree. */
  readonly degree?: number | readonly number[];
  /** The cells per direction. */
  readonly cells?: number | readonly number[];
  /** The step, or an expression in `h`. When left out, the time error is made negligible. */
  readonly dt?: number | string | readonly (number | string)[];
}

/** The variable that a study refines. */
export type Refined = "cells" | "dt" | "degree";

/** The levels of a study, from coarse to fine. */
export interface Plan {
  readonly refined: Refined;
  readonly levels: readonly Resolution[];
  /** Whether the levels are defaults, so that more may be added. */
  readonly isDefault: boolean;
  /** Whether the step shrinks with the mesh. */
  readonly isJoint: boolean;
}

/** A step as a function of the mesh size, which may use the case's parameters. */
export function stepRule(
  dt: number | string,
  { parameters, problem }: Case,
): { rule: (h: number) => number; usesH: boolean } {
  const values = new Map(
    Object.entries(parameters).map(([name, value]) => [name, constant(value)]),
  );
  const scope = withVariables(problem.domain.length > 0 ? ["h"] : [], values);
  const expr = within("dt", () => parseExpr(String(dt), scope));
  return {
    rule: compileFunction(expr, ["h"]),
    usesH: problem.domain.length > 0 && uses(expr, ["h"]),
  };
}

/** The steps of an ODE study. A method of high order reaches round-off with few. */
function defaultCounts(order: number = 1): number[] {
  return order < 6
    ? [10, 20, 40, 80, 160]
    : order < 8
    ? [3, 6, 12, 24, 48]
    : [1, 2, 3, 4, 6, 8, 12];
}

/** Turns a refinement into levels, and refuses it if any of them cannot be run. */
export function planStudy(setup: Setup, given: Refinement): Plan {
  const { case: { problem }, solver: { defaults, capabilities: { meshless } } } = setup;
  const list = <T>(value: T | readonly T[] | undefined): T[] =>
    value === undefined ? [] : [value].flat() as T[];
  let [degrees, cells, steps] = [
    list(given.degree),
    list(given.cells),
    list<number | string>(given.dt),
  ];
  const doublings = (count: number): number[] => Array.from({ length: count }, (_, i) => 2 ** i);
  const isOde = problem.domain.length === 0;
  const isDefault = Math.max(degrees.length, steps.length) <= 1 &&
    (isOde ? steps : meshless ? degrees : cells).length === 0;
  if (isDefault && isOde) {
    steps = defaultCounts(timeOrderOf(setup)).map((count) =>
      (problem.time[1] - problem.time[0]) / count
    );
  }
  if (isDefault && !isOde && meshless) degrees = [4, 6, 8, 10, 12, 16];
  if (isDefault && !isOde && !meshless) {
    cells = doublings(problem.mesh ? 3 : 4).map((factor) => coarsestCells(setup) * factor);
  }
  if (degrees.length === 0) degrees = [defaults.degree];
  if (cells.length === 0) cells = [coarsestCells(setup)];

  if (degrees.length > 1 && Math.max(cells.length, steps.length) > 1) {
    throw new InputError(
      `both degree and ${cells.length > 1 ? "cells" : "dt"} are lists; refine one at a time`,
    );
  }
  if (cells.length > 1 && steps.length > 1 && cells.length !== steps.length) {
    throw new InputError(
      `cells has ${cells.length} entries and dt has ${steps.length}; to refine them together give as many of each`,
    );
  }
  const refined: Refined = degrees.length > 1
    ? "degree"
    : cells.length === 1 && (steps.length > 1 || isOde)
    ? "dt"
    : meshless
    ? "degree"
    : "cells";
  const rules = steps.map((step) => stepRule(step, setup.case));
  const pick = <T>(values: T[], i: number): T => values[values.length > 1 ? i : 0];
  const levels = Array.from(
    { length: Math.max(degrees.length, cells.length, steps.length) },
    (_, i): Resolution => ({
      degree: pick(degrees, i),
      cells: pick(cells, i),
      dt: pick(rules, i)?.rule,
    }),
  );
  for (const level of levels) requireSolvable(setup, level);

  const nominalSize = ({ cells }: Resolution): number =>
    isOde ? NaN : (problem.domain[0][1] - problem.domain[0][0]) / cells;
  for (const level of levels) if (level.dt) allowedSteps(setup, level.dt(nominalSize(level)));
  const fineness = (level: Resolution): number =>
    refined === "dt" ? stepCount(problem.time, level.dt!(nominalSize(level))) : level[refined];
  levels.sort((a, b) => fineness(a) - fineness(b));
  const repeated = levels.find((level, i) => i > 0 && fineness(level) === fineness(levels[i - 1]));
  if (repeated) {
    const what = refined === "dt" ? "number of steps" : refined;
    throw new InputError(
      `two levels have the same ${what} (${fineness(repeated)}); each must be finer than the last`,
    );
  }
  return {
    refined,
    levels,
    isDefault,
    isJoint: refined === "cells" && (rules.length > 1 || rules[0]?.usesH === true),
  };
}

/** The next finer resolution: twice the cells, twice the steps, or a third more in degree. */
export function finer(setup: Setup, level: Resolution, refined: Refined): Resolution {
  const { case: { problem: { time } }, solver: { capabilities } } = setup;
  if (refined === "dt") {
    return {
      ...level,
      dt: (h) => (time[1] - time[0]) / stepCount(time, level.dt!(h)) / 2,
    };
  }
  const degree = Math.min(
    capabilities.degrees[1],
    level.degree + 2 * Math.max(1, Math.round(level.degree / 6)),
  );
  if (capabilities.meshless) return { ...level, degree };
  const { case: { problem }, solver, options } = setup;
  const raisesDegree = refined === "degree" && degree > level.degree &&
    !refusal(solver, problem, { degree, cells: level.cells, options });
  return raisesDegree ? { ...level, degree } : { ...level, cells: 2 * level.cells };
}

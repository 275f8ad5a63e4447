import type { Expr } from "../symbolic/expr.ts";

/** A side of the domain: `left` and `right` bound `x`; `bottom` and `top` bound `y`. */
export type Side = "left" | "right" | "bottom" | "top";

/** The kinds of boundary condition. */
export type BoundaryKind = "dirichlet" | "neumann" | "periodic";

/** What holds on one side. */
export interface BoundaryCondition {
  /** The kind of condition. */
  readonly kind: BoundaryKind;
  /** In `x`, `y` and `t`: the value (Dirichlet), or the outward normal derivative (Neumann). */
  readonly value: Expr;
}

/** One equation, `u_t + div(flux) = div(diffusion grad u) + stiff + reaction + source`. */
export interface Field {
  /** The variable that stands for this field in expressions. */
  readonly name: string;
  /** One entry per direction, in `x`, `y`, `t`, the fields and their gradients (`u_x`). */
  readonly flux: readonly Expr[];
  /** In `x`, `y`, `t` and the fields. */
  readonly diffusion: Expr;
  /** A reaction term that split integrators should treat implicitly. */
  readonly stiff: Expr;
  /** In `x`, `y`, `t` and the fields. */
  readonly reaction: Expr;
  /** In `x`, `y` and `t`. */
  readonly source: Expr;
  /** In `x` and `y`. */
  readonly initial: Expr;
  /** A condition for each side that the domain has. */
  readonly boundary: Readonly<Partial<Record<Side, BoundaryCondition>>>;
}

/** All that a solver is told. It is plain data, with parameters replaced by their values. */
export interface Problem {
  /** The name, for messages. */
  readonly name: string;
  /** The bounds of `x`, then of `y`. An ODE has none. */
  readonly domain: readonly (readonly [number, number])[];
  /** The start and end times. */
  readonly time: readonly [number, number];
  /** The equations. */
  readonly fields: readonly Field[];
}

/** A problem with what is known about it. Solvers get the problem alone. */
export interface Case {
  /** What to solve. */
  readonly problem: Problem;
  /** The case file's description. */
  readonly description: string;
  /** The values that the parameters took. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Each field's solution in `x`, `y` and `t`, if all are known. */
  readonly solution?: readonly Expr[];
}

/** The lower and upper side in each direction. */
export const SIDES: readonly (readonly [Side, Side])[] = [["left", "right"], ["bottom", "top"]];

/** The coordinates of a domain with so many dimensions. */
export function axes(dimension: number): string[] {
  return ["x", "y"].slice(0, dimension);
}

/** The variables that stand for the gradients of the fields. */
export function gradientNames(fields: readonly string[], dimension: number): string[] {
  return fields.flatMap((name) => axes(dimension).map((axis) => `${name}_${axis}`));
}

/** The fields' names, in order. */
export function fieldNames(problem: Problem): string[] {
  return problem.fields.map(({ name }) => name);
}

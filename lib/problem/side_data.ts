import { gridPoints } from "../mesh/grid.ts";
import { compileKernel } from "../symbolic/compile.ts";
import { type Expr, fix, isZero } from "../symbolic/expr.ts";
import { axes, type BoundaryCondition, type Field, type Problem, SIDES } from "./problem.ts";

/** A side of a rectangle, or an end of an interval, with Dirichlet or Neumann data. */
export interface Wall extends BoundaryCondition {
  readonly kind: "dirichlet" | "neumann";
  /** The direction of its normal. */
  readonly direction: number;
  /** 0 for the lower side and 1 for the upper. */
  readonly end: number;
}

/** A field's walls, with their data restricted to them. */
export function wallsOf({ domain }: Problem, { boundary }: Field): Wall[] {
  return domain.flatMap((bounds, direction) =>
    SIDES[direction].flatMap((side, end) => {
      const { kind, value } = boundary[side];
      return kind === "dirichlet" || kind === "neumann"
        ? [{ kind, direction, end, value: fix(value, axes(2)[direction], bounds[end]) }]
        : [];
    })
  );
}

/** Values along each wall, which are computed once for each time. */
export class WallValues {
  /** Whether every value is always zero. */
  readonly isZero: boolean;
  readonly #values: Float64Array[];
  readonly #compute: ((t: number) => void)[];
  #time = NaN;

  /** `lines` holds the positions in each direction; a wall takes those of the other one. */
  constructor(
    { domain }: Problem,
    walls: readonly Wall[],
    lines: readonly Float64Array[],
    exprs: readonly Expr[] = walls.map(({ value }) => value),
  ) {
    this.isZero = exprs.every(isZero);
    this.#values = walls.map(({ direction }) =>
      new Float64Array(lines[1 - direction]?.length ?? 1)
    );
    this.#compute = walls.map(({ direction, end }, k) => {
      const kernel = compileKernel(
        [exprs[k]],
        gridPoints(lines.with(direction, Float64Array.of(domain[direction][end]))),
      );
      const outputs = [this.#values[k]];
      return (t) => kernel(t, outputs, outputs);
    });
  }

  /** One array per wall. They are reused. */
  at(t: number): readonly Float64Array[] {
    if (t !== this.#time) { for (const compute of this.#compute) compute(t); }
    this.#time = t;
    return this.#values;
  }
}

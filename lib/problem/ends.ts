import { once } from "../memoise.ts";
import { compileFunction } from "../symbolic/compile.ts";
import { differentiate } from "../symbolic/differentiate.ts";
import type { Field, Problem } from "./problem.ts";
import { wallsOf } from "./side_data.ts";

/** An end of an interval that is not periodic. */
export interface End {
  readonly kind: "dirichlet" | "neumann";
  /** The local position in the cell beside it: 0 at the left end, 1 at the right. */
  readonly side: 0 | 1;
  /** The outward direction. */
  readonly normal: -1 | 1;
  /** The value, or the outward derivative, at a time. */
  data(t: number): number;
  /** The time derivative of `data`. */
  rate(t: number): number;
}

/** The left and right end of a 1D field; none if it is periodic. */
export function endsOf(problem: Problem, field: Field): End[] {
  return wallsOf(problem, field).map(({ kind, end, value }): End => {
    const valueAt = compileFunction(value, ["t"]);
    const rateAt = once(() => compileFunction(differentiate(value, "t"), ["t"]));
    // Both parts of a right-hand side ask for the same time.
    const last = { t: NaN, value: NaN };
    const data = (t: number): number =>
      t === last.t ? last.value : last.value = valueAt(last.t = t);
    const rate = (t: number): number => rateAt()(t);
    return { kind, side: end ? 1 : 0, normal: end ? 1 : -1, data, rate };
  });
}

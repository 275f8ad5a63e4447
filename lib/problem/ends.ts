import { compileFunction } from "../symbolic/compile.ts";
import { differentiate } from "../symbolic/differentiate.ts";
import { fix } from "../symbolic/expr.ts";
import { type Field, type Problem, SIDES } from "./problem.ts";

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
export function endsOf({ domain }: Problem, field: Field): End[] {
  return ([0, 1] as const).flatMap((side): End[] => {
    const { kind, value } = field.boundary[SIDES[0][side]]!;
    if (kind === "periodic") return [];
    const here = fix(value, "x", domain[0][side]);
    const [data, rate] = [here, differentiate(here, "t")].map((expr) =>
      compileFunction(expr, ["t"])
    );
    return [{ kind, side, normal: side ? 1 : -1, data, rate }];
  });
}

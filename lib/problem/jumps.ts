import { brief } from "../format.ts";
import { InputError } from "../input/error.ts";
import { equallySpaced } from "../mesh/points.ts";
import { locator } from "../mesh/simplex/locate.ts";
import { compileFunction } from "../symbolic/compile.ts";
import { applies, type Expr, STEPPED } from "../symbolic/expr.ts";
import { axes, type Problem } from "./problem.ts";

/** Where a function of one variable jumps, if it does so on the grid's roughest interval. */
function findJump(f: (s: number) => number, from: number, to: number): number | undefined {
  // A prime number of intervals, so that no round position is on the grid.
  const grid = equallySpaced(from, to, 998);
  const values = grid.map((s, i) =>
    f(i === 0 || i === 997 ? s + (500 - i) * 1e-11 * (to - from) : s)
  );
  const rises = values.subarray(1).map((value, i) => value - values[i]);
  const roughness = rises.map((rise, i) =>
    Math.abs(2 * rise - (rises[i - 1] ?? rise) - (rises[i + 1] ?? rise)) || 0
  );
  const cell = roughness.indexOf(Math.max(...roughness));
  const slope = ((rises[cell - 2] ?? 0) + (rises[cell + 2] ?? 0)) / 2 / (grid[1] - grid[0]);
  let [left, right] = [grid[cell], grid[cell + 1]];
  const excess = (a: number, b: number): number => Math.abs(f(b) - f(a) - slope * (b - a));
  for (let count = 0; count < 34; count++) {
    const middle = (left + right) / 2;
    if (excess(left, middle) > excess(middle, right)) right = middle;
    else left = middle;
  }
  const isInside = left > from && right < to;
  return isInside && excess(left, right) > 1e-4 * Math.max(...values.map(Math.abs))
    ? left
    : undefined;
}

/**
 * Refuses a jump in a quantity that the equation differentiates along `direction`. It would need a
 * point source, which a residual that is taken point by point does not see.
 */
export function requireContinuous(
  expr: Expr,
  what: string,
  { domain, mesh, time }: Pick<Problem, "domain" | "mesh" | "time">,
  direction: number,
): void {
  if (!applies(expr, STEPPED)) return;
  const names = axes(domain.length);
  const value = compileFunction(expr, [...names, "t"]);
  const locate = mesh && locator(mesh);
  for (const share of [0.13, 0.51, 0.89]) {
    const point = [...domain, time].map(([from, to]) => from + share * (to - from));
    const jump = findJump((s) => value(...point.with(direction, s)), ...domain[direction]);
    if (jump === undefined) continue;
    // On the boundary of a mesh, or beyond it, a jump is no part of the problem.
    const step = 1e-6 * (domain[direction][1] - domain[direction][0]);
    const isOutside = (s: number): boolean => {
      const [x, y] = point.with(direction, s);
      return locate !== undefined && !locate(x, y);
    };
    if (isOutside(jump - step) || isOutside(jump + step)) continue;
    const place = `${names[direction]} = ${brief(jump)}, t = ${brief(point[domain.length])}`;
    throw new InputError(
      `${what} jumps at ${place}, which no source can balance; choose a smoother solution`,
    );
  }
}

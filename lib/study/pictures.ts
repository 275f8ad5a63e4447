/** A solution at the end time, sampled for a picture. */
import { brief } from "../format.ts";
import { gridPoints } from "../mesh/grid.ts";
import { equallySpaced } from "../mesh/points.ts";
import { type Case, fieldNames } from "../problem/problem.ts";
import type { Curves, Surfaces } from "../results/results.ts";
import { sample } from "../symbolic/compile.ts";
import type { Solution } from "./solve.ts";

function titleOf({ problem }: Case): string {
  return `${problem.name} at t = ${brief(problem.time[1])}`;
}

/** The fields of a 1D case, and its solution if it has one, at `count` points. */
export function curvesOf(given: Case, { evaluate }: Solution, count: number): Curves {
  const { problem, solution } = given;
  const x = equallySpaced(...problem.domain[0], count);
  const [values, exact] = [evaluate({ x }), solution && sample(solution, { x }, problem.time[1])];
  const curves = fieldNames(problem).flatMap((name, i) => [
    { name, isExact: false, y: [...values[i]] },
    ...exact ? [{ name, isExact: true, y: [...exact[i]] }] : [],
  ]);
  return { title: titleOf(given), xLabel: "x", x: [...x], curves };
}

/** The fields of a 2D case on a grid of `count` points each way. */
export function surfacesOf(given: Case, { evaluate }: Solution, count: number): Surfaces {
  const [x, y] = given.problem.domain.map((bounds) => equallySpaced(...bounds, count));
  const values = evaluate(gridPoints([x, y]));
  const surfaces = fieldNames(given.problem).map((name, i) => ({ name, values: [...values[i]] }));
  return { title: titleOf(given), x: [...x], y: [...y], surfaces };
}

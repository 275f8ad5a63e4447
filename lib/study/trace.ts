import { brief } from "../format.ts";
import { equallySpaced } from "../mesh/points.ts";
import { fieldNames } from "../problem/problem.ts";
import type { Curves } from "../results/results.ts";
import { compileFunction } from "../symbolic/compile.ts";
import { type Solution, solve, type SolveOptions } from "./solve.ts";

/** More points than a picture can show. */
const MOST_POINTS = 4000;

/** Solves once, and samples the result: over `x` at the end time, or over `t` for an ODE. */
export function solveAndTrace(options: SolveOptions): { solution: Solution; curves: Curves } {
  const { problem, solution: exact } = options.case;
  const [start, end] = problem.time;
  const isOde = problem.domain.length === 0;
  const names = fieldNames(problem);
  let x: number[] = [];
  let values: number[][] = names.map(() => []);
  let [seen, stride] = [0, 1];
  const onStep: SolveOptions["onStep"] = (t, evaluate) => {
    if (seen++ % stride !== 0 && t !== end) return;
    x.push(t);
    evaluate({ x: Float64Array.of(0) }).forEach(([value], i) => values[i].push(value));
    if (x.length <= MOST_POINTS || t === end) return;
    [x, ...values] = [x, ...values].map((all) => all.filter((_, i) => i % 2 === 0));
    stride *= 2;
  };
  const solution = solve(
    isOde ? { ...options, onStep, stops: [...equallySpaced(start, end, 201)] } : options,
  );
  if (!isOde) {
    const count = Math.max(200, Math.min(MOST_POINTS, 4 * solution.level.unknowns));
    const points = equallySpaced(...problem.domain[0], count + 1);
    x = [...points];
    values = solution.evaluate({ x: points }).map((field) => [...field]);
  }
  const curves = names.flatMap((name, i) => {
    const computed = { name, isExact: false, y: values[i] };
    if (!exact) return [computed];
    const value = compileFunction(exact[i], ["t", "x"]);
    return [computed, {
      name,
      isExact: true,
      y: x.map((at) => isOde ? value(at, 0) : value(end, at)),
    }];
  });
  const title = isOde ? problem.name : `${problem.name} at t = ${brief(end)}`;
  return { solution, curves: { title, xLabel: isOde ? "t" : "x", x, curves } };
}

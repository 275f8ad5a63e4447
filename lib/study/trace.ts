import { equallySpaced } from "../mesh/points.ts";
import { fieldNames } from "../problem/problem.ts";
import type { Picture } from "../results/results.ts";
import { compileFunction } from "../symbolic/compile.ts";
import { curvesOf, surfacesOf } from "./pictures.ts";
import { type Solution, solve, type SolveOptions } from "./solve.ts";

/** More points than a picture can show. */
const MOST_POINTS = 4000;

/** Solves once, and samples the result: over the domain at the end time, or over `t` for an ODE. */
export function solveAndTrace(options: SolveOptions): { solution: Solution; picture: Picture } {
  const dimension = options.case.problem.domain.length;
  if (dimension === 0) return traceOde(options);
  const solution = solve(options);
  const wanted = 4 * Math.round(solution.level.unknowns ** (1 / dimension));
  const picture = dimension === 1
    ? curvesOf(options.case, solution, 1 + Math.max(200, Math.min(MOST_POINTS, wanted)))
    : surfacesOf(options.case, solution, 1 + Math.max(100, Math.min(300, wanted)));
  return { solution, picture };
}

function traceOde(options: SolveOptions): { solution: Solution; picture: Picture } {
  const { problem, solution: exact } = options.case;
  const [start, end] = problem.time;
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
  const solution = solve({ ...options, onStep, stops: [...equallySpaced(start, end, 201)] });
  const curves = names.flatMap((name, i) => {
    const computed = { name, isExact: false, y: values[i] };
    if (!exact) return [computed];
    const value = compileFunction(exact[i], ["t"]);
    return [computed, { name, isExact: true, y: x.map((t) => value(t)) }];
  });
  return { solution, picture: { title: problem.name, xLabel: "t", x, curves } };
}

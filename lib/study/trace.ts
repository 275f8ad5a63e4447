import { equallySpaced } from "../mesh/points.ts";
import { fieldNames } from "../problem/problem.ts";
import type { Drawing, Sampled } from "../results/results.ts";
import { compileFunction } from "../symbolic/compile.ts";
import { curvesOf, drawingOf, surfacesOf } from "./pictures.ts";
import { type Solution, solve, type SolveOptions } from "./solve.ts";
import type { Snapshot } from "./engine.ts";

/** More points than a picture can show. */
const MOST_POINTS = 4000;

/** A solution at one time, as a chart and as a mesh. An ODE's chart is its whole history. */
export interface Frame {
  readonly picture: Sampled;
  readonly drawing?: Drawing;
}

/** A run, with the means to sample it. */
interface Traced {
  readonly solution: Solution;
  frame(snapshot: Snapshot): Frame;
}

/** Solves once, for pictures over the domain, or over `t` for an ODE. */
export function solveAndTrace(options: SolveOptions): Traced {
  const given = options.case, dimension = given.problem.domain.length;
  if (dimension === 0) return traceOde(options);
  const solution = solve(options);
  const wanted = 4 *
    Math.round((solution.level.unknowns / given.problem.fields.length) ** (1 / dimension));
  const [least, most] = dimension === 1 ? [200, MOST_POINTS] : [100, 300];
  const count = 1 + Math.max(least, Math.min(most, wanted));
  return {
    solution,
    frame: (snapshot) => ({
      picture: (dimension === 1 ? curvesOf : surfacesOf)(given, snapshot, count),
      drawing: drawingOf(given, snapshot, count, solution.nodes),
    }),
  };
}

function traceOde(options: SolveOptions): Traced {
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
  return { solution, frame: () => ({ picture: { title: problem.name, xLabel: "t", x, curves } }) };
}

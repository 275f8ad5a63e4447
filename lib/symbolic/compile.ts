import { maxNorm } from "../math/vector.ts";
import { countOf, type Points } from "../mesh/points.ts";
import { type Expr, uses } from "./expr.ts";
import { interpret } from "./interpret.ts";
import { assign, gridSource, lines, listSource, STATE, TIME, X, Y } from "./kernel_source.ts";
import { OPERATIONS } from "./operators.ts";
import { type Binding, flatten } from "./program.ts";
import { MODEST, separateWaves } from "./separate.ts";

/** Fills one output array per expression, from the time and one input array per variable. */
export type Kernel = (
  t: number,
  inputs: readonly Float64Array[],
  outputs: readonly Float64Array[],
) => void;

/** Writes expressions in `t` and the entries of `u` to the entries of `out`. */
export type VectorFunction = (t: number, u: Float64Array, out: Float64Array) => void;

/**
 * Compiles expressions in `x`, `y`, `t` and `variables` to one loop over fixed points. What depends
 * on `t` alone, on position alone or, on a grid, on one coordinate alone is computed outside it.
 */
export function compileKernel(
  exprs: readonly Expr[],
  points: Points,
  variables: readonly string[] = [],
): Kernel {
  const bindings = new Map<string, Binding>([["t", { code: "t", dependence: TIME }], ["x", {
    code: "x[i]",
    dependence: X,
  }]]);
  if (points.grid || points.y) bindings.set("y", { code: "y[j]", dependence: Y });
  variables.forEach((name, k) => bindings.set(name, { code: `in${k}[p]`, dependence: STATE }));
  const free = (names: string[]): string[] => names.filter((name) => !variables.includes(name));
  const isModest = (a: Expr): boolean =>
    !uses(a, ["t"]) && maxNorm(sample([a], { x: points.grid![0] }, 0)[0]) <= MODEST;
  const separated = exprs.map(
    points.grid
      ? separateWaves(free(["x", "t"]), free(["y", "t"]), isModest)
      : separateWaves(free(["x", "y"]), free(["t"])),
  );
  const program = { ...flatten(separated, bindings), inputs: variables.length };
  return instantiate(points.grid ? gridSource(program) : listSource(program), points) as Kernel;
}

/** Like `compileKernel`, but on first use: most runs never need some derivatives. */
export function lazyKernel(
  exprs: () => readonly Expr[],
  points: Points,
  variables: readonly string[],
): Kernel {
  let kernel: Kernel | undefined;
  return (t, inputs, outputs) =>
    (kernel ??= compileKernel(exprs(), points, variables))(t, inputs, outputs);
}

/** Compiles the right-hand side of an ODE, whose state holds `variables` in order. */
export function compileVector(
  exprs: readonly Expr[],
  variables: readonly string[],
): VectorFunction {
  const bindings = new Map(variables.map((name, k) => [name, { code: `u[${k}]`, dependence: 0 }]));
  const { instructions, results } = flatten(exprs, bindings.set("t", { code: "t", dependence: 0 }));
  const store = lines(results, ({ name }, k) => `out[${k}] = ${name};`);
  return instantiate(
    `return (t, u, out) => { ${assign(instructions)} ${store} };`,
  ) as VectorFunction;
}

/**
 * Compiles an expression to a function of numbers.
 *
 * @example Evaluate a case's reaction term
 * ```ts
 * import { compileFunction, loadCase } from "@adrbench/adrbench";
 *
 * const [field] = loadCase("fisher").problem.fields;
 * const reaction = compileFunction(field.reaction, ["u"]);
 * console.log(reaction(0.5)); // 1.5
 * ```
 */
export function compileFunction(
  expr: Expr,
  variables: readonly string[],
): (...values: number[]) => number {
  const bindings = new Map(variables.map((name, k) => [name, { code: `a${k}`, dependence: 0 }]));
  const { instructions, results } = flatten([expr], bindings);
  const parameters = variables.map((_, k) => `a${k}`).join(", ");
  const source = `return (${parameters}) => { ${assign(instructions)} return ${
    results[0].name
  }; };`;
  return instantiate(source) as (...values: number[]) => number;
}

/** The values of expressions in `x`, `y` and `t` at the points. */
export function sample(exprs: readonly Expr[], points: Points, t: number): Float64Array[] {
  if (!points.grid) return interpret(exprs, points, { t });
  const values = exprs.map(() => new Float64Array(countOf(points)));
  compileKernel(exprs, points)(t, [], values);
  return values;
}

type Factory = (operations: typeof OPERATIONS, points?: Points) => unknown;

/** The levels of a study compile the same source; sharing it shares the optimised machine code. */
const factories = new Map<string, Factory>();

function instantiate(source: string, points?: Points): unknown {
  if (!factories.has(source)) {
    if (factories.size >= 256) factories.clear();
    factories.set(source, new Function("f", "points", `"use strict"; ${source}`) as Factory);
  }
  return factories.get(source)!(OPERATIONS, points);
}

import type { Points } from "../mesh/points.ts";
import type { Expr } from "./expr.ts";
import { OPERATIONS } from "./operators.ts";
import { type Binding, flatten, type Instruction } from "./program.ts";

/** Fills one output array per expression, from the time and one input array per variable. */
export type Kernel = (
  t: number,
  inputs: readonly Float64Array[],
  outputs: readonly Float64Array[],
) => void;

/** Writes expressions in `t` and the entries of `u` to the entries of `out`. */
export type VectorFunction = (t: number, u: Float64Array, out: Float64Array) => void;

const [TIME, POSITION, STATE] = [1, 2, 4];

/**
 * Compiles expressions in `x`, `y`, `t` and `variables` to one loop over fixed points. What
 * depends on `t` alone is computed before the loop, and what depends on position alone only once.
 */
export function compileKernel(
  exprs: readonly Expr[],
  points: Points,
  variables: readonly string[] = [],
): Kernel {
  const bindings = new Map<string, Binding>([
    ["t", { code: "t", dependence: TIME }],
    ["x", { code: "x[i]", dependence: POSITION }],
  ]);
  if (points.y) bindings.set("y", { code: "y[i]", dependence: POSITION });
  variables.forEach((name, k) => bindings.set(name, { code: `in${k}[i]`, dependence: STATE }));
  const { instructions, results } = flatten(exprs, bindings);
  const where = (test: (dependence: number) => boolean): Instruction[] =>
    instructions.filter(({ dependence }) => test(dependence));
  const inLoop = where((dependence) => dependence > POSITION);
  const stored = [...new Set([...inLoop.flatMap(({ operands }) => operands), ...results])]
    .filter(({ dependence }) => dependence === POSITION);
  const source = `const { x, y } = points, n = x.length;
    ${lines(stored, ({ name }) => `const ${name}s = new Float64Array(n);`)}
    for (let i = 0; i < n; i++) {
      ${assign(where((dependence) => (dependence & ~POSITION) === 0))}
      ${lines(stored, ({ name }) => `${name}s[i] = ${name};`)}
    }
    return (t, inputs, outputs) => {
      ${lines(variables, (_, k) => `const in${k} = inputs[${k}];`)}
      ${lines(results, (_, k) => `const out${k} = outputs[${k}];`)}
      ${assign(where((dependence) => dependence <= TIME))}
      for (let i = 0; i < n; i++) {
        ${lines(stored, ({ name }) => `const ${name} = ${name}s[i];`)}
        ${assign(inLoop)}
        ${lines(results, ({ name }, k) => `out${k}[i] = ${name};`)}
      }
    };`;
  return instantiate(source, points) as Kernel;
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
  const values = exprs.map(() => new Float64Array(points.x.length));
  compileKernel(exprs, points)(t, [], values);
  return values;
}

function lines<T>(items: readonly T[], line: (item: T, index: number) => string): string {
  return items.map(line).join("\n");
}

function assign(instructions: readonly Instruction[]): string {
  return lines(instructions, ({ name, code }) => `const ${name} = ${code};`);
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

import { OPERATIONS, type Operator } from "./operators.ts";

/**
 * An expression as plain data, so that it can be sent to a worker. Equal parts may be one shared
 * object; every walk over an expression goes through `fold`, which visits such a part once.
 */
export type Expr =
  | { readonly op: "number"; readonly value: number }
  | { readonly op: "symbol"; readonly name: string }
  | { readonly op: Operator; readonly args: readonly Expr[] };

/** A number. */
export function constant(value: number): Expr {
  return { op: "number", value };
}

/** A variable. */
export function symbol(name: string): Expr {
  return { op: "symbol", name };
}

export const ZERO: Expr = constant(0);
export const ONE: Expr = constant(1);

/** The value of an expression without variables. */
export function valueOf(expr: Expr): number | undefined {
  return expr.op === "number" ? expr.value : undefined;
}

/** Whether an expression is zero as written. */
export function isZero(expr: Expr): boolean {
  return valueOf(expr) === 0;
}

/** Applies an operation, folding constants and dropping neutral terms. */
export function apply(op: Operator, ...args: Expr[]): Expr {
  const values = args.map(valueOf);
  if (values.every((value) => value !== undefined)) {
    return constant((OPERATIONS[op] as (...values: number[]) => number)(...values));
  }
  const [a, b, c] = args;
  const [left, right] = values;
  switch (op) {
    case "add":
      if (left === 0) return b;
      if (right === 0) return a;
      break;
    case "subtract":
      if (left === 0) return apply("negate", b);
      if (right === 0) return a;
      break;
    case "multiply":
      if (left === 0 || right === 0) return ZERO;
      if (left === 1) return b;
      if (right === 1) return a;
      break;
    case "divide":
      if (left === 0) return ZERO;
      if (right === 1) return a;
      break;
    case "negate":
      if (a.op === "negate") return a.args[0];
      break;
    case "pow":
      if (right === 0) return ONE;
      if (right === 1) return a;
      break;
    case "choose":
      if (left !== undefined) return left ? b : c;
      if (right !== undefined && right === values[2]) return b;
  }
  return { op, args };
}

/** The sum of any number of terms. */
export function sum(...terms: Expr[]): Expr {
  return terms.reduce((total, term) => apply("add", total, term), ZERO);
}

/** The product of any number of factors. */
export function product(...factors: Expr[]): Expr {
  return factors.reduce((total, factor) => apply("multiply", total, factor), ONE);
}

/** `a - b`. */
export function difference(a: Expr, b: Expr): Expr {
  return apply("subtract", a, b);
}

/** A function that reduces expressions from the leaves up, remembering each part's result. */
export function fold<T>(visit: (node: Expr, args: T[]) => T): (expr: Expr) => T {
  const results = new Map<Expr, T>();
  const walk = (node: Expr): T => {
    let result = results.get(node);
    if (result === undefined && !results.has(node)) {
      const args: T[] = [];
      if ("args" in node) { for (const arg of node.args) args.push(walk(arg)); }
      results.set(node, result = visit(node, args));
    }
    return result as T;
  };
  return walk;
}

/** Replaces variables by expressions, all at once. */
export function substitute(expr: Expr, values: ReadonlyMap<string, Expr>): Expr {
  return fold<Expr>((node, args) => {
    if (node.op === "symbol") return values.get(node.name) ?? node;
    return node.op === "number" ? node : apply(node.op, ...args);
  })(expr);
}

/** Gives one variable a value. */
export function fix(expr: Expr, name: string, value: number): Expr {
  return substitute(expr, new Map([[name, constant(value)]]));
}

/** Whether an expression uses any of the variables. */
export function uses(expr: Expr, names: readonly string[]): boolean {
  return fold<boolean>((node, args) =>
    node.op === "symbol" ? names.includes(node.name) : args.includes(true)
  )(expr);
}

/** Whether an expression applies any of the operators. */
export function applies(expr: Expr, operators: readonly string[]): boolean {
  return fold<boolean>((node, args) => operators.includes(node.op) || args.includes(true))(expr);
}

/** The operators that jump. */
export const STEPPED: readonly string[] = ["sign", "floor", "less", "lessOrEqual", "choose"];

/** Whether an expression may jump as any of the variables changes, which its derivative does not show. */
export function hasSteps(expr: Expr, names: readonly string[]): boolean {
  return fold<boolean>((node, args) =>
    args.includes(true) ||
    ("args" in node && STEPPED.includes(node.op) &&
      uses(node.op === "choose" ? node.args[0] : node, names))
  )(expr);
}

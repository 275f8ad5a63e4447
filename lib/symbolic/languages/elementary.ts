import { InputError } from "../../input/error.ts";
import { apply, constant, type Expr, fold, ONE, product } from "../expr.ts";
import type { Operator } from "../operators.ts";

const RECIPROCALS: Partial<Record<Operator, Operator>> = {
  sec: "cos",
  csc: "sin",
  cot: "tan",
  sech: "cosh",
  csch: "sinh",
  coth: "tanh",
};

/** A function that rewrites expressions with the functions that every language has. Equal parts become one object. */
export function elementary(): (expr: Expr) => Expr {
  const [known, numbers] = [new Map<string, Expr>(), new Map<Expr, number>()];
  const shared = fold<Expr>((node, args) => {
    const own = node.op === "number"
      ? node.value
      : node.op === "symbol"
      ? node.name
      : args.map((arg) => numbers.get(arg));
    const key = `${node.op} ${own}`;
    if (!known.has(key)) {
      known.set(key, "args" in node ? { op: node.op, args } : node);
      numbers.set(known.get(key)!, numbers.size);
    }
    return known.get(key)!;
  });
  const lowered = fold<Expr>((node, args) => {
    if (!("args" in node)) return node;
    const [a] = args, reciprocal = RECIPROCALS[node.op];
    if (reciprocal) return apply("divide", ONE, apply(reciprocal, a));
    if (node.op !== "cbrt") return { op: node.op, args };
    return product(apply("sign", a), apply("pow", apply("abs", a), constant(1 / 3)));
  });
  return (expr) => shared(lowered(expr));
}

/** The most parts that an expression may have when it is written out with nothing shared. */
const MAX_WRITTEN = 500_000;

/** Refuses an expression that is too long to write out. */
export function requireWritable(expr: Expr): Expr {
  if (fold<number>((_, sizes) => sizes.reduce((a, b) => a + b, 1))(expr) <= MAX_WRITTEN) {
    return expr;
  }
  throw new InputError(
    `a derived expression has more than ${MAX_WRITTEN} parts when it is written out; choose a simpler solution`,
  );
}

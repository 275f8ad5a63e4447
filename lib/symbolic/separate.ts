import { apply, difference, type Expr, fold, isZero, product, sum, ZERO } from "./expr.ts";

/** Beyond this size of a part, the formulas for `exp`, `sinh` and `cosh` would cancel or overflow. */
export const MODEST = 2;

/** The sine or cosine of a sum, circular or hyperbolic, or its exponential, from the parts. */
function addition(op: Expr["op"], a: Expr, b: Expr): Expr {
  if (op === "exp") return product(apply(op, a), apply(op, b));
  const [odd, even] = op === "sin" || op === "cos"
    ? ["sin", "cos"] as const
    : ["sinh", "cosh"] as const;
  if (op === odd) {
    return sum(product(apply(odd, a), apply(even, b)), product(apply(even, a), apply(odd, b)));
  }
  return (op === "cos" ? difference : sum)(
    product(apply(even, a), apply(even, b)),
    product(apply(odd, a), apply(odd, b)),
  );
}

/**
 * Rewrites functions of `a + b` by the addition formulas, where `a` uses only the variables `first`
 * and `b` only `second`. A travelling wave then costs two products at each point. `isModest` says
 * that an `a` never exceeds `MODEST` in size.
 */
export function separateWaves(
  first: readonly string[],
  second: readonly string[],
  isModest: (a: Expr) => boolean = () => false,
): (expr: Expr) => Expr {
  const within = (names: readonly string[]): (expr: Expr) => boolean =>
    fold<boolean>((node, args) =>
      node.op === "symbol" ? names.includes(node.name) : !args.includes(false)
    );
  const [isFirst, isSecond, isNumber] = [first, second, []].map(within);
  const split = fold<readonly [Expr, Expr] | undefined>((node, parts) => {
    if (isSecond(node)) return [ZERO, node];
    if (isFirst(node)) return [node, ZERO];
    if (!("args" in node) || parts.includes(undefined)) return undefined;
    const sides = (combine: (side: 0 | 1) => Expr): [Expr, Expr] => [combine(0), combine(1)];
    const { op, args: [left, right] } = node;
    if (op === "add" || op === "subtract" || op === "negate") {
      return sides((side) => apply(op, ...parts.map((part) => part![side])));
    }
    if ((op === "multiply" || op === "divide") && isNumber(right)) {
      return sides((side) => apply(op, parts[0]![side], right));
    }
    if (op === "multiply" && isNumber(left)) return sides((side) => product(left, parts[1]![side]));
  });
  return fold<Expr>((node, args) => {
    if (!("args" in node)) return node;
    const isWave = node.op === "sin" || node.op === "cos";
    const [a, b] = (isWave || ["exp", "sinh", "cosh"].includes(node.op)) && split(args[0]) ||
      [ZERO, ZERO];
    const separates = !isZero(a) && !isZero(b) && (isWave || isModest(a));
    return separates ? addition(node.op, a, b) : { op: node.op, args };
  });
}

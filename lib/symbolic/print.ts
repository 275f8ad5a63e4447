import { type Expr, fold } from "./expr.ts";
import type { Operator } from "./operators.ts";

/** The sign of an operation and how tightly it binds. */
const INFIX: Readonly<Partial<Record<Operator, readonly [string, number]>>> = {
  less: ["<", 1],
  lessOrEqual: ["<=", 1],
  add: ["+", 2],
  subtract: ["-", 2],
  multiply: ["*", 3],
  divide: ["/", 3],
  pow: ["^", 4],
};
const [CONDITIONAL, NEGATIVE, ATOM] = [0, 2, 5];

/** An expression as text that parses to the same values. */
export function printExpr(expr: Expr): string {
  type Printed = readonly [text: string, binding: number];
  const operand = ([text, binding]: Printed, least: number): string =>
    binding >= least ? text : `(${text})`;
  return fold<Printed>((node, args) => {
    if (node.op === "number") return [String(node.value), node.value < 0 ? NEGATIVE : ATOM];
    if (node.op === "symbol") return [node.name, ATOM];
    if (node.op === "negate") return [`-${operand(args[0], NEGATIVE + 1)}`, NEGATIVE];
    if (node.op === "choose") {
      const [condition, a, b] = args.map((arg) => operand(arg, CONDITIONAL + 1));
      return [`${condition} ? ${a} : ${b}`, CONDITIONAL];
    }
    const infix = INFIX[node.op];
    if (!infix) return [`${node.op}(${args.map(([text]) => text).join(", ")})`, ATOM];
    const [sign, binding] = infix;
    const groupsLeft = binding === 2 || binding === 3;
    const left = operand(args[0], groupsLeft ? binding : binding + 1);
    return [`${left}${sign}${operand(args[1], binding + 1)}`, binding];
  })(expr)[0];
}

import type { Expr } from "../expr.ts";
import type { Operator } from "../operators.ts";

/** Text, and how tightly it binds. */
export type Printed = readonly [text: string, binding: number];

export const [SUM, PRODUCT, POWER, ATOM] = [1, 2, 3, 4];

/** How a language writes expressions. */
export interface Syntax {
  /** Gets no negative number. */
  number(value: number): string;
  /** `$1` stands for the first argument. Any other operation is a call by its own name, after `prefix`. */
  readonly templates: Partial<Record<Operator, string>>;
  readonly prefix?: string;
  /** The sign of a power; without one it is a call. */
  readonly power?: string;
  /** What stands round the signs of a sum. */
  readonly space: string;
  /** A comparison is a number by the template `choose`, and this is the test that a number is not zero. */
  readonly notZero: string;
}

const SIGNS: Partial<Record<Operator, readonly [string, number]>> = {
  add: ["+", SUM],
  subtract: ["-", SUM],
  multiply: ["*", PRODUCT],
  divide: ["/", PRODUCT],
};

function operand([text, binding]: Printed, least: number): string {
  return binding >= least ? text : `(${text})`;
}

/** Prints one node, given the means to print any below it. No two signs meet, and nothing rests on how powers group. */
export function printNode(syntax: Syntax, node: Expr, print: (expr: Expr) => Printed): Printed {
  const { number, templates, prefix = "", power, space, notZero } = syntax;
  const call = (op: Operator, texts: readonly string[]): Printed => [
    templates[op]?.replace(/\$(\d)/g, (_, k) => texts[k - 1]) ??
      `${prefix}${op}(${texts.join(", ")})`,
    ATOM,
  ];
  const test = (condition: Expr): string =>
    condition.op === "less" || condition.op === "lessOrEqual"
      ? condition.args.map((arg) => print(arg)[0]).join(condition.op === "less" ? " < " : " <= ")
      : notZero.replace("$1", () => print(condition)[0]);

  if (node.op === "symbol") return [node.name, ATOM];
  if (node.op === "number") {
    return node.value < 0 ? [`-${number(-node.value)}`, SUM] : [number(Math.abs(node.value)), ATOM];
  }
  const [a, b, c] = node.args, sign = SIGNS[node.op];
  if (sign) {
    const [text, binding] = sign, gap = binding === SUM ? space : "";
    return [
      `${operand(print(a), binding)}${gap}${text}${gap}${operand(print(b), binding + 1)}`,
      binding,
    ];
  }
  if (node.op === "negate") return [`-${operand(print(a), PRODUCT)}`, SUM];
  if (node.op === "less" || node.op === "lessOrEqual") {
    return call("choose", [test(node), number(1), number(0)]);
  }
  if (node.op === "choose") return call("choose", [test(a), print(b)[0], print(c)[0]]);
  if (node.op !== "pow" || !power) return call(node.op, node.args.map((arg) => print(arg)[0]));
  // Only a whole exponent may have a negative base in Fortran and Julia.
  const isWhole = b.op === "number" && Number.isInteger(b.value) && Math.abs(b.value) < 1e9;
  const exponent: Printed = isWhole ? [String(b.value), b.value < 0 ? SUM : ATOM] : print(b);
  return [`${operand(print(a), ATOM)}${power}${operand(exponent, ATOM)}`, POWER];
}

/** A number that no language takes for an integer. */
export function decimal(value: number): string {
  return String(value).replace(/^(\d+)(e|$)/, "$1.0$2");
}

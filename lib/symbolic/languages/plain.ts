import type { Expr } from "../expr.ts";
import { elementary, requireWritable } from "./elementary.ts";
import { type Printed, printNode, type Syntax } from "./infix.ts";

const PLAIN: Syntax = {
  number: (value) => Number.isNaN(value) ? "(0/0)" : value === Infinity ? "(1/0)" : String(value),
  templates: { choose: "where($1, $2, $3)" },
  power: "^",
  space: "",
  notZero: "0 < abs($1)",
};

/** An expression in the syntax of case files, cut down to what any language can evaluate with little help. */
export function plainText(expr: Expr): string {
  const known = new Map<Expr, Printed>();
  const print = (node: Expr): Printed => {
    if (!known.has(node)) known.set(node, printNode(PLAIN, node, print));
    return known.get(node)!;
  };
  return print(requireWritable(elementary()(expr)))[0];
}

import type { Operator } from "./operators.ts";
import { build } from "./syntax.ts";

/** An expression whose numbers are still text. A quotient of whole numbers is one literal, "p/q". */
export type Formula =
  | { readonly op: "literal"; readonly text: string }
  | { readonly op: "symbol"; readonly name: string }
  | { readonly op: Operator; readonly args: readonly Formula[] };

const WHOLE = /^\d+\.?0?$/;

/** Parses an expression without losing a digit. */
export function parseFormula(text: string): Formula {
  if (/^\d+$/.test(text)) return { op: "literal", text };
  const apply = (op: Operator, ...args: Formula[]): Formula => {
    const [a, b] = args;
    if (op !== "divide" || b.op !== "literal" || !WHOLE.test(b.text)) return { op, args };
    if (a.op === "negate") return apply("negate", apply("divide", a.args[0], b));
    if (a.op !== "literal" || !WHOLE.test(a.text)) return { op, args };
    return { op: "literal", text: `${a.text.split(".")[0]}/${b.text.split(".")[0]}` };
  };
  return build<Formula>(text, {
    number: (literal) => ({ op: "literal", text: literal }),
    symbol: (name) => ({ op: "symbol", name }),
    apply,
  });
}

/** The literals of a formula. */
export function literalsOf(formula: Formula): string[] {
  return formula.op === "literal"
    ? [formula.text]
    : formula.op === "symbol"
    ? []
    : formula.args.flatMap(literalsOf);
}

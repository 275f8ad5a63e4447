/** Text to a mathjs tree, and from that tree to anything, through a closed list of node types. */
import {
  isConditionalNode,
  isConstantNode,
  isFunctionNode,
  isOperatorNode,
  isParenthesisNode,
  isRelationalNode,
  isSymbolNode,
  type MathNode,
  parse,
} from "mathjs/number";
import { InputError, messageOf, quote, unknownName } from "../input/error.ts";
import { FUNCTIONS, type Operator } from "./operators.ts";

/** What to make of each kind of node. */
export interface Builder<T> {
  /** Gets the number as it was written, so that no digit is lost. */
  number(literal: string): T;
  symbol(name: string): T;
  apply(op: Operator, ...args: T[]): T;
}

const MAX_LENGTH = 20_000;
const MAX_DEPTH = 500;

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\*\*/g, "^"],
  [/[−–]/g, "-"],
  [/[×·⋅]/g, "*"],
  [/π/g, " pi "],
  [/²/g, "^2"],
  [/³/g, "^3"],
  [/\b(?:np|numpy|math|Math)\./g, ""],
  [/\s+/g, " "],
];

const ALIASES: ReadonlyMap<string, Operator> = new Map([
  ["ln", "log"],
  ["arcsin", "asin"],
  ["arccos", "acos"],
  ["arctan", "atan"],
]);

const SIGNS: ReadonlyMap<string, Operator> = new Map([
  ["add", "add"],
  ["subtract", "subtract"],
  ["multiply", "multiply"],
  ["divide", "divide"],
  ["pow", "pow"],
  ["unaryMinus", "negate"],
]);

const NUMBER = /(?<![\p{L}\d_.])(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/gu;

/** Reads an expression. */
export function build<T>(text: string, builder: Builder<T>): T {
  if (text.length > MAX_LENGTH) {
    throw new InputError(`the expression is longer than ${MAX_LENGTH} characters`);
  }
  const plain = SPELLINGS.reduce((all, [from, to]) => all.replace(from, to), text).trim();
  const refuse = (cause: string): never => {
    throw new InputError(`${cause} in ${quote(text)}`);
  };
  if (plain === "") throw new InputError("the expression is empty");
  // mathjs gives several other characters a meaning (comments, percentages, transposes).
  const stray = plain.match(/[^\p{L}\d_ .,+\-*/^()<>=?:]/u);
  if (stray) refuse(`unexpected character ${quote(stray[0])}`);
  const odd = plain.match(/(?<![\p{L}\d_.])(?:0[xob][\da-f]+|[\d.]+[dq][-+]?\d+)/iu);
  if (odd) refuse(`cannot read the number ${quote(odd[0])}; write it as 1.5e-3`);

  // mathjs rounds numbers to doubles, so it is given each one's index in their place.
  const literals: string[] = [];
  let tree: MathNode;
  try {
    parse(plain);
    tree = parse(plain.replace(NUMBER, (literal) => ` ${literals.push(literal) - 1} `));
  } catch (error) {
    if (error instanceof RangeError) return refuse("too many nested parts");
    const hint = /\d,\d/.test(plain) ? "; decimals take a point, not a comma" : "";
    throw new InputError(`cannot read ${quote(text)}: ${messageOf(error)}${hint}`);
  }

  const compare = (name: string, a: T, b: T): T => {
    if (name === "smaller") return builder.apply("less", a, b);
    if (name === "smallerEq") return builder.apply("lessOrEqual", a, b);
    if (name === "larger") return builder.apply("less", b, a);
    if (name === "largerEq") return builder.apply("lessOrEqual", b, a);
    return refuse(`the operator "${name}" is not supported`);
  };

  const call = (name: string, args: T[]): T => {
    const op = ALIASES.get(name) ?? FUNCTIONS.find((known) => known === name);
    if (!op) {
      const hint = args.length === 1 ? `; for a product write ${name}*(...)` : "";
      throw new InputError(unknownName("function", name, FUNCTIONS) + hint);
    }
    if ((op === "min" || op === "max") && args.length > 1) {
      return args.reduce((a, b) => builder.apply(op, a, b));
    }
    const arity = ["pow", "atan2", "min", "max"].includes(op) ? 2 : 1;
    if (args.length !== arity) refuse(`${name} takes ${arity}, not ${args.length}, arguments`);
    return builder.apply(op, ...args);
  };

  const walk = (node: MathNode, depth: number, parent?: string): T => {
    if (depth > MAX_DEPTH) refuse("too many nested parts");
    const child = (inner: MathNode): T => walk(inner, depth + 1);
    if (isParenthesisNode(node)) return child(node.content);
    if (isConstantNode(node) && Number.isInteger(node.value)) {
      return builder.number(literals[Number(node.value)]);
    }
    if (isSymbolNode(node)) return builder.symbol(node.name);
    if (isFunctionNode(node) && isSymbolNode(node.fn)) {
      return call(node.fn.name, node.args.map(child));
    }
    if (isConditionalNode(node)) {
      return builder.apply("choose", ...[node.condition, node.trueExpr, node.falseExpr].map(child));
    }
    if (isRelationalNode(node)) {
      const values = node.params.map(child);
      return node.conditionals.map((name, i) => compare(name, values[i], values[i + 1]))
        .reduce((a, b) => builder.apply("multiply", a, b));
    }
    if (!isOperatorNode(node)) return refuse("only numbers, names and arithmetic are allowed");
    if (node.implicit && !isPlainMultiple(node.args[0], parent)) {
      refuse('a missing "*" or missing brackets make this ambiguous');
    }
    const args = node.args.map((inner) => walk(inner, depth + 1, node.fn));
    if (node.fn === "unaryPlus") return args[0];
    const op = SIGNS.get(node.fn);
    return op ? builder.apply(op, ...args) : compare(node.fn, args[0], args[1]);
  };
  return walk(tree, 0);
}

/** `2x` and `3(x + 1)` have one reading. `sin x`, `1/2x` and `a/2x` do not. */
function isPlainMultiple(first: MathNode, parent?: string): boolean {
  const factor = isOperatorNode(first) && first.fn === "unaryMinus" ? first.args[0] : first;
  return isConstantNode(factor) && parent !== "divide";
}

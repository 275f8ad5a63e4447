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
  /** Whether a name means something. */
  knows?(name: string): boolean;
  apply(op: Operator, ...args: T[]): T;
}

const MAX_LENGTH = 20_000;
const MAX_DEPTH = 500;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

/** Raised digits and signs as a power, such as `^(-3)`. */
export function lowerSuperscripts(text: string): string {
  return text.replace(
    /[⁰¹²³⁴-⁻]+/g,
    (raised) =>
      `^(${[...raised].map((sign) => "0123456789+-"[SUPERSCRIPTS.indexOf(sign)]).join("")})`,
  );
}

/** What other languages and word processors write, and what mathjs reads. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\*\*/g, "^"],
  [/[−–]/g, "-"],
  [/[×·⋅∗]/g, "*"],
  [/÷/g, "/"],
  [/≤/g, "<="],
  [/≥/g, ">="],
  [/√(?=\()/g, " sqrt"],
  [/\b(?:Math|math|np|numpy)\.(?:PI|pi)\b|\bM_PI\b|π/g, " pi "],
  [/\b(?:np|numpy|math|Math|sympy|sp|torch|jnp|(?:scipy\.)?special)\.|\bstd::/g, ""],
  [/(?<=[\p{L}_)][\d ]*)\.(?=[*/^])/gu, ""],
  [/&&?/g, " and "],
  [/\|\|/g, " or "],
  [/\s+/g, " "],
];

const ALIASES: ReadonlyMap<string, Operator> = new Map([
  ["ln", "log"],
  ["fabs", "abs"],
  ["sgn", "sign"],
  ["power", "pow"],
  ...["min", "max"].flatMap((op) => [`${op}imum`, `f${op}`].map((name) => [name, op])),
  ...["where", "if", "ifelse"].map((name) => [name, "choose"]),
  ...["sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh"].map((
    name,
  ) => [`arc${name}`, `a${name}`]),
] as [string, Operator][]);

/** Python's `a if c else b` as `c ? a : b`, within each pair of brackets and between commas. */
function withoutPythonConditionals(text: string): string {
  if (!/\belse\b/.test(text)) return text;
  const turned = (part: string): string => {
    const [, a, condition, b] = part.match(/^(.+?)\bif\b(.+?)\belse\b(.+)$/) ?? [];
    return a ? `(${condition}) ? (${a}) : (${turned(b)})` : part;
  };
  const open = [[""]];
  const close = (): string => open.pop()!.map(turned).join(",");
  for (const sign of text) {
    const inner = sign === ")" && open.length > 1 ? `(${close()})` : sign,
      parts = open[open.length - 1];
    if (sign === "(") open.push([""]);
    else if (sign === ",") parts.push("");
    else parts[parts.length - 1] += inner;
  }
  return open.length > 1 ? text : close();
}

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
  const spelt = SPELLINGS.reduce(
    (all, [from, to]) => all.replace(from, to),
    lowerSuperscripts(text),
  ).trim();
  // 1.5d-3 is Fortran's number, unless d is a name and it could be 1.5 d - 3.
  const plain = withoutPythonConditionals(spelt).replace(
    /(?<![\p{L}\d_.])([\d.]+)([dD])(?=[-+]?\d)/gu,
    (all, digits, letter) => builder.knows?.(letter) ? all : `${digits}e`,
  );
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
    if (name === "and" || name === "or") {
      const [one, zero] = ["1", "0"].map(builder.number),
        second = builder.apply("choose", b, one, zero);
      return name === "and"
        ? builder.apply("choose", a, second, zero)
        : builder.apply("choose", a, one, second);
    }
    if (name === "smaller") return builder.apply("less", a, b);
    if (name === "smallerEq") return builder.apply("lessOrEqual", a, b);
    if (name === "larger") return builder.apply("less", b, a);
    if (name === "largerEq") return builder.apply("lessOrEqual", b, a);
    return refuse(`the operator "${name}" is not supported`);
  };

  const call = (name: string, args: T[]): T => {
    const lower = name.toLowerCase();
    const op = ALIASES.get(lower) ?? FUNCTIONS.find((known) => known === lower);
    if (!op) {
      const hint = args.length === 1 ? `; for a product write ${name}*(...)` : "";
      throw new InputError(unknownName("function", name, FUNCTIONS) + hint);
    }
    if ((op === "min" || op === "max") && args.length > 1) {
      return args.reduce((a, b) => builder.apply(op, a, b));
    }
    const arity = op === "choose" ? 3 : ["pow", "atan2", "min", "max"].includes(op) ? 2 : 1;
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
    if (node.implicit && (parent === "divide" || !isPlainMultiple(node.args[0]))) {
      refuse('a missing "*" or missing brackets make this ambiguous');
    }
    const args = node.args.map((inner) => walk(inner, depth + 1, node.fn));
    if (node.fn === "unaryPlus") return args[0];
    const op = SIGNS.get(node.fn);
    return op ? builder.apply(op, ...args) : compare(node.fn, args[0], args[1]);
  };
  return walk(tree, 0);
}

/** `2x`, `3(x + 1)` and `2 pi x` have one reading. `sin x`, `1/2x` and `a/2x` do not. */
function isPlainMultiple(first: MathNode): boolean {
  if (!isOperatorNode(first)) {
    return isConstantNode(first) || (isSymbolNode(first) && first.name === "pi");
  }
  return (first.fn === "unaryMinus" || first.implicit) && first.args.every(isPlainMultiple);
}

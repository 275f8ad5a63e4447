import { apply, constant, type Expr, fold, ONE, valueOf } from "./expr.ts";
import { NOTATION, OPERATIONS } from "./operators.ts";

/** One assignment of a straight-line program. */
export interface Instruction {
  /** The JavaScript constant that holds the result. */
  readonly name: string;
  /** JavaScript that computes it, from its operands and the table `f` of operations. */
  readonly code: string;
  readonly operands: readonly Instruction[];
  /** The union of the `dependence` bits of the variables that it needs. */
  readonly dependence: number;
}

/** How generated code reads a variable. */
export interface Binding {
  readonly code: string;
  readonly dependence: number;
}

/** Each notation as its text and its places in turn. */
const TEMPLATES = new Map(Object.entries(NOTATION).map(([op, text]) => [op, text.split(/\$(\d)/)]));

/**
 * Flattens expressions to assignments, in which equal parts are computed once. No text from an
 * expression reaches the code: variables go through `bindings`, numbers are printed from their
 * values, and operations must be in the closed list.
 */
export function flatten(
  exprs: readonly Expr[],
  bindings: ReadonlyMap<string, Binding>,
): { instructions: Instruction[]; results: Instruction[] } {
  const known = new Map<string, Instruction>();
  const emit = (code: string, operands: Instruction[], own: number = 0): Instruction => {
    if (!known.has(code)) {
      const dependence = operands.reduce((bits, operand) => bits | operand.dependence, own);
      known.set(code, { name: `v${known.size}`, code, operands, dependence });
    }
    return known.get(code)!;
  };
  const walk = fold<Instruction>((node, operands) => {
    if (node.op === "number") return emit(String(Number(node.value)), []);
    if (node.op === "symbol") {
      const binding = bindings.get(node.name);
      if (!binding) throw new Error(`The variable "${node.name}" has no value here`);
      return emit(binding.code, [], binding.dependence);
    }
    if (!Object.hasOwn(OPERATIONS, node.op)) throw new Error(`Unknown operation "${node.op}"`);
    const names = operands.map(({ name }) => name);
    if (node.op === "add" || node.op === "multiply") names.sort();
    const code = TEMPLATES.get(node.op)?.reduce((text, part, k) =>
      text + (k % 2 ? names[+part - 1] : part)
    );
    return emit(code ?? `f.${node.op}(${names.join(", ")})`, operands);
  });
  const results = exprs.map(expandPowers()).map((expr) => walk(expr));
  return { instructions: [...known.values()], results };
}

/** Small whole powers become products, which are many times faster than `Math.pow`. */
function expandPowers(): (expr: Expr) => Expr {
  const power = (base: Expr, exponent: number): Expr => {
    if (exponent < 0) return apply("divide", ONE, power(base, -exponent));
    if (exponent <= 1) return apply("pow", base, constant(exponent));
    const half = power(base, exponent >> 1);
    const square = apply("multiply", half, half);
    return exponent % 2 ? apply("multiply", square, base) : square;
  };
  return fold<Expr>((node, args) => {
    if (!("args" in node)) return node;
    const exponent = node.op === "pow" ? valueOf(args[1]) ?? NaN : NaN;
    if (exponent === 0.5) return apply("sqrt", args[0]);
    const isSmallWhole = Number.isInteger(exponent) && Math.abs(exponent) <= 16;
    return isSmallWhole ? power(args[0], exponent) : { op: node.op, args };
  });
}

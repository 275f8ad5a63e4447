import { type Expr, fold } from "../expr.ts";
import type { Operator } from "../operators.ts";
import { safeNames } from "./code.ts";
import { requireWritable } from "./elementary.ts";
import { ATOM, POWER, type Printed, PRODUCT, SUM } from "./infix.ts";

const GREEK =
  /^(?:alpha|beta|epsilon|zeta|eta|iota|kappa|mu|nu|rho|tau|chi|[Gg]amma|[Dd]elta|[Tt]heta|[Ll]ambda|[Xx]i|[Pp]i|[Ss]igma|[Uu]psilon|[Pp]hi|[Pp]si|[Oo]mega)$/;

const OWN_MACROS: Partial<Record<Operator, string>> = {
  log: "ln",
  log10: "log_{10}",
  asin: "arcsin",
  acos: "arccos",
  atan: "arctan",
};
const BUILT_IN = /^(?:sin|cos|tan|sec|csc|cot|sinh|cosh|tanh|coth|exp|min|max)$/;

/** A variable. What follows an underscore, and final digits, are lowered. */
export function latexName(given: string): string {
  const word = (text: string): string =>
    GREEK.test(text)
      ? `\\${text}`
      : text.length === 1 || /^\d+$/.test(text)
      ? text
      : `\\mathrm{${text}}`;
  const [head, ...rest] = safeNames([given], false)[0].replace(/^([A-Za-z]+)(\d+)/, "$1_$2").split(
    "_",
  ).filter(Boolean).map(word);
  return rest.length > 0 ? `{${head}}_{${rest.join(",")}}` : head;
}

function latexNumber(value: number): Printed {
  if (value < 0) return [`-${latexNumber(-value)[0]}`, SUM];
  if (!Number.isFinite(value)) return [value > 0 ? "\\infty" : "\\mathrm{NaN}", ATOM];
  const text = String(Number(value.toPrecision(15)));
  for (let below = 3; text.length > 8 && below < 1000; below++) {
    const above = Math.round(value * below);
    if (Math.abs(above / below - value) < 1e-15 * value) {
      return [`\\frac{${above}}{${below}}`, POWER];
    }
  }
  const [digits, exponent] = text.split("e");
  return exponent ? [`${digits} \\cdot 10^{${Number(exponent)}}`, PRODUCT] : [digits, ATOM];
}

/** An expression for LaTeX's math mode; a conditional needs amsmath. */
export function latexText(expr: Expr): string {
  const round = (text: string): string => `\\left(${text}\\right)`;
  const operand = ([text, binding]: Printed, least: number): string =>
    binding >= least ? text : round(text);
  return fold<Printed>((node, args) => {
    if (node.op === "number") return latexNumber(node.value);
    if (node.op === "symbol") return [latexName(node.name), ATOM];
    const [a, b, c] = args, isNegative = (arg: Printed): boolean => arg[0].startsWith("-");
    switch (node.op) {
      case "add":
        return [isNegative(b) ? `${a[0]} - ${b[0].slice(1)}` : `${a[0]} + ${b[0]}`, SUM];
      case "subtract":
        return [`${a[0]} - ${operand(b, PRODUCT)}`, SUM];
      case "negate":
        return [`-${operand(a, PRODUCT)}`, SUM];
      case "multiply": {
        const isSum = ["add", "subtract", "choose"].includes(node.args[0].op),
          right = operand(b, PRODUCT);
        const left = isSum ? round(a[0]) : a[0],
          gap = /^(?:\d|\\frac)/.test(right) ? " \\cdot " : "\\, ";
        return [
          `${left === "-1" ? "-" : left + gap}${right}`,
          isNegative(a) && !isSum ? SUM : PRODUCT,
        ];
      }
      case "divide":
        return [`\\frac{${a[0]}}{${b[0]}}`, POWER];
      case "pow":
        return [`{${operand(a, ATOM)}}^{${b[0]}}`, POWER];
      case "sqrt":
      case "cbrt":
        return [`\\sqrt${node.op === "cbrt" ? "[3]" : ""}{${a[0]}}`, POWER];
      case "abs":
        return [`\\left|${a[0]}\\right|`, ATOM];
      case "floor":
        return [`\\left\\lfloor ${a[0]}\\right\\rfloor`, ATOM];
      case "less":
      case "lessOrEqual":
        return [`\\left[${a[0]} ${node.op === "less" ? "<" : "\\le"} ${b[0]}\\right]`, ATOM];
      case "choose": {
        const condition = node.args[0].op.startsWith("less") ? a[0].slice(6, -7) : `${a[0]} \\ne 0`;
        return [
          `\\begin{cases} ${b[0]} & ${condition} \\\\ ${c[0]} & \\text{otherwise} \\end{cases}`,
          SUM,
        ];
      }
    }
    const macro = OWN_MACROS[node.op] ??
      (BUILT_IN.test(node.op) ? node.op : `operatorname{${node.op}}`);
    return [`\\${macro}${round(args.map(([text]) => text).join(", "))}`, POWER];
  })(requireWritable(expr))[0];
}

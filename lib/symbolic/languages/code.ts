/** Functions in programming languages. No text of a user's reaches them, but for names that are made safe and comments. */
import { type Expr, fold } from "../expr.ts";
import { elementary, requireWritable } from "./elementary.ts";
import { ATOM, type Printed, printNode, type Syntax } from "./infix.ts";

/** A function whose body is ready to be laid out. */
export interface Routine {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly steps: readonly { readonly name: string; readonly text: string }[];
  readonly result: string;
}

export interface Language extends Syntax {
  /** Whether an operation outside its domain stops the program, so that no branch may be computed ahead. */
  readonly throws?: boolean;
  comment(text: string): string;
  file(routines: readonly Routine[]): string;
}

/** A part that is longer gets a line of its own. */
const LONGEST = 60;

/** One function. What it needs twice it computes once. */
export function routineOf(
  language: Language,
  name: string,
  parameters: readonly string[],
  given: Expr,
): Routine {
  const expr = language.throws ? requireWritable(elementary()(given)) : elementary()(given);
  const uses = new Map<Expr, number>(), certain = new Set([expr]);
  fold((node) =>
    "args" in node && node.args.forEach((arg) => uses.set(arg, 1 + (uses.get(arg) ?? 0)))
  )(expr);
  for (const node of certain) {
    if ("args" in node) {
      for (const arg of node.op === "choose" ? [node.args[0]] : node.args) certain.add(arg);
    }
  }
  const [steps, known]: [Routine["steps"][number][], Map<Expr, Printed>] = [[], new Map()];
  const print = (node: Expr): Printed => {
    if (known.has(node)) return known.get(node)!;
    let printed = printNode(language, node, print);
    const isWorthALine = printed[0].length > (uses.get(node)! > 1 ? 6 : LONGEST);
    if (
      "args" in node && node !== expr && isWorthALine && (certain.has(node) || !language.throws)
    ) {
      steps.push({ name: `v${steps.length + 1}`, text: printed[0] });
      printed = [`v${steps.length}`, ATOM];
    }
    return known.set(node, printed).get(node)!;
  };
  return { name, parameters, steps, result: print(expr)[0] };
}

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega"
    .split(" ");

/** Names in ASCII that are short, and stay distinct for a compiler that is blind to case. */
export function safeNames(names: readonly string[], isCaseBlind: boolean): string[] {
  const taken = new Set<string>();
  const variants = (name: string): string[] =>
    ["", "_x", "_y"].map((suffix) => (isCaseBlind ? name.toLowerCase() : name) + suffix);
  return names.map((given) => {
    const plain = given.replace(/\W/gu, (letter) => {
      const spelt = GREEK[letter.toLowerCase().charCodeAt(0) - 0x3b1] ?? "_";
      return letter === letter.toLowerCase() ? spelt : spelt[0].toUpperCase() + spelt.slice(1);
    }).slice(0, 48);
    let name = plain;
    for (let count = 2; variants(name).some((variant) => taken.has(variant)); count++) {
      name = `${plain}_${count}`;
    }
    for (const variant of variants(name)) taken.add(variant);
    return name;
  });
}

/** Text for a comment: ASCII on one short line, with nothing that continues a line or sets an encoding. */
export function commentText(text: string): string {
  return text.replace(/[^ -~]|[\\?]/g, "_").replace(/coding[:=]/g, "coding ").slice(0, 110);
}

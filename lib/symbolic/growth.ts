import { InputError } from "../input/error.ts";
import type { Expr } from "./expr.ts";

/** Beyond these, compiling an expression would take many seconds or the whole stack. */
const [MAX_PARTS, MAX_DEPTH] = [30_000, 1500];

/** Refuses a derivative that has grown too large. Parts that are shared count once. */
export function requireManageable(expr: Expr): Expr {
  const depths = new Map<Expr, number>();
  // No recursion, as the depth is what is in doubt.
  for (const waiting = [expr]; waiting.length > 0 && depths.size <= MAX_PARTS;) {
    const node = waiting[waiting.length - 1], args = "args" in node ? node.args : [];
    const next = args.find((arg) => !depths.has(arg));
    if (next) waiting.push(next);
    else depths.set(waiting.pop()!, 1 + Math.max(0, ...args.map((arg) => depths.get(arg)!)));
  }
  if (depths.get(expr)! <= MAX_DEPTH) return expr;
  throw new InputError(
    `the expression grows past ${MAX_PARTS} parts or ${MAX_DEPTH} levels when it is differentiated; choose a simpler one`,
  );
}

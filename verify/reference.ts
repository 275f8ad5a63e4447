import type { Check, Context } from "./check.ts";
import type { Paper } from "./claim.ts";
import { type Fact, near, weigh } from "./facts.ts";

/** A check on a paper's method that tests our build of it, not a statement of the paper. */
export function reference(
  paper: Paper,
  { id, facts, ...rest }: Omit<Check, "run"> & { facts(context: Context): readonly Fact[] },
): Check {
  return { ...rest, id: `${paper.id}/reference/${id}`, run: (context) => weigh(facts(context)) };
}

/** An error agrees with that of an independent implementation: to 1%, or 5% below 1e-9. */
export function agrees(what: string, error: number, independent: number): Fact {
  return near(what, error, independent, { relative: independent < 1e-9 ? 0.05 : 0.01 });
}

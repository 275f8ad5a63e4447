import * as fc from "fast-check";
import { brief } from "../../lib/format.ts";
import { messageOf } from "../../lib/input/error.ts";
import type { Outcome } from "../../lib/results/results.ts";
import type { Solver } from "../../lib/solvers/solver.ts";
import type { Context } from "../check.ts";

/** A law that every solver must obey on random input. */
export interface Property<Input> {
  readonly id: string;
  /** Completes a sentence that starts with the solver's name. */
  readonly says: string;
  /** What `measure` returns, for the report. */
  readonly quantity: string;
  readonly limit: number;
  /** Whether the law means anything for this solver; it does when left out. */
  applies?(solver: Solver): boolean;
  inputs(solver: Solver): fc.Arbitrary<Input>;
  /** How far the law is from holding. It holds up to `limit`. */
  measure(solver: Solver, input: Input): number;
}

/** Types a property's input. */
export function property<Input>(definition: Property<Input>): Property<unknown> {
  return definition;
}

const SAMPLES = { quick: 25, full: 300 };

/** Tests a property. A failure gives the seed and the smallest failing input that was found. */
export function testProperty<Input>(
  law: Property<Input>,
  solver: Solver,
  { profile, seed }: Context,
): Outcome {
  let worst = -Infinity;
  const details = fc.check(
    fc.property(law.inputs(solver), (input) => {
      const value = law.measure(solver, input);
      if (!(value <= law.limit)) {
        throw new Error(`${law.quantity} is ${brief(value)}, above ${brief(law.limit)}`);
      }
      worst = Math.max(worst, value);
    }),
    { seed, numRuns: SAMPLES[profile] },
  );
  if (!details.failed) {
    const reason = `On ${details.numRuns} random inputs ${law.quantity} is at most ${
      brief(worst)
    } (limit ${brief(law.limit)}).`;
    return { verdict: "pass", reason };
  }
  if (!details.counterexample) {
    const reason =
      "The solver refused almost every random input. Check that its capabilities are declared rightly.";
    return { verdict: "inconclusive", reason };
  }
  const input = JSON.stringify(details.counterexample[0]);
  return {
    verdict: "fail",
    reason: `With seed ${seed}, ${messageOf(details.errorInstance)}. Shrunk input: ${input}`,
  };
}

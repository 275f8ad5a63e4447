/** The audit, turned on the built-in solvers. */
import { range } from "../../lib/math/vector.ts";
import type { Outcome } from "../../lib/results/results.ts";
import { solvers } from "../../lib/solvers/registry.ts";
import type { Solver } from "../../lib/solvers/solver.ts";
import type { Check } from "../check.ts";
import { below, equal, weigh } from "../facts.ts";
import { acceptedDegrees } from "../properties/accepted.ts";
import { audit, type AuditOptions } from "./mod.ts";
import { everything } from "./probes.ts";
import { manufacture } from "./problems.ts";
import { inSpace } from "./studies.ts";

/** For each solver. Every tenth is in 2D, where the solver goes there. */
const PROBLEMS = 40;

/** An audit as one check. */
export function auditOutcome(options: AuditOptions): Outcome {
  const { verdict, reason, checks } = audit(options);
  const rows = checks.map((
    { id, verdict, studies },
  ) => [id, verdict, studies?.[0].observedOrder ?? null]);
  return {
    verdict,
    reason,
    tables: [{ columns: ["Problem", "Verdict", "Order"], rows }],
    studies: checks.flatMap(({ studies }) => studies ?? []),
  };
}

function termByTerm(solver: Solver): Check {
  return {
    id: `audit/${solver.name}`,
    title: `No term breaks the order of ${solver.name}, in space or in time.`,
    profile: "full",
    cost: solver.capabilities.meshFiles ? 40 : 6,
    run: ({ seed }) => auditOutcome({ solver, seed, parts: ["terms"] }),
  };
}

function falseAlarms(solver: Solver): Check {
  const can = solver.capabilities;
  return {
    id: `false-alarms/${solver.name}`,
    title: `No study fails ${solver.name} on ${PROBLEMS} random manufactured problems.`,
    profile: "full",
    cost: can.dimensions.includes(2) && !can.meshless ? 70 : 15,
    run({ seed }) {
      const outcomes = range(PROBLEMS).map((k) => {
        const dimension = k % 10 === 9 && can.dimensions.includes(2) ? 2 : 1;
        const given = manufacture(`problem ${k + 1}`, {
          ...everything(dimension, can, k),
          stiff: k % 3 === 0,
        }, PROBLEMS * seed + k);
        const degrees = acceptedDegrees(solver, given.problem).filter((p) =>
          p >= 1 && p <= (dimension > 1 ? 2 : 5)
        );
        return inSpace({ solver, degree: degrees[k % degrees.length] }, given);
      });
      const count = (wanted?: string): number =>
        outcomes.filter((outcome) => outcome?.verdict === wanted).length;
      const others = outcomes.filter((outcome) => outcome && outcome.verdict !== "pass");
      return {
        ...weigh([
          equal("failed", count("fail"), 0),
          equal("refused", count(undefined), 0),
          below("inconclusive", count("inconclusive"), PROBLEMS / 10),
        ]),
        studies: others.flatMap((outcome) => outcome!.studies ?? []),
      };
    },
  };
}

export const auditChecks: readonly Check[] = [
  ...solvers.map(termByTerm),
  ...solvers.map(falseAlarms),
];

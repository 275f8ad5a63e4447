/** From the verdict on a series of errors to the verdict on a study. */
import { brief } from "../format.ts";
import { maxNorm } from "../math/vector.ts";
import { isExplicit, isSplit } from "../time/method.ts";
import { hiddenOrder, isOffOrder, wrongLimit } from "./diagnosis.ts";
import type { Sequence } from "./fields.ts";
import { norms } from "./norms.ts";
import type { Runner } from "./runner.ts";
import type { Trial } from "./trial.ts";
import type { Judgement } from "./verdict.ts";

/** The verdict of the deciding field, corrected by what further runs show. */
export function explain(runner: Runner, sequence: Sequence, pathIsUnderTest: boolean): Judgement {
  const { measured, fields, field, isUnresolved } = sequence;
  const found = fields[field];
  const isAutomatic = measured[0].trial.timeErrors !== undefined;
  const failed = measured.findIndex(({ level }) => level.failure);
  if (failed >= 0) {
    const { level: { failure, steps }, trial } = measured[failed], { integrator } = runner.setup;
    if (trial.run.isFatal) {
      return {
        verdict: "fail",
        reason: `At level ${failed + 1} ${failure!.trimEnd()}${failure!.endsWith("\n") ? "" : "."}`,
      };
    }
    // Automatic steps are our choice, and an explicit method may just need more of them.
    const mayNeedMore = isAutomatic && (integrator ? isExplicit(integrator) : failed > 0);
    const advice = mayNeedMore
      ? integrator ? "try an implicit integrator" : "give a stable dt, such as h^2/4"
      : "try a finer mesh, or check the scheme's stability";
    const next = isAutomatic
      ? `No run of up to ${steps} steps did better: ${advice}.`
      : "Try smaller steps.";
    return {
      verdict: mayNeedMore ? "inconclusive" : "fail",
      reason: `At level ${failed + 1} ${failure}. ${next}`,
    };
  }
  if (found.pattern === "exact" || found.pattern === "round-off") {
    return decayed(measured[0].trial, field) ?? found;
  }
  const last = found.used.lastIndexOf(true);
  if (
    !isOffOrder(found) && found.verdict !== "measured" && !(found.verdict === "pass" && isAutomatic)
  ) return found;
  const hidden = hiddenOrder(runner, measured[last], field);
  // Where dt shrinks with h and an order is asked for, the time error is part of what is tested.
  if (hidden && pathIsUnderTest) {
    return { verdict: found.verdict, reason: `${found.reason} ${hidden}` };
  }
  if (hidden) return { verdict: "inconclusive", reason: hidden };
  const elsewhere = found.pattern === "stall" &&
    wrongLimit(measured[last - 1], measured[last], field);
  if (elsewhere) return { verdict: "fail", reason: elsewhere };
  if (!isUnresolved || found.pattern !== "low") return found;
  const error = brief(measured[last].errors[field].l2);
  return {
    verdict: "inconclusive",
    reason:
      `The finest error, ${error}, is still over a tenth of the solution, so its low order says little. Add finer levels.`,
  };
}

function decayed(trial: Trial, field: number): Judgement | undefined {
  const { quadrature } = trial.run;
  const share = norms(quadrature, trial.run.evaluate(quadrature)[field]).l2 / trial.scales()[field];
  if (!(share > 0 && share < 1e-6)) return undefined;
  return {
    verdict: "inconclusive",
    reason: `The solution decays to ${
      brief(share, 1)
    } of its size, and its errors cannot be told from the round-off of the start. End at an earlier time.`,
  };
}

/** What a pass would not show. */
export function caveats(
  { setup, refined }: Runner,
  { engine: { discretisation } }: Trial,
): string[] {
  const { case: { problem, solution }, integrator } = setup;
  const notes = solution
    ? []
    : ["Errors are differences from a finer run, which cannot show that the limit is right."];
  if (refined !== "dt" || !integrator || !isSplit(integrator)) return notes;
  const { ode, initial } = discretisation!;
  const t = problem.time[0] + 0.37 * (problem.time[1] - problem.time[0]);
  const states = [
    initial,
    initial.map((entry, i) => entry + (1 + Math.abs(entry)) * (0.2 + Math.sin(i * i) / 10)),
  ];
  for (const [term, table] of [["stiff", "implicit"], ["nonstiff", "explicit"]] as const) {
    const [first, second] = states.map((state) => {
      const values = new Float64Array(ode.size);
      ode[term](t, state, values);
      return values;
    });
    if (maxNorm(first.map((entry, i) => entry - second[i])) !== 0) continue;
    const how = maxNorm(first) === 0
      ? "is zero, so the study does not test"
      : "does not depend on the solution, so the study hardly tests";
    notes.push(`The ${term} part ${how} the ${table} table; "adrbench check" does.`);
  }
  return notes;
}

/** Extra runs that tell a fault of the method from a fault of the study. */
import { brief } from "../format.ts";
import { finer } from "./plan.ts";
import type { Measured, Runner } from "./runner.ts";
import type { SeriesVerdict } from "./series.ts";
import { integratorName, type Resolution } from "./setup.ts";

/** The other variable's error matters if removing most of it moves the error by this share. */
const MATERIAL = 0.15;

/** Whether a series shows an order, but not the expected one. */
export function isOffOrder({ pattern }: SeriesVerdict): boolean {
  return ["stall", "low", "high", "unsettled"].includes(pattern);
}

/** A finer resolution in space, by the means that suit the solver. */
export function finerInSpace({ setup }: Runner, resolution: Resolution): Resolution {
  return finer(setup, resolution, "cells");
}

/** Whether two errors differ by more than `share` of the first. */
export function differ(a: number, b: number, share: number = MATERIAL): boolean {
  return Math.abs(a - b) > share * a;
}

/** Says that the error of the variable that is not refined hides the order, if it does. */
export function hiddenOrder(runner: Runner, finest: Measured, field: number): string | undefined {
  const { trial, level } = finest;
  const error = finest.errors[field].l2;
  if (level.h === null) return undefined;
  if (trial.timeErrors) {
    if (!(trial.timeErrors[field] > MATERIAL * error)) return undefined;
    return `The time error hides the order in space: ${
      integratorName(runner.setup)
    } could not make it negligible within the work limit. Choose an integrator of higher order, or give dt.`;
  }
  const inTime = runner.refined === "dt";
  // Two runs on one mesh share their error in space.
  if (inTime && !trial.setup.case.solution) return undefined;
  const probe = inTime
    ? finerInSpace(runner, trial.resolution)
    : { ...trial.resolution, dt: () => level.dt / 4 };
  const probed = runner.measure(probe).errors[field].l2;
  if (!differ(error, probed)) return undefined;
  const change = `the finest error goes from ${brief(error)} to ${brief(probed)}`;
  return inTime
    ? `The space error hides the order in time: on a finer mesh ${change}. Raise the cells or the degree, or take larger steps.`
    : `The time error hides the order in space: with a quarter of the step ${change}. Make dt smaller, or leave it out to have it chosen.`;
}

/** Says that the levels converge, but not to the case's solution, if they do. */
export function wrongLimit(before: Measured, finest: Measured, field: number): string | undefined {
  const error = finest.errors[field].l2;
  const gap = before.trial.errors(finest.trial)[field].l2;
  if (!finest.trial.setup.case.solution || !(gap < error / 10)) return undefined;
  return `The error stalls at ${brief(error)}, yet the two finest levels agree to ${
    brief(gap)
  }: the scheme converges to the solution of another problem. Check the sign and size of the source, the other terms and the boundary data.`;
}

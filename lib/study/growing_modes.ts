/**
 * An implicit method with long steps damps a mode that grows fast enough, so a scheme that is
 * unstable in space can show a clean order. This looks for such modes directly.
 */
import { brief } from "../format.ts";
import { dot, maxNorm, vectors } from "../math/vector.ts";
import { refusal } from "../solvers/capabilities.ts";
import { applyMass } from "../time/split_ode.ts";
import type { Refined } from "./plan.ts";
import type { Resolution, Setup } from "./setup.ts";
import { discretiseChecked } from "./stepped_engine.ts";

const STEPS = 24;
/** No transient of a stable scheme comes near this growth. */
const GROWTH = 1e4;

/** The rate of the fastest clearly growing mode at the start of a run; 0 if there is none. */
function growthRate(
  { case: { problem }, solver, options }: Setup,
  { degree, cells }: Resolution,
): number {
  if ("run" in solver) return 0;
  const { ode, initial } = discretiseChecked(solver, problem, { degree, cells, options });
  const [start, end] = problem.time;
  const jacobian = ode.jacobian?.(start, initial) ?? ode.stiffJacobian(start, initial);
  const [v, solved, product] = vectors(3, ode.size);
  let fastest = 0;
  // The trapezoidal rule amplifies exactly the modes that grow; each step size finds a range of them.
  for (
    let shift = (end - start) / 50, change = 1;
    change > 0.1 && shift > 1e-15 * (end - start);
    shift /= 8
  ) {
    const solve = jacobian.factor(shift);
    for (let i = 0; i < v.length; i++) v[i] = Math.sin(1 + i * i);
    change = 0;
    for (let step = 0; step < STEPS; step++) {
      applyMass(ode, v, solved);
      solve(solved);
      for (let i = 0; i < v.length; i++) {
        change = Math.max(change, Math.abs(solved[i] - v[i]));
        v[i] = 2 * solved[i] - v[i];
      }
    }
    if (!(maxNorm(v) > GROWTH)) continue;
    jacobian.multiply(v, product);
    applyMass(ode, v, solved);
    fastest = Math.max(fastest, dot(v, product) / dot(v, solved) || 0);
  }
  return fastest;
}

/** Says that the scheme is unstable, if it has a mode that grows the faster the finer the level. */
export function spuriousGrowth(
  setup: Setup,
  levels: readonly Resolution[],
  refined: Refined,
): string | undefined {
  const [first] = levels;
  const halved = { ...first, cells: Math.ceil(first.cells / 2) };
  // The finest level is left out, as it would cost the most and tell no more.
  const [coarse, fine] = refined !== "dt" && levels.length > 1 ? levels.slice(-3) : [halved, first];
  if (refusal(setup.solver, setup.case.problem, { ...coarse, options: setup.options })) {
    return undefined;
  }
  if (coarse.cells === fine.cells && coarse.degree === fine.degree) return undefined;
  const [start, end] = setup.case.problem.time;
  const rate = growthRate(setup, fine);
  if (rate * (end - start) < 30) return undefined;
  // Growth that belongs to the equation has the same rate on every mesh.
  const before = growthRate(setup, coarse);
  if (rate < 1.3 * before) return undefined;
  return `The scheme is unstable in space: a mode grows like exp(${brief(rate)} t), against exp(${
    brief(before)
  } t) one level coarser, and long implicit steps only hide it. Check the signs and the penalty of the fluxes.`;
}

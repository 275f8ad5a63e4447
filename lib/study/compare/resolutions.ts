import { InputError } from "../../input/error.ts";
import { fineEnough } from "../choose_levels.ts";
import { planStudy, type Refined, stepRule } from "../plan.ts";
import { Runner } from "../runner.ts";
import { coarsestCells, requireSolvable, type Resolution, type Setup } from "../setup.ts";
import { rungs } from "./ladder.ts";
import type { CompareOptions } from "./mod.ts";

/** The resolutions of one contender, and whether they are to be searched. */
export function resolutionsOf(
  setup: Setup,
  degree: number | undefined,
  given: CompareOptions,
): { refined: Refined; levels: readonly Resolution[]; isSearch: boolean } {
  const { case: { problem }, solver } = setup, { meshless } = solver.capabilities;
  const isList = (value: unknown): boolean => Array.isArray(value) && value.length > 1;
  const isOde = problem.domain.length === 0;
  if (isOde && (given.cells ?? given.degree) !== undefined) {
    throw new InputError(`${problem.name} is an ODE, which has no degree or cells; refine dt`);
  }
  // A mesh, and one degree for the meshes, mean nothing to a solver that has none.
  const own = {
    cells: meshless ? undefined : given.cells,
    degree: degree ??
      (meshless && !isList(given.degree) && !isList(given.dt) ? undefined : given.degree),
    dt: meshless && isList(given.cells) && isList(given.dt) ? undefined : given.dt,
  };
  if (Object.values(own).some(isList)) {
    const { refined, levels } = planStudy(setup, own);
    const mesh = refined === "dt" && (meshless ? own.degree : own.cells) === undefined
      ? fineEnough(new Runner(setup, refined), levels)
      : {};
    return { refined, levels: levels.map((level) => ({ ...level, ...mesh })), isSearch: false };
  }

  const [first] = [own.degree ?? solver.defaults.degree].flat(), [step] = [own.dt ?? []].flat();
  const rule = step === undefined ? undefined : stepRule(step, setup.case);
  // A step in h is for the solvers that have an h.
  const base = {
    degree: first,
    cells: coarsestCells(setup),
    dt: meshless && rule?.usesH ? undefined : rule?.rule,
  };
  requireSolvable(setup, base);
  const [cells] = [own.cells ?? []].flat();
  const counts = rungs("run" in solver || (given.effort ?? 1) < 0.5);
  if (isOde && !rule) {
    const span = problem.time[1] - problem.time[0];
    const levels = counts.map((count) => ({ ...base, dt: () => span / count }));
    return { refined: "dt", levels, isSearch: true };
  }
  if (isOde || (meshless ? degree : cells) !== undefined) {
    const level = { ...base, cells: cells ?? base.cells };
    requireSolvable(setup, level);
    return {
      refined: isOde ? "dt" : meshless ? "degree" : "cells",
      levels: [level],
      isSearch: false,
    };
  }
  const levels = meshless
    ? rungs(false).filter((count) => count > 1 && count < 1e3).map((count) => ({
      ...base,
      degree: 2 * count,
    }))
    : counts.filter((count) => count > 1 || problem.mesh).map((cells) => ({ ...base, cells }));
  return { refined: meshless ? "degree" : "cells", levels, isSearch: true };
}

import { InputError } from "../input/error.ts";
import { axes, fieldNames, gradientNames, type Problem } from "../problem/problem.ts";
import { differentiate } from "../symbolic/differentiate.ts";
import { type Expr, fix, isZero, uses, valueOf } from "../symbolic/expr.ts";
import { printExpr } from "../symbolic/print.ts";
import type { Capabilities, Settings, SolverTraits } from "./solver.ts";

/** A problem that a solver does not take. */
export class Refusal extends InputError {}

/** Why a solver cannot take a problem with these settings, if it cannot. */
export function refusal(
  solver: SolverTraits,
  problem: Problem,
  settings: Settings,
): string | undefined {
  const cause = outside(solver.capabilities, problem, settings) ??
    solver.refuses?.(problem, settings);
  return cause && `${solver.name} ${cause}`;
}

function outside(
  can: Capabilities,
  problem: Problem,
  { degree, cells }: Settings,
): string | undefined {
  const dimension = problem.domain.length;
  const names = fieldNames(problem);
  const kind = (dimension: number): string =>
    dimension === 0 ? "an ODE" : `a ${dimension}D problem`;
  if (!can.dimensions.includes(dimension)) {
    return `needs ${can.dimensions.map(kind).join(" or ")}; this is ${kind(dimension)}`;
  }
  if (problem.mesh && !can.meshFiles) return "needs a rectangle; this domain is a mesh file";
  if (!can.systems && names.length > 1) {
    return `needs a single field; there are ${names.join(", ")}`;
  }
  for (const { name, diffusion, flux, boundary } of problem.fields) {
    const has = (expr: Expr): string => `${name} has ${printExpr(expr).slice(0, 200)}`;
    if (can.diffusion === "constant" && valueOf(diffusion) === undefined) {
      return `needs constant diffusion; ${has(diffusion)}`;
    }
    if (can.diffusion === "variable" && uses(diffusion, names)) {
      return `needs diffusion that does not depend on the fields; ${has(diffusion)}`;
    }
    for (const entry of flux) {
      if (can.flux === "none" && !isZero(entry)) {
        return `needs a problem without flux; ${has(entry)}`;
      }
      if (can.flux !== "gradient" && uses(entry, gradientNames(names, dimension))) {
        return `needs a flux without gradients; ${has(entry)}`;
      }
      const isLinear = (): boolean =>
        valueOf(differentiate(entry, name)) !== undefined &&
        !uses(fix(entry, name, 0), [...names, ...axes(dimension)]);
      if (can.flux === "linear" && !isLinear()) {
        return `needs a flux that is a constant times the field; ${has(entry)}`;
      }
    }
    for (const [side, { kind }] of Object.entries(boundary)) {
      if (can.boundaries.includes(kind)) continue;
      return `needs ${
        can.boundaries.join(" or ")
      } boundaries; ${name} has ${kind} on the ${side} side`;
    }
  }
  if (can.meshless && cells !== 1) {
    return `has no mesh, so it needs 1 cell, not ${cells}; refine the degree`;
  }
  const [lowest, highest] = can.degrees;
  if (degree < lowest || degree > highest) {
    return `needs a degree from ${lowest} to ${highest}, not ${degree}`;
  }
}

/** The data of a boundary condition: given, or derived from the solution. */
import { InputError } from "../input/error.ts";
import { type BoundaryPart, placeOf } from "../mesh/simplex/mesh.ts";
import { differentiate } from "../symbolic/differentiate.ts";
import {
  constant,
  difference,
  type Expr,
  fix,
  product,
  sum,
  symbol,
  ZERO,
} from "../symbolic/expr.ts";
import { parseExpr, type Scope } from "../symbolic/parse.ts";
import type { GivenCondition } from "./case_schema.ts";
import { mismatch } from "./consistency.ts";
import { Probe } from "./probe.ts";
import { axes, NORMAL, type Problem } from "./problem.ts";

/** What the data of one field are made from. */
export interface DataContext extends Pick<Problem, "domain" | "mesh" | "time"> {
  /** The names that boundary data may use. */
  readonly scope: Scope;
  /** Spans the whole domain. */
  readonly probe: Probe;
  readonly name: string;
  readonly initial: Expr;
  /** The solution, if it is known, with the terms of its equation there. */
  readonly solution?: {
    readonly value: Expr;
    readonly flux: readonly Expr[];
    readonly diffusion: Expr;
  };
}

/** The data of a condition on a part of the boundary, checked against the solution. */
export function boundaryData(
  context: DataContext,
  { kind, value }: GivenCondition,
  part: BoundaryPart,
): Expr {
  const { domain, initial, name, solution } = context;
  const coordinates = axes(domain.length);
  const place = part.side && placeOf(part.side);
  const normal = coordinates.map((_, k) =>
    place ? constant(k === place.direction ? 2 * place.end - 1 : 0) : symbol(NORMAL[k])
  );
  const outward = (vector: readonly Expr[]): Expr =>
    sum(...vector.map((entry, k) => product(normal[k], entry)));
  const onPart = Probe.onBoundary(context, part);
  const size = (expr: Expr): number => context.probe.peak(expr).size;
  const largest = (exprs: readonly Expr[]): number => Math.max(...exprs.map(size));
  const scope = new Map([
    ...normal.map((entry, k) => [NORMAL[k], entry] as const),
    ...context.scope,
  ]);
  const given = value === undefined ? undefined : parseExpr(value, scope);
  if (given) onPart.finiteValues(given, "the boundary value");

  if (!solution) {
    if (given || (kind !== "dirichlet" && kind !== "inflow")) return given ?? ZERO;
    if (!mismatch(initial, ZERO, size(initial), onPart)) return ZERO;
    const key = part.groups[0] ?? part.side ?? "default";
    throw new InputError(
      `${name} has no solution to take its value on the ${key} side from, and it does not start ` +
        `at zero there; give the value, as in ${key}: { ${kind}: 1 }`,
    );
  }

  const slopes = coordinates.map((axis) => differentiate(solution.value, axis));
  const [from, to] = domain[place?.direction ?? 0];
  const slopeSize = (): number =>
    largest(place ? [slopes[place.direction]] : slopes) + size(solution.value) / (to - from);
  if (kind === "periodic") {
    const axis = coordinates[place!.direction];
    const jump = (expr: Expr, scale: number): string | undefined =>
      mismatch(fix(expr, axis, from), fix(expr, axis, to), scale, onPart);
    const inValue = jump(solution.value, size(solution.value));
    const inSlope = jump(slopes[place!.direction], slopeSize());
    if (!inValue && !inSlope) return ZERO;
    throw new InputError(
      `the solution of ${name} is not periodic in ${axis}: its ${inValue ? "values" : "slopes"} ` +
        `on the two sides differ by ${inValue ?? inSlope}`,
    );
  }

  const diffusive = product(solution.diffusion, outward(slopes));
  const diffusiveSize = (): number => size(solution.diffusion) * slopeSize();
  const leak = kind === "inflow" && mismatch(diffusive, ZERO, diffusiveSize(), onPart);
  if (leak) {
    throw new InputError(
      `nothing diffuses through an inflow side, but the solution of ${name} has a diffusive flux of ${leak}; use dirichlet or flux`,
    );
  }
  const [meaning, derived, scale] = kind === "neumann"
    ? ["outward normal derivative", outward(slopes), slopeSize]
    : kind === "flux"
    ? [
      "outward flux",
      difference(outward(solution.flux), diffusive),
      () => largest(solution.flux) + diffusiveSize(),
    ]
    : ["value", solution.value, () => size(solution.value)];
  onPart.finiteValues(derived, `the ${kind} value of ${name}`);
  const gap = given && mismatch(given, derived, scale(), onPart);
  if (!gap) return given ?? derived;
  throw new InputError(
    `the data differ from the solution's ${meaning} by ${gap}; leave them out to have them derived`,
  );
}

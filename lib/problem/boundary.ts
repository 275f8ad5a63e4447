import type { Document, Path } from "../input/document.ts";
import { InputError } from "../input/error.ts";
import { differentiate } from "../symbolic/differentiate.ts";
import { constant, type Expr, fix, product, ZERO } from "../symbolic/expr.ts";
import { parseExpr, type Scope } from "../symbolic/parse.ts";
import type { GivenBoundary, GivenCondition } from "./case_schema.ts";
import { mismatch } from "./consistency.ts";
import { Probe } from "./probe.ts";
import { axes, type BoundaryCondition, type Problem, type Side, SIDES } from "./problem.ts";

/** What the conditions of one field are made from. */
export interface BoundaryContext extends Pick<Problem, "domain" | "time"> {
  readonly document: Document;
  /** The names that boundary data may use. */
  readonly scope: Scope;
  /** Spans the whole domain. */
  readonly probe: Probe;
  readonly name: string;
  readonly initial: Expr;
  readonly solution?: Expr;
  /** The field's own conditions, then the case's. */
  readonly given: readonly { readonly path: Path; readonly conditions?: GivenBoundary }[];
}

/** A field's condition on each side. The most specific statement about a side wins. */
export function readBoundary(context: BoundaryContext): Partial<Record<Side, BoundaryCondition>> {
  const { document, domain, given, name } = context;
  const coordinates = axes(domain.length);
  const places = ["all", ...coordinates, ...SIDES.slice(0, domain.length).flat()];
  for (const { path, conditions } of given) {
    if (conditions && domain.length === 0) document.fail(path, "needs a domain, and none is given");
    const stray = Object.keys(conditions ?? {}).find((place) => !places.includes(place));
    if (stray) document.fail([...path, stray], "a 1D domain has the sides left and right only");
  }
  const find = (side: Side, axis: string): { path: Path; condition: GivenCondition } => {
    for (const { path, conditions } of given) {
      for (const place of [side, axis as "x" | "y", "all"] as const) {
        const condition = conditions?.[place];
        if (condition) return { path: place === "all" ? path : [...path, place], condition };
      }
    }
    const cause = `${name} has no condition on the ${side} side`;
    return document.fail(["boundary"], `${cause}; give dirichlet, neumann or periodic`);
  };
  const boundary: Partial<Record<Side, BoundaryCondition>> = {};
  coordinates.forEach((axis, direction) => {
    const found = SIDES[direction].map((side) => find(side, axis));
    found.forEach(({ path, condition }, end) => {
      const [side, opposite] = [SIDES[direction][end], SIDES[direction][1 - end]];
      if (condition.kind === "periodic" && found[1 - end].condition.kind !== "periodic") {
        document.fail(path, `the ${side} side is periodic, so the ${opposite} side must be too`);
      }
      const value = document.at(path, () => boundaryData(context, condition, direction, end));
      boundary[side] = { kind: condition.kind, value };
    });
  });
  return boundary;
}

function boundaryData(
  context: BoundaryContext,
  { kind, value }: GivenCondition,
  direction: number,
  end: number,
): Expr {
  const { domain, initial, name, solution } = context;
  const axis = axes(domain.length)[direction];
  const side = SIDES[direction][end];
  const onSide = Probe.onSide(context, direction, domain[direction][end]);
  const [from, to] = domain[direction];
  const size = (expr: Expr): number => context.probe.peak(expr).size;
  const given = value === undefined ? undefined : parseExpr(value, context.scope);
  if (given) onSide.finiteValues(given, "the boundary value");

  if (!solution) {
    if (given || kind !== "dirichlet") return given ?? ZERO;
    const gap = mismatch(initial, ZERO, size(initial), onSide);
    if (!gap) return ZERO;
    throw new InputError(
      `${name} has no solution to take its value on the ${side} side from, and it does not start ` +
        `at zero there; give the value, as in ${side}: { dirichlet: 1 }`,
    );
  }

  const slope = differentiate(solution, axis);
  const slopeSize = (): number => size(slope) + size(solution) / (to - from);
  if (kind === "periodic") {
    const jump = (expr: Expr, scale: number): string | undefined =>
      mismatch(fix(expr, axis, from), fix(expr, axis, to), scale, onSide);
    const [inValue, inSlope] = [jump(solution, size(solution)), jump(slope, slopeSize())];
    if (!inValue && !inSlope) return ZERO;
    throw new InputError(
      `the solution of ${name} is not periodic in ${axis}: its ${inValue ? "values" : "slopes"} ` +
        `on the two sides differ by ${inValue ?? inSlope}`,
    );
  }
  const derived = kind === "dirichlet" ? solution : product(constant(end ? 1 : -1), slope);
  onSide.finiteValues(derived, `the ${kind} value of ${name}`);
  const gap = given &&
    mismatch(given, derived, kind === "dirichlet" ? size(solution) : slopeSize(), onSide);
  if (!gap) return given ?? derived;
  const meaning = kind === "neumann" ? "outward normal derivative" : "value";
  throw new InputError(
    `the data differ from the solution's ${meaning} by ${gap}; leave them out to have them derived`,
  );
}

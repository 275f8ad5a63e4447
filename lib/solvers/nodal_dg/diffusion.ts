/**
 * The four diffusion fluxes in primal form (section 2.2.3). With `q` the DG gradient and `R_e` the
 * lifting of a face, they subtract from `(u_t, v)`, each with the coefficient inside:
 *
 *     central, LDG:  (q(u), q(v))
 *     IP:            (q(u), grad v) + (grad u, q(v)) - (grad u, grad v)
 *     CDG:           that of IP, plus the sum of (R_e u, R_e v)
 *
 * and all but central a penalty on the jumps.
 */
import { range } from "../../math/vector.ts";
import { INSIDE } from "../../mesh/interval.ts";
import { boundingBox } from "../../mesh/simplex/mesh.ts";
import { axes } from "../../problem/problem.ts";
import {
  apply,
  constant,
  difference,
  type Expr,
  isZero,
  product,
  substitute,
  sum,
  symbol,
  uses,
} from "../../symbolic/expr.ts";
import { gradientOf, liftingsOf, type Shares, sharesOf } from "./derivative.ts";
import type { DgField } from "./field.ts";
import type { Term } from "./integrand.ts";
import type { Faces, Layout, Meanings } from "./layout.ts";
import type { Quantity } from "./quantity.ts";
import { gaussDegrees, type Scheme } from "./scheme.ts";
import type { Space } from "./space.ts";

/** The share of each jump that the flux lifts into each cell. */
export function diffusionShares(field: DgField, { diffusionFlux, lifts }: Scheme): Shares {
  if (diffusionFlux === "central" || diffusionFlux === "ip") return sharesOf(field, () => 1 / 2);
  const [nx, ny] = field.space.geometry.normals;
  // No edge of a regular mesh is parallel to the direction of the switch.
  return sharesOf(field, (face) => +(lifts?.(face) ?? nx[face] + ny[face] * Math.SQRT1_2 > 0));
}

/** The penalty that makes IP stable at each of some faces (Shahbazi 2005); twice as much at a wall. */
export function stablePenalty(
  { cell: { degree, dimension }, geometry: { areas, volumes } }: Space,
  { sites, faces, partners }: Faces,
  isWall: boolean,
): Expr {
  const closeness = (face: number): number => {
    const cell = Math.floor(face / (dimension + 1));
    let surface = 0;
    for (let f = 0; f <= dimension; f++) surface += areas[cell * (dimension + 1) + f];
    return surface / (2 * volumes[cell]);
  };
  const factor = (degree + 1) * (degree + dimension) / dimension;
  return sites.perSite((site) =>
    factor *
    (isWall
      ? 2 * closeness(faces[site])
      : Math.max(closeness(faces[site]), closeness(partners![site])))
  );
}

/** The terms of one field's diffusion. */
export function diffusionTerms(layout: Layout, field: DgField, scheme: Scheme): Term[] {
  const { diffusion } = field.equation;
  if (isZero(diffusion)) return [];
  const degrees = gaussDegrees(layout.space.cell.degree);
  // With a constant coefficient the mass matrices integrate exactly, and no Gauss points are needed.
  const isConstant = diffusion.op === "number";
  const cells = layout.cells(isConstant ? "nodes" : degrees.cell),
    { sites, view, meanings } = cells;
  const coefficient = apply("negate", substitute(diffusion, meanings));
  const value = (quantity: Quantity): Expr => sites.variable(quantity, view);
  const pair = (test: Quantity, trial: Expr): Term => ({
    sites,
    test: sites.operand(test, view),
    expr: product(coefficient, trial),
  });

  const shares = diffusionShares(field, scheme), gradient = gradientOf(field, shares);
  const isCompact = scheme.diffusionFlux === "ip" || scheme.diffusionFlux === "cdg";
  const rest = (): Expr[] =>
    cells.gradient(field).map((slope, k) =>
      product(coefficient, difference(value(gradient[k]), slope))
    );
  const inCells = isCompact
    ? [
      ...cells.gradient(field).map((slope, k) => pair(gradient[k], slope)),
      ...cells.againstGradient(field, rest()),
    ]
    : gradient.map((q) => pair(q, value(q)));
  const liftings = scheme.diffusionFlux === "cdg" ? liftingsOf(field, shares) : [];
  const faces = [
    layout.innerFaces(isConstant ? "nodes" : degrees.face),
    ...layout.boundary(degrees.face),
  ];
  return [
    ...inCells,
    ...liftings.map((lifting) => pair(lifting, value(lifting))),
    ...faces.flatMap((some) => faceTerms(layout.space, some, field, scheme)),
  ];
}

function faceTerms(space: Space, faces: Faces, field: DgField, scheme: Scheme): Term[] {
  const { sites, own, other, tested } = faces;
  const { name, diffusion } = field.equation;
  const [wall, test] = [faces.wall(field), sites.operand(field, tested)];
  if (wall?.kind === "neumann") {
    return [{ sites, test, expr: product(substitute(diffusion, own), wall.value) }];
  }
  const { diffusionFlux, penalty, wallPenalty } = scheme;
  if ((wall && wall.kind !== "dirichlet") || diffusionFlux === "central") return [];
  const size = Math.max(...boundingBox(space.mesh).map(([from, to]) => to - from));
  const strength = diffusionFlux === "ip" || (wall && wallPenalty === "ip")
    ? stablePenalty(space, faces, wall !== undefined)
    : constant(1 / size);
  const sides = [
    beside(faces, own, -INSIDE * size),
    beside(faces, other, wall ? -INSIDE * size : INSIDE * size),
  ];
  const mean = uses(diffusion, [...axes(2), ...own.keys()])
    ? product(constant(1 / 2), sum(...sides.map((side) => substitute(diffusion, side))))
    : diffusion;
  const jump = tested.less ? symbol(test.name) : difference(own.get(name)!, other.get(name)!);
  return [{ sites, test, expr: product(constant(-penalty), mean, strength, jump) }];
}

/** The traces of one side at a little distance along the normal, as a coefficient may jump at the face. */
function beside({ normal }: Faces, traces: Meanings, distance: number): Meanings {
  const moved = range(normal.length).map((k) => {
    const axis = axes(2)[k];
    return [
      axis,
      sum(traces.get(axis) ?? symbol(axis), product(constant(distance), normal[k])),
    ] as const;
  });
  return new Map([...traces, ...moved]);
}

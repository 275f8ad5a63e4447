/** A solution at one time, sampled for a picture. */
import { brief } from "../format.ts";
import { range } from "../math/vector.ts";
import { gridPoints } from "../mesh/grid.ts";
import { equallySpaced, type NodeMesh } from "../mesh/points.ts";
import { splitMesh } from "../mesh/simplex/generate.ts";
import { boundaryLoops } from "../mesh/simplex/mesh.ts";
import { type Case, fieldNames } from "../problem/problem.ts";
import type { Curves, Drawing, Sampled, Surfaces } from "../results/results.ts";
import { sample } from "../symbolic/compile.ts";
import type { Snapshot } from "./engine.ts";

function titleOf({ problem }: Case, t: number): string {
  return `${problem.name} at t = ${brief(t, 4)}`;
}

/** The fields of a 1D case, and its solution if it has one, at `count` points. */
export function curvesOf(given: Case, { t, evaluate }: Snapshot, count: number): Curves {
  const { problem, solution } = given;
  const x = equallySpaced(...problem.domain[0], count);
  const [values, exact] = [evaluate({ x }), solution && sample(solution, { x }, t)];
  const curves = fieldNames(problem).flatMap((name, i) => [
    { name, isExact: false, y: [...values[i]] },
    ...exact ? [{ name, isExact: true, y: [...exact[i]] }] : [],
  ]);
  return { title: titleOf(given, t), case: problem.name, xLabel: "x", x: [...x], curves };
}

/** The fields of a 2D case on a grid of `count` points each way. */
export function surfacesOf(given: Case, { t, evaluate }: Snapshot, count: number): Surfaces {
  const { domain, mesh } = given.problem;
  const [x, y] = domain.map((bounds) => equallySpaced(...bounds, count));
  const values = evaluate(gridPoints([x, y]));
  const surfaces = fieldNames(given.problem).map((name, i) => ({ name, values: [...values[i]] }));
  const outline = mesh &&
    boundaryLoops(mesh).map((loop) => loop.map((vertex) => [mesh.x[vertex], mesh.y[vertex]]));
  return {
    title: titleOf(given, t),
    case: given.problem.name,
    x: [...x],
    y: [...y],
    surfaces,
    ...outline && { outline },
  };
}

/** The fields at a solver's own nodes or, where it has none, on a grid of `count` points each way. */
export function drawingOf(
  { problem }: Case,
  { t, evaluate }: Snapshot,
  count: number,
  nodes?: NodeMesh,
): Drawing {
  const grid = (): NodeMesh => {
    const { x, y, cells } = splitMesh(problem.domain, count - 1);
    return { x, ...problem.domain.length > 1 && { y }, pieces: cells };
  };
  const mesh = nodes ?? grid(), values = evaluate(mesh), names = fieldNames(problem);
  return {
    t,
    mesh,
    fields: range(names.length).map((i) => ({ name: names[i], values: values[i] })),
  };
}

/** A picture with its values rounded, to keep the results file small. */
export function rounded(picture: Sampled): Sampled {
  const short = (values: readonly number[]): number[] =>
    values.map((value) => +value.toPrecision(5));
  return "curves" in picture
    ? { ...picture, curves: picture.curves.map((curve) => ({ ...curve, y: short(curve.y) })) }
    : {
      ...picture,
      surfaces: picture.surfaces.map(({ name, values }) => ({ name, values: short(values) })),
    };
}

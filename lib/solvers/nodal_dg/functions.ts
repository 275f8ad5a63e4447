/** Between functions and their unknowns: projection, evaluation, and the points for errors and drawings. */
import type { Matrix } from "ml-matrix";
import { dot, range } from "../../math/vector.ts";
import { INSIDE } from "../../mesh/interval.ts";
import type { NodeMesh, Points, Quadrature } from "../../mesh/points.ts";
import { cellPoints } from "../../mesh/simplex/geometry.ts";
import { locator } from "../../mesh/simplex/locate.ts";
import { subcells } from "../../mesh/simplex/refine.ts";
import { sample } from "../../symbolic/compile.ts";
import type { Expr } from "../../symbolic/expr.ts";
import { gaussPoints } from "./reference.ts";
import type { Space } from "./space.ts";

/** Gauss points each way beyond the degree, by dimension, which integrate a squared error. */
const EXTRA_POINTS = [0, 6, 4];

export class Functions {
  readonly #space: Space;
  /** For points that were made here, the map from a cell's nodes to its share of them. */
  readonly #own = new WeakMap<Points, (values: Float64Array) => Float64Array>();
  #quadrature?: Quadrature;
  #nodes?: NodeMesh;
  #toModes?: (values: Float64Array) => Float64Array;
  #locate?: ReturnType<typeof locator>;

  constructor(space: Space) {
    this.#space = space;
  }

  /** Gauss points, and with no weight points just inside the vertices, where errors often peak. */
  get quadrature(): Quadrature {
    if (this.#quadrature) return this.#quadrature;
    const { cell, mesh, geometry: { volumes } } = this.#space;
    const { r, s, weights } = gaussPoints(
      cell.dimension,
      cell.degree + EXTRA_POINTS[cell.dimension],
    );
    for (const corner of range(cell.dimension + 1)) {
      const near = (axis: number): number =>
        axis > cell.dimension ? 0 : axis === corner ? 1 - cell.dimension * INSIDE : INSIDE;
      r.push(near(1));
      s.push(near(2));
      weights.push(0);
    }
    const points = cellPoints(mesh, { r, s });
    this.#quadrature = {
      ...points,
      weights: points.x.map((_, k) => volumes[Math.floor(k / r.length)] * weights[k % r.length]),
    };
    this.#own.set(this.#quadrature, this.#cellMap(cell.basisAt({ r, s }).transpose()));
    return this.#quadrature;
  }

  get nodes(): NodeMesh {
    if (this.#nodes) return this.#nodes;
    const { cell, count, mesh } = this.#space;
    const local = subcells(cell.dimension, cell.degree).flat().map(([i, j]) => cell.nodeAt(i, j));
    const pieces = new Int32Array(count * local.length).map((_, k) =>
      Math.floor(k / local.length) * cell.size + local[k % local.length]
    );
    this.#nodes = { ...cellPoints(mesh, cell.nodes), pieces };
    this.#own.set(this.#nodes, (values) => values.slice());
    return this.#nodes;
  }

  /** The unknowns of each expression in `x` and `y`: its interpolant, or its L2 projection. */
  unknownsOf(exprs: readonly Expr[], interpolates: boolean): Float64Array {
    const { cell, mesh, size } = this.#space;
    const rule = cell.rule(interpolates ? "nodes" : 2 * cell.degree + 5);
    const points = cellPoints(mesh, rule);
    const project = interpolates ? undefined : this.#cellMap(rule.test.mmul(cell.inverseMass));
    const unknowns = new Float64Array(exprs.length * size);
    exprs.forEach((expr, k) => {
      if (expr.op === "number") return unknowns.fill(expr.value, k * size, (k + 1) * size);
      const [values] = sample([expr], points, 0);
      unknowns.set(project?.(values) ?? values, k * size);
    });
    return unknowns;
  }

  /** The values of some functions at any points; NaN outside the mesh. */
  evaluate(functions: readonly Float64Array[], points: Points): Float64Array[] {
    const own = this.#own.get(points);
    if (own) return functions.map(own);
    const { cell, mesh } = this.#space;
    const locate = this.#locate ??= locator(mesh);
    const coefficients = functions.map(this.#toModes ??= this.#cellMap(cell.toModes.transpose()));
    const [{ x, y }, modes] = [points, new Float64Array(cell.size)];
    const values = functions.map(() => new Float64Array(x.length).fill(NaN));
    for (let k = 0; k < x.length; k++) {
      const place = locate(x[k], mesh.dimension === 2 ? y![k] : 0);
      if (!place) continue;
      cell.modes(place.r, place.s, modes);
      for (let f = 0; f < functions.length; f++) {
        values[f][k] = dot(modes, coefficients[f], place.cell * cell.size);
      }
    }
    return values;
  }

  /** A function that multiplies each cell's values by a matrix, a few hundred cells at a time. */
  #cellMap(matrix: Matrix): (values: Float64Array) => Float64Array {
    const { arena, count } = this.#space;
    const { rows, columns } = matrix;
    const batch = Math.min(count, 256);
    const [from, to] = [rows, columns].map((width) => arena.block(batch * width));
    const pointer = this.#space.pointerTo(matrix);
    return (values) => {
      const result = new Float64Array(count * columns);
      for (let first = 0; first < count; first += batch) {
        const cells = Math.min(batch, count - first);
        from.data.set(values.subarray(first * rows, (first + cells) * rows));
        arena.kernels.multiply(to.pointer, from.pointer, pointer, cells, rows, columns, false);
        result.set(to.data.subarray(0, cells * columns), first * columns);
      }
      return result;
    };
  }
}

import { brief } from "../format.ts";
import { InputError } from "../input/error.ts";
import { spreadSamples } from "../math/quadrature.ts";
import type { Points } from "../mesh/points.ts";
import { geometryOf } from "../mesh/simplex/geometry.ts";
import { type BoundaryPart, cellCount, faceEnd, type Mesh, placeOf } from "../mesh/simplex/mesh.ts";
import type { Expr } from "../symbolic/expr.ts";
import { interpret } from "../symbolic/interpret.ts";
import { NORMAL, type Problem } from "./problem.ts";

const SAMPLES = 2048;
/** Odd bases keep the points off the middle and the quarters, where data often jump. */
const SHARES = [3, 5, 7].map((base) => spreadSamples(SAMPLES, base));

type Region = Pick<Problem, "domain" | "mesh" | "time">;

/** Points, with the outward normal at each if they are on the boundary. */
interface Samples extends Points {
  readonly normals?: readonly Float64Array[];
}

function spread(axis: number, from: number, to: number): Float64Array {
  const values = SHARES[axis].slice();
  for (let i = 0; i < SAMPLES; i++) values[i] = from + (to - from) * values[i];
  return values;
}

function inBox({ domain }: Region): Samples {
  const [x = new Float64Array(SAMPLES), y] = domain.map(([from, to], axis) =>
    spread(axis, from, to)
  );
  return { x, y };
}

/** Sample `i` is in one of `count` things, in an order that is spread evenly. */
function pick(i: number, count: number): number {
  return Math.floor(i * (Math.sqrt(5) - 1) / 2 % 1 * count);
}

function inCells(mesh: Mesh): Samples {
  const [x, y] = [mesh.x, mesh.y].map((along) =>
    SHARES[0].map((share, i) => {
      const first = 3 * pick(i, cellCount(mesh));
      const [a, b, c] = [0, 1, 2].map((corner) => along[mesh.cells[first + corner]]);
      return a + Math.sqrt(share) * (b - a + SHARES[1][i] * (c - b));
    })
  );
  return { x, y };
}

function onFaces(mesh: Mesh, faces: readonly number[]): Samples {
  const faceOf = (i: number): number => faces[pick(i, faces.length)];
  const [x, y] = [mesh.x, mesh.y].map((along) =>
    SHARES[0].map((share, i) => {
      const from = along[mesh.cells[faceOf(i)]];
      return from + share * (along[faceEnd(mesh, faceOf(i))] - from);
    })
  );
  const normals = geometryOf(mesh).normals.map((along) => x.map((_, i) => along[faceOf(i)]));
  return { x, y, normals };
}

/** Evaluates expressions at points that are spread through a problem's domain and time span. */
export class Probe {
  readonly #points: Samples;
  readonly #times: Float64Array;
  readonly #dimension: number;

  constructor(
    region: Region,
    points: Samples = region.mesh ? inCells(region.mesh) : inBox(region),
  ) {
    const [start, end] = region.time;
    this.#points = points;
    this.#times = spread(2, start, end);
    this.#dimension = region.domain.length;
  }

  /** The same probe, held on a part of the boundary. */
  static onBoundary(region: Region, { side, faces }: Pick<BoundaryPart, "side" | "faces">): Probe {
    const { domain, mesh, time } = region;
    if (mesh) return new Probe(region, onFaces(mesh, faces));
    const { direction, end } = placeOf(side!);
    const position = domain[direction][end];
    return new Probe({ domain: domain.with(direction, [position, position]), time });
  }

  /** The first few positions. */
  positions(count: number): Points {
    return { x: this.#points.x.subarray(0, count), y: this.#points.y?.subarray(0, count) };
  }

  /** An expression's value at each point. */
  values(expr: Expr): Float64Array {
    if (expr.op === "number") return new Float64Array(SAMPLES).fill(expr.value);
    const normals = (this.#points.normals ?? []).map((values, k) => [NORMAL[k], values]);
    return interpret([expr], this.#points, { t: this.#times, ...Object.fromEntries(normals) })[0];
  }

  /** Like `values`, but a value that is not finite is an input error. */
  finiteValues(expr: Expr, what: string): Float64Array {
    const values = this.values(expr);
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new InputError(`${what} is ${values[bad]} at ${this.place(bad)}`);
    return values;
  }

  /** The largest finite magnitude of an expression, and where it is. */
  peak(expr: Expr): { size: number; place: string } {
    const values = this.values(expr);
    let [size, where] = [0, 0];
    for (let i = 0; i < SAMPLES; i++) {
      if (Math.abs(values[i]) > size && Number.isFinite(values[i])) {
        [size, where] = [Math.abs(values[i]), i];
      }
    }
    return { size, place: this.place(where) };
  }

  /** A point's coordinates, for a message. */
  place(index: number): string {
    const { x, y } = this.#points;
    const space = [`x = ${brief(x[index])}`, `y = ${brief(y?.[index] ?? 0)}`];
    return [...space.slice(0, this.#dimension), `t = ${brief(this.#times[index])}`].join(", ");
  }
}

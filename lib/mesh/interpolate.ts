/** Values between the points at which a solver gave them. */
import { InputError } from "../input/error.ts";
import { range } from "../math/vector.ts";
import { once } from "../memoise.ts";
import { evaluateTensor, type LineBasis } from "./grid.ts";
import type { Points } from "./points.ts";

/** The points that one value is taken from, each way. */
const STENCIL = 6;

/** The distinct positions in ascending order, and which of them each point has. */
function distinct(positions: Float64Array): { line: number[]; slots: Int32Array } {
  const order = range(positions.length).sort((a, b) => positions[a] - positions[b]);
  const slack = 1e-9 * (positions[order.at(-1)!] - positions[order[0]]);
  const [line, slots]: [number[], Int32Array] = [[], new Int32Array(positions.length)];
  for (const point of order) {
    if (!(positions[point] - line[line.length - 1] <= slack)) line.push(positions[point]);
    slots[point] = line.length - 1;
  }
  return { line, slots };
}

/** Lagrange's polynomials on the positions nearest a point. */
function localBasis(line: readonly number[]): LineBasis {
  const width = Math.min(STENCIL, line.length);
  return {
    size: line.length,
    at(position) {
      let [low, high] = [0, line.length];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (line[middle] <= position) low = middle;
        else high = middle;
      }
      const first = Math.max(0, Math.min(line.length - width, high - (width >> 1)));
      const indices = range(width).map((k) => first + k);
      const values = indices.map((i) =>
        indices.reduce(
          (weight, j) => i === j ? weight : weight * (position - line[j]) / (line[i] - line[j]),
          1,
        )
      );
      return { indices, values };
    },
  };
}

/**
 * A function from values at some points to values at others. In 2D the first must form a grid, in
 * any order. Values at one place, as on the two sides of a face, are averaged.
 */
export function interpolator(
  known: Points,
): (fields: readonly Float64Array[], points: Points) => Float64Array[] {
  const grid = once(() => {
    const lines = [known.x, ...known.y ? [known.y] : []].map(distinct);
    const size = lines.reduce((product, { line }) => product * line.length, 1);
    const slots = lines[0].slots.map((i, point) =>
      i + (lines[1]?.slots[point] ?? 0) * lines[0].line.length
    );
    if (new Set(slots).size < size) throw new ScatteredPoints();
    const counts = new Float64Array(size);
    for (const slot of slots) counts[slot]++;
    return { bases: lines.map(({ line }) => localBasis(line)), slots, counts };
  });
  return (fields, points) => {
    const isSame = (a?: Float64Array, b?: Float64Array): boolean =>
      a?.length === b?.length && !a?.some((position, k) => position !== b![k]);
    if (points === known || (isSame(points.x, known.x) && isSame(points.y, known.y))) {
      return fields.map((values) => values.slice());
    }
    const { bases, slots, counts } = grid();
    return fields.map((values) => {
      const means = new Float64Array(counts.length);
      slots.forEach((slot, point) => means[slot] += values[point] / counts[slot]);
      return evaluateTensor(bases, means, points);
    });
  };
}

/** Points that are no grid have no accurate values between them. */
class ScatteredPoints extends InputError {
  constructor() {
    super(
      "the solver's points form no grid, so runs on different meshes cannot be compared or drawn; use a case with a known solution",
    );
  }
}

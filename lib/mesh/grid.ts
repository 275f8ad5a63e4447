/** Points that are the product of one list of coordinates per direction. */
import { scratch } from "../math/simd/lodging.ts";
import type { Points, Quadrature } from "./points.ts";

/** The points of a grid, with `x` running fastest. Their coordinates are written out only if they are asked for. */
export function gridPoints(lines: readonly Float64Array[]): Points {
  if (lines.length === 1) return { x: lines[0] };
  const [xs, ys] = lines;
  let [x, y]: (Float64Array | undefined)[] = [];
  const all = (): Float64Array => new Float64Array(xs.length * ys.length);
  return {
    grid: [xs, ys],
    get x(): Float64Array {
      return x ??= all().map((_, k) => xs[k % xs.length]);
    },
    get y(): Float64Array {
      return y ??= all().map((_, k) => ys[Math.floor(k / xs.length)]);
    },
  };
}

/** The product of one rule per direction. */
export function gridQuadrature(rules: readonly Quadrature[]): Quadrature {
  if (rules.length === 1) return rules[0];
  const [first, second] = rules.map(({ weights }) => weights);
  const weights = new Float64Array(first.length * second.length);
  for (let j = 0, k = 0; j < second.length; j++) {
    for (let i = 0; i < first.length; i++) weights[k++] = first[i] * second[j];
  }
  return Object.assign(gridPoints(rules.map(({ x }) => x)), { weights });
}

/** The basis functions of one direction that are not zero at a position. */
export interface BasisValues {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** One direction of a tensor-product space. */
export interface LineBasis {
  readonly size: number;
  at(position: number): BasisValues;
}

/** A function of a tensor-product space at any points; on a grid, one direction at a time. */
export function evaluateTensor(
  [inX, inY]: readonly LineBasis[],
  coefficients: Float64Array,
  points: Points,
): Float64Array {
  const combine = ({ indices, values }: BasisValues, offset: number): number => {
    let sum = 0;
    for (let k = 0; k < values.length; k++) sum += values[k] * coefficients[offset + indices[k]];
    return sum;
  };
  if (!inY) return points.x.map((x) => combine(inX.at(x), 0));
  if (!points.grid) {
    return points.x.map((x, point) => {
      const [row, { indices, values }] = [inX.at(x), inY.at(points.y![point])];
      let sum = 0;
      for (let k = 0; k < values.length; k++) {
        sum += values[k] * combine(row, indices[k] * inX.size);
      }
      return sum;
    });
  }
  const [xs, ys] = points.grid;
  const width = xs.length;
  const half = new Float64Array(inY.size * width);
  xs.forEach((x, i) => {
    const row = inX.at(x);
    for (let j = 0; j < inY.size; j++) half[j * width + i] = combine(row, j * inX.size);
  });
  const result = new Float64Array(ys.length * width);
  const rows = Array.from(ys, (y) => inY.at(y));
  const { kernels, blocks: [halves, row] } = scratch(half.length, width);
  halves.data.set(half);
  rows.forEach(({ indices, values }, j) => {
    row.data.fill(0);
    for (let k = 0; k < values.length; k++) {
      kernels.addScaled(row.pointer, values[k], halves.pointer + 8 * indices[k] * width, width);
    }
    result.set(row.data, j * width);
  });
  return result;
}

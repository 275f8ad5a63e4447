import type { Arena, Block } from "../math/simd/arena.ts";
import type { TensorMap } from "../math/simd/tensor_map.ts";
import { addScaled, maxNorm } from "../math/vector.ts";
import { countOf, type Points } from "../mesh/points.ts";
import { compileVector, sample } from "../symbolic/compile.ts";
import { type Expr, uses } from "../symbolic/expr.ts";
import { MODEST } from "../symbolic/separate.ts";
import { shapesOf } from "../symbolic/shapes.ts";

/** With fewer points, evaluating the source costs less than analysing it. */
const FEWEST_POINTS = 300;
/** How much larger than their sum the terms may be: the factor by which round-off may grow. */
const MOST_CANCELLATION = 50;
/** Shares of the time span at which that is tested. */
const SHARES = [0.003, 0.23, 0.47, 0.71, 0.997];

/**
 * The load of a source that is a few fixed shapes, each times a function of time, as most
 * manufactured ones are. The shapes go through `map` once. There is none for any other source.
 */
export function separatedLoad(
  arena: Arena,
  source: Expr,
  [start, end]: readonly [number, number],
  points: Points,
  map: TensorMap,
): ((t: number, out: Block, adds: boolean) => void) | undefined {
  if (countOf(points) < FEWEST_POINTS) return undefined;
  const shapes = shapesOf(
    source,
    (a: Expr) => !uses(a, ["t"]) && maxNorm(sample([a], points, 0)[0]) <= MODEST,
  );
  if (!shapes?.length) return undefined;
  const { size } = map, [values, load] = [arena.block(countOf(points)), arena.block(size)];
  const loads = shapes.map(({ space }) => {
    values.data.set(sample([space], points, 0)[0]);
    map.apply(values, load);
    return load.data.slice();
  });
  const weights = arena.block(shapes.length), none = new Float64Array();
  const weigh = compileVector(shapes.map(({ time }) => time), []), sizes = loads.map(maxNorm);
  const isSafe = SHARES.every((share) => {
    weigh(start + share * (end - start), none, weights.data);
    load.data.fill(0);
    loads.forEach((one, k) => addScaled(load.data, weights.data[k], one));
    const bound = sizes.reduce((total, size, k) => total + size * Math.abs(weights.data[k]), 0);
    return bound < MOST_CANCELLATION * maxNorm(load.data);
  });
  if (!isSafe) return undefined;
  const table = arena.block(shapes.length * size), count = shapes.length;
  loads.forEach((one, k) => table.data.set(one, k * size));
  return (t, out, adds) => {
    weigh(t, none, weights.data);
    arena.kernels.multiply(out.pointer, weights.pointer, table.pointer, 1, count, size, adds);
  };
}

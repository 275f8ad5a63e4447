/** Points of the domain, by coordinate. An ODE has one point, whose `x` means nothing. */
export interface Points {
  /** The first coordinate of each point. */
  readonly x: Float64Array;
  /** The second coordinate, in 2D. */
  readonly y?: Float64Array;
  /** If the points are a 2D grid with `x` running fastest: its two lists of coordinates. */
  readonly grid?: readonly [Float64Array, Float64Array];
}

/** How many points there are. */
export function countOf(points: Points): number {
  return points.grid ? points.grid[0].length * points.grid[1].length : points.x.length;
}

/** Points with weights that integrate over the domain. */
export interface Quadrature extends Points {
  /** A point of weight zero counts towards the maximum norm alone. */
  readonly weights: Float64Array;
}

/** Points that are joined to segments or triangles. */
export interface NodeMesh extends Points {
  /** The points of each piece, by their numbers: two in 1D, and three in 2D. */
  readonly pieces: Int32Array;
}

/** `count` equally spaced numbers, both ends included. */
export function equallySpaced(from: number, to: number, count: number): Float64Array {
  const points = new Float64Array(count);
  for (let i = 0; i < count; i++) points[i] = from + (to - from) * i / (count - 1);
  return points;
}

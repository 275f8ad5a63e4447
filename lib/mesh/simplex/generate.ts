/** Meshes of an interval or a rectangle. */
import Delaunator from "delaunator";
import { noise } from "../../math/random.ts";
import { range } from "../../math/vector.ts";
import { type Cells, type Mesh, withBoundary } from "./mesh.ts";

type Domain = readonly (readonly [number, number])[];

/** The most that an inner vertex of an unstructured mesh moves along each axis, in cells. */
const JITTER = 0.3;

/** Equal intervals, or equal rectangles that are cut from lower left to upper right. */
export function splitMesh(domain: Domain, cells: number): Mesh {
  return stretched(lattice(domain.length, cells), domain);
}

/**
 * The vertices of `splitMesh`, with the inner ones moved at random and joined by Delaunay's rule.
 * The boundary stays evenly divided, so that opposite sides match.
 */
export function unstructuredMesh(domain: Domain, cells: number, seed: number): Mesh {
  const regular = lattice(domain.length, cells);
  const isInner = (vertex: number): boolean =>
    [regular.x, regular.y].slice(0, domain.length).every((along) => along[vertex] % 1 !== 0);
  const [x, y] = [regular.x, regular.y].map((along, axis) =>
    along.map((position, vertex) =>
      axis < domain.length && isInner(vertex)
        ? position + JITTER * noise(2 * seed + axis, vertex) / cells
        : position
    )
  );
  if (domain.length === 1) return stretched({ ...regular, x }, domain);
  const { triangles } = new Delaunator(
    Float64Array.from({ length: 2 * x.length }, (_, k) => (k % 2 ? y : x)[k >> 1]),
  );
  // Delaunator's y axis points down.
  return stretched({ dimension: 2, x, y, cells: new Int32Array(triangles).reverse() }, domain);
}

/** The regular mesh of the unit interval or square. */
function lattice(dimension: number, n: number): Cells {
  const count = (n + 1) ** dimension;
  const x = Float64Array.from({ length: count }, (_, k) => k % (n + 1) / n);
  const y = Float64Array.from({ length: count }, (_, k) => Math.floor(k / (n + 1)) / n);
  const cells = range(n ** dimension).flatMap((k) => {
    const a = k + Math.floor(k / n);
    return dimension === 1 ? [a, a + 1] : [a, a + 1, a + n + 2, a, a + n + 2, a + n + 1];
  });
  return { dimension, x, y, cells: new Int32Array(cells) };
}

function stretched(unit: Cells, domain: Domain): Mesh {
  const [x, y = unit.y] = domain.map(([from, to], axis) =>
    (axis ? unit.y : unit.x).map((share) => share === 1 ? to : from + share * (to - from))
  );
  return withBoundary({ ...unit, x, y });
}

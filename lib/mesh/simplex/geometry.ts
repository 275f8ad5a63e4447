import type { Points } from "../points.ts";
import { cellCount, type Cells, faceEnd } from "./mesh.ts";

/** What integrals over a mesh need. A cell's local coordinates `(r, s)` run along its edges from its first vertex. */
export interface Geometry {
  /** Each cell's length or area. */
  readonly volumes: Float64Array;
  /** Each cell's `dr/dx`, `dr/dy`, `ds/dx` and `ds/dy`. */
  readonly metrics: Float64Array;
  /** Each face's length; 1 in 1D. */
  readonly areas: Float64Array;
  /** Each face's outward normal, by coordinate. */
  readonly normals: readonly [Float64Array, Float64Array];
}

export function geometryOf(mesh: Cells): Geometry {
  const { dimension, x, y, cells } = mesh;
  const volumes = new Float64Array(cellCount(mesh));
  const metrics = new Float64Array(4 * volumes.length);
  const [areas, nx, ny] = [0, 1, 2].map(() => new Float64Array(cells.length));
  for (let k = 0; k < volumes.length; k++) {
    const first = k * (dimension + 1), a = cells[first], b = cells[first + 1];
    if (dimension === 1) {
      metrics[4 * k] = 1 / (volumes[k] = x[b] - x[a]);
      nx[first] = -1;
      nx[first + 1] = areas[first] = areas[first + 1] = 1;
      continue;
    }
    const c = cells[first + 2];
    const twice = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    volumes[k] = twice / 2;
    metrics[4 * k] = (y[c] - y[a]) / twice;
    metrics[4 * k + 1] = (x[a] - x[c]) / twice;
    metrics[4 * k + 2] = (y[a] - y[b]) / twice;
    metrics[4 * k + 3] = (x[b] - x[a]) / twice;
    for (let face = first; face < first + 3; face++) {
      const from = cells[face], to = faceEnd(mesh, face);
      areas[face] = Math.hypot(x[to] - x[from], y[to] - y[from]);
      nx[face] = (y[to] - y[from]) / areas[face];
      ny[face] = (x[from] - x[to]) / areas[face];
    }
  }
  return { volumes, metrics, areas, normals: [nx, ny] };
}

/** Local coordinates; `s` is zero in 1D. */
export interface LocalPoints {
  readonly r: ArrayLike<number>;
  readonly s: ArrayLike<number>;
}

/** The same local points in every cell, cell by cell. */
export function cellPoints(mesh: Cells, { r, s }: LocalPoints): Points {
  const { dimension, cells } = mesh;
  const [x, y] = [mesh.x, mesh.y].slice(0, dimension).map((along) => {
    const values = new Float64Array(cellCount(mesh) * r.length);
    for (let first = 0, p = 0; first < cells.length; first += dimension + 1) {
      const a = along[cells[first]], b = along[cells[first + 1]];
      const c = along[cells[first + dimension]];
      for (let i = 0; i < r.length; i++) values[p++] = a + r[i] * (b - a) + s[i] * (c - a);
    }
    return values;
  });
  return { x, y };
}

/** The points at the same shares of each face's length, face by face. */
export function facePoints(
  mesh: Cells,
  faces: readonly number[],
  shares: ArrayLike<number>,
): Points {
  const [x, y] = [mesh.x, mesh.y].slice(0, mesh.dimension).map((along) => {
    const values = new Float64Array(faces.length * shares.length);
    faces.forEach((face, k) => {
      const from = along[mesh.cells[face]], to = along[faceEnd(mesh, face)];
      for (let i = 0; i < shares.length; i++) {
        values[k * shares.length + i] = from + shares[i] * (to - from);
      }
    });
    return values;
  });
  return { x, y };
}

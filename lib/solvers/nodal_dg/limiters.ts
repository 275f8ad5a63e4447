/** Limiters. Each changes a field within its cells, and keeps every cell's mean. */
import { Matrix } from "ml-matrix";
import { DisjointSets } from "../../math/disjoint_sets.ts";
import { dot, range, total, vectors } from "../../math/vector.ts";
import { faceEnd } from "../../mesh/simplex/mesh.ts";
import type { DgField } from "./field.ts";
import type { ReferenceCell } from "./reference.ts";
import { gaussDegrees, type Scheme } from "./scheme.ts";

/** Limits one field of a state, in place. */
export type Limiter = (u: Float64Array) => void;

/** The weights of the nodes in a cell's mean. */
function meanWeights(cell: ReferenceCell): Float64Array {
  return Float64Array.from(cell.mass.sum("row"));
}

/**
 * What must not be negative besides the nodes: the Gauss points, and what is left of the mean
 * without the faces' share. A short Euler step of a monotone flux then keeps the mean positive
 * (Zhang and Shu 2010).
 */
function positivityRows(cell: ReferenceCell, scheme: Scheme): number[][] {
  const degrees = gaussDegrees(cell.degree, scheme), { face } = cell;
  const spread = (nodes: readonly number[], row: ArrayLike<number>): number[] =>
    range(cell.size).map((i) => row[nodes.indexOf(i)] ?? 0);
  const onFaces = cell.faceNodes.flatMap((nodes) =>
    face.basisAt(face.rule(degrees.face)).to2DArray().map((row) => spread(nodes, row))
  );
  const lobatto = Math.ceil((cell.degree + 3) / 2);
  const share = 2 / (lobatto * (lobatto - 1)),
    faceMeans = cell.faceNodes.map((nodes) => spread(nodes, meanWeights(face)));
  const rest = [...meanWeights(cell)].map((weight, i) =>
    (weight - share * total(faceMeans.map((row) => row[i])) / faceMeans.length) / (1 - share)
  );
  return [
    ...onFaces,
    ...cell.basisAt(cell.rule(degrees.cell)).to2DArray(),
    ...share < 1 ? [rest] : [],
  ];
}

/** Shrinks each cell's polynomial towards its mean until it is nowhere negative. A negative mean stays. */
export function positivityLimiter(
  { offset, space: { cell, size } }: DgField,
  scheme: Scheme,
): Limiter {
  const weights = meanWeights(cell), width = cell.size;
  const rows = positivityRows(cell, scheme).map((row) => Float64Array.from(row));
  const overshoot = Math.max(
    ...rows.map((row) => row.reduce((sum, a) => sum + Math.max(0, -a), 0)),
  );
  return (u) => {
    for (let first = offset; first < offset + size; first += width) {
      let low = Infinity, high = -Infinity;
      for (let i = first; i < first + width; i++) {
        low = Math.min(low, u[i]);
        high = Math.max(high, u[i]);
      }
      if (low >= overshoot * (high - low)) continue;
      for (const row of rows) low = Math.min(low, dot(row, u, first));
      if (!(low < 0)) continue;
      const mean = dot(weights, u, first);
      // A little more than enough, so that round-off leaves nothing for a root to trip on.
      const factor = mean > 0 ? mean / (mean - low) * (1 - 1e-13) : 0;
      for (let i = first; i < first + width; i++) u[i] = mean + factor * (u[i] - mean);
    }
  };
}

/**
 * Keeps each vertex of a cell between the means of the cells round it (Kuzmin 2010), and its other
 * nodes within the widest of those bounds. A cell that breaks them by more than `tvb h^2` keeps
 * only as much of its linear part as fits. In 1D this is the minmod limiter of Cockburn and Shu.
 */
export function slopeLimiter({ offset, partners, space }: DgField, tvb: number): Limiter {
  const { cell, count, mesh, geometry: { volumes } } = space;
  const corners = cell.dimension + 1, width = cell.size;
  const same = new DisjointSets(mesh.x.length);
  partners.forEach((other, face) =>
    other >= 0 && same.join(mesh.cells[face], faceEnd(mesh, other))
  );
  const vertices = mesh.cells.map((vertex) => same.find(vertex));
  const cornerNodes = cell.faceNodes.map(([start]) => start);
  const weights = meanWeights(cell);
  const isSlope = Matrix.diag(cell.lattice.map(([i, j]) => +(i + j === 1)));
  const linearPart = cell.inverseMass.mmul(cell.toModes.transpose()).mmul(isSlope).mmul(
    cell.toModes,
  )
    .to2DArray().map((row) => Float64Array.from(row));
  const [lows, highs] = vectors(2, mesh.x.length);
  const [means, linear] = [new Float64Array(count), new Float64Array(width)];

  return (u) => {
    lows.fill(Infinity);
    highs.fill(-Infinity);
    for (let k = 0; k < count; k++) {
      const mean = means[k] = dot(weights, u, offset + k * width);
      for (let c = k * corners; c < (k + 1) * corners; c++) {
        lows[vertices[c]] = Math.min(lows[vertices[c]], mean);
        highs[vertices[c]] = Math.max(highs[vertices[c]], mean);
      }
    }
    for (let k = 0; k < count; k++) {
      const first = offset + k * width, mean = means[k];
      const slack = tvb * (cell.dimension === 1 ? volumes[k] ** 2 : 2 * volumes[k]);
      const breaks = (value: number, low: number, high: number): boolean =>
        value < Math.min(low, mean - slack) || value > Math.max(high, mean + slack);
      let low = mean, high = mean, isTroubled = false;
      for (let c = 0; c < corners; c++) {
        const vertex = vertices[k * corners + c];
        isTroubled ||= breaks(u[first + cornerNodes[c]], lows[vertex], highs[vertex]);
        low = Math.min(low, lows[vertex]);
        high = Math.max(high, highs[vertex]);
      }
      for (let i = 0; i < width && !isTroubled; i++) isTroubled = breaks(u[first + i], low, high);
      // With both ends on one side of the mean, a step could raise the variation of the means.
      if (cell.dimension === 1) {
        const left = u[first] - mean, right = u[first + width - 1] - mean;
        isTroubled ||= left * right > 0 && Math.max(Math.abs(left), Math.abs(right)) > slack;
      }
      if (!isTroubled) continue;
      for (let i = 0; i < width; i++) linear[i] = dot(linearPart[i], u, first);
      let factor = 1;
      for (let c = 0; c < corners; c++) {
        const vertex = vertices[k * corners + c], rise = linear[cornerNodes[c]];
        if (rise !== 0) {
          factor = Math.min(factor, ((rise > 0 ? highs : lows)[vertex] - mean) / rise);
        }
      }
      for (let i = 0; i < width; i++) u[first + i] = mean + factor * linear[i];
    }
  };
}

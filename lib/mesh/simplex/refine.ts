import { range } from "../../math/vector.ts";
import { cellCount, faceEnd, faceKey, type Mesh } from "./mesh.ts";

/**
 * The cells that cut a simplex into `n` parts along each edge, by the positions `[i, j]` of their
 * vertices: `i` steps towards its second vertex, and `j` towards its third.
 */
export function subcells(dimension: number, n: number): [number, number][][] {
  if (dimension === 1) return range(n).map((i) => [[i, 0], [i + 1, 0]]);
  return range(n).flatMap((j) =>
    range(n - j).flatMap((i): [number, number][][] => {
      const upright: [number, number][] = [[i, j], [i + 1, j], [i, j + 1]];
      return i + j + 1 < n ? [upright, [[i + 1, j + 1], [i, j + 1], [i + 1, j]]] : [upright];
    })
  );
}

/** Cuts every edge into `n` equal parts, and so every cell into smaller ones of its own shape. */
export function refine(mesh: Mesh, n: number): Mesh {
  if (n === 1) return mesh;
  const { dimension } = mesh;
  const corners = dimension + 1;
  const pattern = subcells(dimension, n);
  const [x, y] = [[...mesh.x], [...mesh.y]];
  const add = (a: number, b: number, r: number, c: number = a, s: number = 0): number => {
    for (const along of [x, y]) {
      along.push(along[a] + r * (along[b] - along[a]) + s * (along[c] - along[a]));
    }
    return x.length - 1;
  };
  /** The first new vertex on each edge, counted from its lower-numbered end. */
  const onEdges = new Map<number, number>();
  const onFace = (face: number, step: number): number => {
    const [from, to, key] = [mesh.cells[face], faceEnd(mesh, face), faceKey(mesh, face)];
    if (step === 0) return from;
    if (!onEdges.has(key)) {
      onEdges.set(key, x.length);
      for (let k = 1; k < n; k++) add(Math.min(from, to), Math.max(from, to), k / n);
    }
    return onEdges.get(key)! + (from < to ? step : n - step) - 1;
  };

  const cells = new Int32Array(mesh.cells.length * pattern.length);
  const vertices = new Int32Array((n + 1) ** dimension);
  for (let cell = 0, next = 0; cell < cellCount(mesh); cell++) {
    const first = cell * corners;
    const [a, b, c] = mesh.cells.subarray(first, first + corners);
    const vertexAt = (i: number, j: number): number => {
      if (dimension === 1) return i === 0 ? a : i === n ? b : add(a, b, i / n);
      if (j === 0 && i < n) return onFace(first, i);
      if (i === 0) return onFace(first + 2, n - j);
      return i + j === n ? onFace(first + 1, j) : add(a, b, i / n, c, j / n);
    };
    for (let j = 0; j <= (dimension - 1) * n; j++) {
      for (let i = 0; i + j <= n; i++) vertices[j * (n + 1) + i] = vertexAt(i, j);
    }
    for (const subcell of pattern) {
      for (const [i, j] of subcell) cells[next++] = vertices[j * (n + 1) + i];
    }
  }

  // A subcell on its parent's face meets it with the face of the same number.
  const isOn = (f: number, [i, j]: [number, number]): boolean =>
    dimension === 1 ? i === f * n : [j, n - i - j, i][f] === 0;
  const children = range(corners).map((f) =>
    range(pattern.length).filter((k) =>
      pattern[k].filter((vertex) => isOn(f, vertex)).length === dimension
    )
  );
  const boundary = mesh.boundary.map((part) => ({
    ...part,
    faces: part.faces.flatMap((face) =>
      children[face % corners].map((k) =>
        (Math.floor(face / corners) * pattern.length + k) * corners + face % corners
      )
    ),
  }));
  return { dimension, x: new Float64Array(x), y: new Float64Array(y), cells, boundary };
}

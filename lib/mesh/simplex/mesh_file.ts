/** From a mesh file to a sound mesh. What has one meaning is mended, and the rest is refused. */
import { brief, counted } from "../../format.ts";
import { InputError } from "../../input/error.ts";
import { readTextFile } from "../../input/text_file.ts";
import { DisjointSets } from "../../math/disjoint_sets.ts";
import { geometryOf } from "./geometry.ts";
import { type Element, type MeshFile, parseGmsh } from "./gmsh.ts";
import { locator } from "./locate.ts";
import {
  boundaryFaces,
  cellCount,
  type Cells,
  edgeKey,
  extentOf,
  faceEnd,
  faceKey,
  type Mesh,
  SAME_PLACE,
  withBoundary,
} from "./mesh.ts";

const MAX_MIB = 256;
/** A triangle whose height is below this share of its longest edge has no usable gradient. */
const FLATTEST = 1e-8;

/** Reads a Gmsh file. */
export function readMesh(path: string, label: string = path): Mesh {
  return meshOf(label, readTextFile(path, label, MAX_MIB));
}

/** A mesh from the text of a Gmsh file. `warn` hears of what is mended, where that changes the domain. */
export function meshOf(
  label: string,
  text: string,
  warn: (message: string) => void = (message) => console.warn(`warning: ${label}: ${message}`),
): Mesh {
  const file = parseGmsh(label, text);
  const { mesh, owners, vertexOf } = triangles(label, file);
  const refuse = (cell: number, cause: string): never => fail(label, owners[cell], cause);
  if (file.isCurved) warn("elements of higher order are taken with straight edges");
  orient(mesh, refuse);

  const groups = new Map<number, Set<string>>();
  for (const { nodes, groups: own } of file.elements) {
    const [a, b] = nodes.map((node) => vertexOf.get(node));
    if (nodes.length > 2 || a === undefined || b === undefined) continue;
    const key = edgeKey(mesh, a, b);
    groups.set(key, new Set([...groups.get(key) ?? [], ...own]));
  }
  const groupsOf = (face: number): string[] => [...groups.get(faceKey(mesh, face)) ?? []].sort();
  const twins = coincidentFaces(mesh);
  const seams = [...twins].filter((pair) => pair.every((face) => groupsOf(face).length === 0));
  const sewn = sew(mesh, seams);
  if (seams.length > 0) {
    const where = `element ${owners[Math.floor(seams[0][0] / 3)].tag}`;
    warn(`${counted(seams.length / 2, "edge")} with doubled nodes joined, the first at ${where}`);
  }
  requireConforming(sewn, twins, (cell) => `element ${owners[cell].tag}`, refuse);
  return withBoundary(sewn, groupsOf);
}

type Refuse = (cell: number, cause: string) => never;

function fail(label: string, { line, tag }: Element, cause: string): never {
  throw new InputError(`${label}:${line}: element ${tag} ${cause}`);
}

/** The file's triangles, each once, with quadrangles cut in two. */
function triangles(
  label: string,
  { nodes, elements }: MeshFile,
): { mesh: Cells; owners: Element[]; vertexOf: Map<number, number> } {
  const [vertexOf, seen] = [new Map<number, number>(), new Set<string>()];
  const [x, y, z, cells]: number[][] = [[], [], [], []];
  const owners: Element[] = [];
  for (const element of elements) {
    const missing = element.nodes.find((node) => !nodes.has(node));
    if (missing !== undefined) fail(label, element, `uses node ${missing}, which is not given`);
    // Version 2.2 repeats an element for each physical group that it is in.
    const key = element.nodes.toSorted().join();
    if (element.nodes.length < 3 || seen.has(key)) continue;
    seen.add(key);
    const [a, b, c, d] = element.nodes.map((node) => {
      if (!vertexOf.has(node)) {
        vertexOf.set(node, x.length);
        [x, y, z].forEach((along, axis) => along.push(nodes.get(node)![axis]));
      }
      return vertexOf.get(node)!;
    });
    const turn = (p: number, q: number, r: number): number =>
      (x[q] - x[p]) * (y[r] - y[p]) - (x[r] - x[p]) * (y[q] - y[p]);
    // The cut that leaves the more even halves also stays inside a quadrangle that is not convex.
    const halves = d === undefined
      ? [a, b, c]
      : turn(a, b, c) * turn(a, c, d) >= turn(b, c, d) * turn(b, d, a)
      ? [a, b, c, a, c, d]
      : [b, c, d, b, d, a];
    cells.push(...halves);
    while (3 * owners.length < cells.length) owners.push(element);
  }
  if (owners.length === 0) {
    throw new InputError(
      `${label}: there are no triangles; mesh in 2D, and if there are physical groups, put the surface in one`,
    );
  }
  const mesh = {
    dimension: 2,
    x: new Float64Array(x),
    y: new Float64Array(y),
    cells: new Int32Array(cells),
  };
  const size = extentOf(mesh);
  const raised = cells.findIndex((vertex) => Math.abs(z[vertex] - z[0]) > SAME_PLACE * size);
  if (raised >= 0) {
    fail(label, owners[Math.floor(raised / 3)], `leaves the plane z = ${brief(z[0])}`);
  }
  return { mesh, owners, vertexOf };
}

/** Turns clockwise triangles round. */
function orient(mesh: Cells, refuse: Refuse): void {
  const { volumes, areas } = geometryOf(mesh);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const longest = Math.max(...areas.subarray(3 * cell, 3 * cell + 3));
    if (!(2 * Math.abs(volumes[cell]) > FLATTEST * longest ** 2)) {
      refuse(cell, "is degenerate: its corners lie on one line");
    }
    if (volumes[cell] < 0) mesh.cells.subarray(3 * cell, 3 * cell + 3).reverse();
  }
}

/** The boundary faces that lie on another, with nodes of their own. */
function coincidentFaces(mesh: Cells): Map<number, number> {
  const faces = boundaryFaces(mesh), slack = SAME_PLACE * extentOf(mesh);
  // Along a slanted direction, the faces of a straight wall do not all tie.
  const along = (vertex: number): number => 0.8 * mesh.x[vertex] + 0.5731 * mesh.y[vertex];
  const middle = (face: number): number => along(mesh.cells[face]) + along(faceEnd(mesh, face));
  const meet = (start: number, end: number): boolean => {
    const [a, b] = [mesh.cells[start], faceEnd(mesh, end)];
    return Math.hypot(mesh.x[a] - mesh.x[b], mesh.y[a] - mesh.y[b]) <= slack;
  };
  const twins = new Map<number, number>();
  faces.sort((a, b) => middle(a) - middle(b)).forEach((face, i) => {
    for (let j = i + 1; j < faces.length && middle(faces[j]) - middle(face) <= 2 * slack; j++) {
      if (meet(face, faces[j]) && meet(faces[j], face)) {
        twins.set(face, faces[j]).set(faces[j], face);
      }
    }
  });
  return twins;
}

function sew(mesh: Cells, seams: readonly [number, number][]): Cells {
  const same = new DisjointSets(mesh.x.length);
  for (const [face, twin] of seams) same.join(mesh.cells[face], faceEnd(mesh, twin));
  return { ...mesh, cells: mesh.cells.map((vertex) => same.find(vertex)) };
}

/** Cells must meet along whole edges, from opposite sides. `slits` are the faces that are walls back to back. */
function requireConforming(
  mesh: Cells,
  slits: ReadonlyMap<number, number>,
  name: (cell: number) => string,
  refuse: Refuse,
): void {
  const cellOf = (face: number): number => Math.floor(face / 3);
  const walked = new Map<number, number>();
  mesh.cells.forEach((from, face) => {
    const key = from * mesh.x.length + faceEnd(mesh, face);
    if (walked.has(key)) {
      const other = name(cellOf(walked.get(key)!));
      refuse(cellOf(face), `and ${other} lie on the same side of an edge: one is inverted`);
    }
    walked.set(key, face);
  });
  const [locate, { areas, normals: [nx, ny] }] = [locator(mesh), geometryOf(mesh)];
  // The longest faces come first, so that a hanging node is blamed on the edge that it hangs on.
  for (const face of boundaryFaces(mesh).sort((a, b) => areas[b] - areas[a])) {
    const [from, to] = [mesh.cells[face], faceEnd(mesh, face)];
    for (const share of slits.has(face) ? [] : [0.5, 0.05, 0.95]) {
      const x = mesh.x[from] + share * (mesh.x[to] - mesh.x[from]) + 1e-6 * areas[face] * nx[face];
      const y = mesh.y[from] + share * (mesh.y[to] - mesh.y[from]) + 1e-6 * areas[face] * ny[face];
      const other = locate(x, y)?.cell;
      if (other === undefined || other === cellOf(face)) continue;
      refuse(
        cellOf(face),
        `does not conform: it meets ${name(other)} near (${brief(x)}, ${brief(y)}) without ` +
          "sharing a whole edge, so there is a hanging node or an overlap",
      );
    }
  }
}

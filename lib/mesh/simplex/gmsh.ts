/** Gmsh's ASCII formats 2.2 and 4.1. */
import { InputError, quote } from "../../input/error.ts";

/** A line, triangle or quadrangle of a mesh file. */
export interface Element {
  /** Its number in the file. */
  readonly tag: number;
  /** The line of the file that it stands on. */
  readonly line: number;
  /** Its corners, by their numbers in the file. */
  readonly nodes: readonly number[];
  /** The names of the physical groups that it is in, or their numbers where they have none. */
  readonly groups: readonly string[];
}

/** What a mesh file says, unchecked. */
export interface MeshFile {
  readonly nodes: ReadonlyMap<number, readonly number[]>;
  readonly elements: readonly Element[];
  /** Whether some elements have more nodes than corners. */
  readonly isCurved: boolean;
}

/** The corners and nodes of the element types of order 1 to 5 that lie in a plane. */
const TYPES = new Map<number, readonly [number, number]>([
  [15, [1, 1]],
  ...[1, 8, 26, 27, 28].map((type, k) => [type, [2, k + 2]] as const),
  ...[2, 9, 21, 23, 25].map((type, k) => [type, [3, (k + 2) * (k + 3) / 2]] as const),
  ...[3, 10, 36, 37, 38].map((type, k) => [type, [4, (k + 2) ** 2]] as const),
  [16, [4, 8]],
]);

class Lines {
  readonly #label: string;
  readonly #lines: string[];
  /** The number of the line that was read last. */
  number = 0;

  constructor(label: string, text: string) {
    this.#label = label;
    this.#lines = text.split("\n");
  }

  /** The next line that is not blank. */
  next(): string | undefined {
    while (this.number < this.#lines.length) {
      const line = this.#lines[this.number++].trim();
      if (line) return line;
    }
  }

  /** The next line's numbers, of which there must be at least `least`. */
  numbers(what: string, least: number): number[] {
    const line = this.next() ?? this.fail(`the file ends where ${what} should follow`);
    const values = line.split(/\s+/).map(Number);
    if (values.length >= least && values.every(Number.isFinite)) return values;
    return this.fail(`expected ${what} (${least} numbers), not ${quote(line)}`);
  }

  fail(cause: string): never {
    throw new InputError(`${this.#label}:${this.number}: ${cause}`);
  }
}

/** Reads the sections of a mesh file. */
export function parseGmsh(label: string, text: string): MeshFile {
  const lines = new Lines(label, text);
  const nodes = new Map<number, number[]>();
  const elements: (Omit<Element, "groups"> & { physical: readonly number[] })[] = [];
  const curveNames = new Map<number, string>();
  const curveGroups = new Map<number, number[]>();
  let isOld: boolean | undefined, isCurved = false;

  const repeat = (count: number, read: (k: number) => void): void => {
    for (let k = 0; k < count; k++) read(k);
  };
  const addNode = (tag: number, position: number[]): void => {
    if (nodes.has(tag)) lines.fail(`node ${tag} is given twice`);
    nodes.set(tag, position);
  };
  const addElement = (tag: number, type: number, own: number[], physical: number[]): void => {
    const [corners, count] = TYPES.get(type) ??
      lines.fail(
        `element ${tag} is of type ${type}, not a line, triangle or quadrangle; mesh in 2D (gmsh -2)`,
      );
    if (own.length !== count) lines.fail(`element ${tag} has ${own.length} nodes, not ${count}`);
    isCurved ||= count > corners;
    if (corners > 1) {
      elements.push({ tag, line: lines.number, nodes: own.slice(0, corners), physical });
    }
  };

  const sections: Record<string, () => void> = {
    MeshFormat() {
      const [version, isBinary] = lines.numbers("the version, file type and data size", 3);
      const advice = "save the mesh as ASCII in version 2.2 or 4.1 (gmsh -format msh41)";
      if (isBinary) lines.fail(`the file is binary; ${advice}`);
      isOld = Math.floor(version) === 2;
      if (!isOld && version !== 4.1) lines.fail(`version ${version} cannot be read; ${advice}`);
    },
    PhysicalNames: () =>
      repeat(lines.numbers("the number of names", 1)[0], () => {
        const [, dimension, tag, name] = lines.next()?.match(/^(\d)\s+(\d+)\s+"(.*)"$/) ??
          lines.fail('expected a dimension, a number and a name in quotes, as in 1 5 "wall"');
        if (dimension === "1") curveNames.set(+tag, name.trim());
      }),
    Entities() {
      lines.numbers("the numbers of entities", 4).forEach((count, dimension) =>
        repeat(count, () => {
          const [tag, ...rest] = lines.numbers("an entity", dimension === 0 ? 5 : 8);
          if (dimension === 1) curveGroups.set(tag, rest.slice(7, 7 + rest[6]).map(Math.abs));
        })
      );
    },
    PartitionedEntities: () => lines.fail("the mesh is partitioned; save it whole"),
    Nodes: () =>
      repeat(lines.numbers("the number of nodes", isOld ? 1 : 4)[0], () => {
        if (isOld) {
          const [tag, ...position] = lines.numbers("a node", 4);
          return addNode(tag, position);
        }
        const tags: number[] = [];
        const count = lines.numbers("a block of nodes", 4)[3];
        repeat(count, () => tags.push(lines.numbers("a node's number", 1)[0]));
        for (const tag of tags) addNode(tag, lines.numbers("a node's position", 3));
      }),
    ParametricNodes: () => sections.Nodes(),
    Elements: () =>
      repeat(lines.numbers("the number of elements", isOld ? 1 : 4)[0], () => {
        if (isOld) {
          const [tag, type, tags, ...rest] = lines.numbers("an element", 4);
          return addElement(tag, type, rest.slice(tags), tags > 0 && rest[0] ? [rest[0]] : []);
        }
        const [dimension, entity, type, count] = lines.numbers("a block of elements", 4);
        repeat(count, () => {
          const [tag, ...own] = lines.numbers("an element", 2);
          addElement(tag, type, own, dimension === 1 && curveGroups.get(entity) || []);
        });
      }),
  };

  // Gmsh itself passes over text between sections, and over sections that it does not know.
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const name = Object.keys(sections).find((name) => isMark(line, name));
    if (!name) continue;
    if (isOld === undefined && name !== "MeshFormat") break;
    sections[name]();
    const end = lines.next();
    if (!isMark(end, `End${name.replace("Parametric", "")}`) && !isMark(end, `End${name}`)) {
      const found = end === undefined ? "the end of the file" : quote(end);
      lines.fail(`expected $End${name}, not ${found}; check the count at the section's start`);
    }
  }
  if (isOld === undefined) {
    throw new InputError(`${label}: not a Gmsh mesh, as it does not start with $MeshFormat`);
  }
  return {
    nodes,
    isCurved,
    elements: elements.map(({ physical, ...element }) => ({
      ...element,
      groups: physical.map((tag) => curveNames.get(tag) || String(tag)),
    })),
  };
}

function isMark(line: string | undefined, name: string): boolean {
  return line?.toLowerCase() === `$${name.toLowerCase()}`;
}

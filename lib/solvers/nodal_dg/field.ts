import type { Block } from "../../math/simd/arena.ts";
import { facePoints } from "../../mesh/simplex/geometry.ts";
import type { BoundaryPart } from "../../mesh/simplex/mesh.ts";
import { type Field, NORMAL, type Problem } from "../../problem/problem.ts";
import { compileKernel } from "../../symbolic/compile.ts";
import { uses } from "../../symbolic/expr.ts";
import type { Quantity, Stencil } from "./quantity.ts";
import { gaussDegrees } from "./scheme.ts";
import type { Space } from "./space.ts";
import { diffusesByFlux } from "./waves.ts";

/** What `partners` holds for a face on a wall: Dirichlet data, or nothing to jump to. */
export const [DATA, NOTHING] = [-1, -2];

/** One field's unknowns. Its Dirichlet and inflow data follow them in `values`, as the far side of their faces. */
export class DgField implements Quantity {
  readonly space: Space;
  readonly equation: Field;
  readonly diffusesByFlux: boolean;
  /** Where its unknowns start in the state. */
  readonly offset: number;
  readonly values: Block;
  readonly weights: Block;
  readonly stencil: Stencil;
  /** The face across each face, periodic ones included. */
  readonly partners: Int32Array;
  /** The entry of `values` across each node of each face; its own, where there is nothing. */
  readonly across: Int32Array;
  readonly #walls: { part: BoundaryPart; start: number }[] = [];
  #loadData?: (t: number) => void;

  /** `images` holds the periodic image of each face that has one. */
  constructor(space: Space, problem: Problem, index: number, images: ReadonlyMap<number, number>) {
    this.space = space;
    const equation = this.equation = problem.fields[index];
    this.diffusesByFlux = diffusesByFlux(problem, equation);
    const offset = this.offset = index * space.size;
    const width = space.cell.face.size;
    this.partners = space.neighbours.slice();
    this.across = space.faceNodes.slice();
    let length = space.size;
    for (const part of space.mesh.boundary) {
      const { kind } = equation.boundary[part.name];
      const hasData = kind === "dirichlet" || kind === "inflow";
      if (hasData) this.#walls.push({ part, start: length });
      for (const face of part.faces) {
        if (kind !== "dirichlet") {
          this.partners[face] = kind === "periodic" ? images.get(face)! : NOTHING;
        }
        for (let m = 0; hasData && m < width; m++) this.across[face * width + m] = length++;
      }
    }
    this.partners.forEach((other, face) => {
      for (let m = 0; other >= 0 && m < width; m++) {
        this.across[face * width + m] = space.faceNodes[(other + 1) * width - 1 - m];
      }
    });
    this.values = space.arena.block(length);
    this.weights = space.arena.block(length);
    this.stencil = {
      reach(nodes, out) {
        for (let i = 0; i < nodes.length; i++) out.push(offset + nodes[i]);
      },
    };
  }

  update(_t: number, u: Float64Array): void {
    this.values.data.set(u.subarray(this.offset, this.offset + this.space.size));
  }

  flush(out: Float64Array): void {
    out.set(this.weights.data.subarray(0, this.space.size), this.offset);
    this.weights.data.fill(0);
  }

  /** The function that writes those data at a time, projected on each face. */
  dataLoader(): (t: number) => void {
    if (this.#loadData) return this.#loadData;
    const { space } = this;
    const { face } = space.cell;
    const rule = face.rule(gaussDegrees(face.degree).face),
      projection = rule.test.mmul(face.inverseMass);
    const loaders = this.#walls.map(({ part: { name, faces }, start }) => {
      const { value } = this.equation.boundary[name];
      const points = facePoints(space.mesh, faces, rule.r);
      const normals = space.geometry.normals.map((along) =>
        points.x.map((_, k) => along[faces[Math.floor(k / rule.r.length)]])
      );
      const [kernel, samples] = [
        compileKernel([value], points, NORMAL),
        space.arena.block(points.x.length),
      ];
      const target = { ...this.values, pointer: this.values.pointer + 8 * start };
      const project = space.product(target, samples, projection, faces.length);
      const moves = uses(value, ["t"]);
      let time = NaN;
      return (t: number): void => {
        if (t === time || (!moves && !Number.isNaN(time))) return;
        kernel(time = t, normals, [samples.data]);
        project();
      };
    });
    return this.#loadData = (t) => loaders.forEach((load) => load(t));
  }
}

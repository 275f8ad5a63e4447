import type { Matrix } from "ml-matrix";
import type { Block } from "../../math/simd/arena.ts";
import type { Points } from "../../mesh/points.ts";
import { type Expr, symbol } from "../../symbolic/expr.ts";
import type { Quantity } from "./quantity.ts";
import type { Rule } from "./reference.ts";
import type { Space } from "./space.ts";

/** Which nodes a site reads: those of a cell, those on one side of a face, or with `less` the difference of two sides. */
export interface View {
  /** Site after site. A cell's own need no list. */
  readonly nodes?: Int32Array;
  readonly less?: Int32Array;
}

/** A quantity as some sites see it: a variable of their integrands, or what those are tested with. */
export interface Operand {
  readonly quantity: Quantity;
  readonly view: View;
  /** Its variable, whose name no case file could use. */
  readonly name: string;
}

/** A rule for the image of the nodal values under a matrix. */
function composed({ interpolate, test }: Rule, local: Matrix): Pick<Rule, "interpolate" | "test"> {
  const transposed = local.transpose();
  return {
    interpolate: interpolate ? transposed.mmul(interpolate) : transposed,
    test: test.mmul(local),
  };
}

/** Cells or faces, with one rule for integrals over each. */
export class Sites {
  readonly space: Space;
  readonly rule: Rule;
  readonly count: number;
  readonly points: Points;
  /** The variable for each site's length or area. */
  readonly measure: Expr;
  /** Numbers that are fixed at each point, by their variable. */
  readonly constants: Map<string, Float64Array> = new Map();
  readonly operands: Operand[] = [];
  readonly #pointers = new Map<Int32Array, number>();

  constructor(space: Space, rule: Rule, points: Points, measures: ArrayLike<number>) {
    this.space = space;
    this.rule = rule;
    this.count = measures.length;
    this.points = points;
    this.measure = this.perSite((site) => measures[site]);
  }

  /** The variable for a number at each point. */
  perPoint(values: Float64Array): Expr {
    const name = `#constant${this.constants.size}`;
    this.constants.set(name, values);
    return symbol(name);
  }

  /** The variable for a number at each site. */
  perSite(value: (site: number) => number): Expr {
    const width = this.rule.r.length, values = new Float64Array(this.count * width);
    for (let site = 0; site < this.count; site++) {
      const own = value(site);
      for (let k = site * width; k < (site + 1) * width; k++) values[k] = own;
    }
    return this.perPoint(values);
  }

  operand(quantity: Quantity, view: View): Operand {
    const known = this.operands.find((one) => one.quantity === quantity && one.view === view);
    if (known) return known;
    this.operands.push({ quantity, view, name: `#operand${this.operands.length}` });
    return this.operands.at(-1)!;
  }

  /** The variable for a quantity. */
  variable(quantity: Quantity, view: View): Expr {
    return symbol(this.operand(quantity, view).name);
  }

  /** Where an operand's values at the points will be, and the function that puts them there. */
  sampler({ quantity, view: { nodes, less } }: Operand): { values: Block; run(): void } {
    const { space, rule: { test }, count } = this, { local } = quantity;
    const { interpolate } = local ? composed(this.rule, local) : this.rule;
    const { addScaled, gather } = space.arena.kernels, length = count * test.columns;
    const nodal = nodes ? space.arena.block(length) : quantity.values;
    const values = interpolate ? space.arena.block(count * test.rows) : nodal;
    const toPoints = interpolate && space.product(values, nodal, interpolate, count);
    const [own, other] = [nodes, less].map((list) => list && this.#pointerTo(list));
    const work = less && space.scratch(length).pointer;
    return {
      values,
      run() {
        if (own) gather(nodal.pointer, quantity.values.pointer, own, length);
        if (other) {
          gather(work!, quantity.values.pointer, other, length);
          addScaled(nodal.pointer, -1, work!, length);
        }
        toPoints?.();
      },
    };
  }

  /** A function that adds the integrals of `values` times an operand of each test function. */
  integrator(
    { quantity: { weights, local }, view: { nodes, less } }: Operand,
    values: Block,
  ): () => void {
    const { space, count } = this, { test } = local ? composed(this.rule, local) : this.rule;
    if (!nodes) return space.product(weights, values, test, count, true);
    const { scatter } = space.arena.kernels, length = count * test.columns;
    const nodal = space.scratch(length), integrate = space.product(nodal, values, test, count);
    const [own, other] = [nodes, less].map((list) => list && this.#pointerTo(list));
    return () => {
      integrate();
      scatter(weights.pointer, 1, nodal.pointer, own!, length);
      if (other) scatter(weights.pointer, -1, nodal.pointer, other, length);
    };
  }

  #pointerTo(list: Int32Array): number {
    if (!this.#pointers.has(list)) this.#pointers.set(list, this.space.arena.integers(list));
    return this.#pointers.get(list)!;
  }
}

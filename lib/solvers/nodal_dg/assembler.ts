import { Matrix } from "ml-matrix";
import { BlockMatrix } from "../../math/block_sparse/matrix.ts";
import { type BlockPattern, PatternBuilder } from "../../math/block_sparse/pattern.ts";
import type { Block } from "../../math/simd/arena.ts";
import { range } from "../../math/vector.ts";
import type { DgField } from "./field.ts";
import type { Integrand, Slopes } from "./integrand.ts";
import type { Rule } from "./reference.ts";
import type { Operand, Sites, View } from "./sites.ts";
import type { Space } from "./space.ts";

/** The derivatives that share their rows and columns, and so make one block at each site. */
interface Group {
  readonly sites: Sites;
  readonly pairs: { test: Operand; trial: Operand; slopes: Block }[];
}

const tensors = new WeakMap<Rule, Matrix>();

/** From a coefficient at each point to the integrals of it times each pair of basis functions. */
function tensorOf(rule: Rule): Matrix {
  if (!tensors.has(rule)) {
    const { test, interpolate = Matrix.eye(test.columns) } = rule;
    const rows = range(test.rows).map((q) =>
      test.getRow(q).flatMap((weight) => interpolate.getColumn(q).map((value) => weight * value))
    );
    tensors.set(rule, new Matrix(rows));
  }
  return tensors.get(rule)!;
}

/** Copies the nodes that a site reads to `out`. */
function readNodes(list: View["nodes"], site: number, out: Int32Array): Int32Array {
  for (let i = 0, k = site * out.length; i < out.length; i++, k++) out[i] = list ? list[k] : k;
  return out;
}

/**
 * Makes the Jacobian of some integrands. A site's block is the sum of `A^T N B`, where `A` and `B`
 * map the unknowns to the test and trial operands at its nodes, and `N` integrates their slope.
 */
export class Assembler {
  readonly #space: Space;
  readonly #groups: Group[] = [];
  readonly #evaluate: ((t: number, inputs: readonly Float64Array[]) => void)[];
  readonly #pattern: BlockPattern;
  readonly #work: Block[];

  constructor(
    fields: readonly DgField[],
    integrands: readonly Integrand[],
    slopes: readonly Slopes[],
  ) {
    const { arena, cell, size } = this.#space = fields[0].space;
    const isAlike = (a: Operand, b: Operand): boolean =>
      a.quantity.stencil === b.quantity.stencil && a.view === b.view;
    this.#evaluate = integrands.map(({ sites }, k) => {
      const outputs = arena.views(slopes[k].pairs.map(({ test, trial }) => {
        const pair = { test, trial, slopes: arena.block(sites.points.x.length) };
        const group = this.#groups.find(({ sites: own, pairs: [first] }) =>
          own === sites && isAlike(first.test, test) && isAlike(first.trial, trial)
        );
        if (group) group.pairs.push(pair);
        else this.#groups.push({ sites, pairs: [pair] });
        return pair.slopes;
      }));
      this.#space.pointerTo(tensorOf(sites.rule));
      return (t, inputs) => outputs.length > 0 && slopes[k].apply(t, inputs, outputs);
    });

    const builder = new PatternBuilder();
    for (const { sites, pairs: [{ test, trial }] } of this.#groups) {
      const nodes = new Int32Array(sites.rule.test.columns);
      const reach = ({ quantity: { stencil }, view }: Operand, site: number): number[] => {
        const unknowns: number[] = [];
        stencil.reach(readNodes(view.nodes, site, nodes), unknowns);
        if (view.less) stencil.reach(readNodes(view.less, site, nodes), unknowns);
        return unknowns;
      };
      for (let site = 0; site < sites.count; site++) {
        builder.add(reach(test, site), reach(trial, site));
      }
    }
    this.#pattern = builder.build(fields.length * size);
    const widest = cell.size + (cell.dimension + 1) * cell.face.size;
    this.#work = range(5).map(() => arena.block(widest ** 2));
  }

  /** The Jacobian, from the values of each integrand's trials. */
  assemble(t: number, inputs: readonly (readonly Float64Array[])[]): BlockMatrix {
    this.#evaluate.forEach((evaluate, k) => evaluate(t, inputs[k]));
    const matrix = new BlockMatrix(this.#pattern);
    let first = 0;
    for (const group of this.#groups) {
      this.#assembleGroup(group, first, matrix.values);
      first += group.sites.count;
    }
    return matrix;
  }

  #assembleGroup({ sites, pairs }: Group, first: number, values: Float64Array): void {
    const { multiply, transpose } = this.#space.arena.kernels;
    const { starts, offsets } = this.#pattern;
    const [nodal, map, right, left, block] = this.#work;
    const { rows: points, columns: width } = sites.rule.test;
    const tensor = this.#space.pointerTo(tensorOf(sites.rule));
    const nodes = new Int32Array(width);
    /** Writes an operand's map, unless that is the identity. */
    const writeMap = ({ quantity, view }: Operand, site: number, columns: number): boolean => {
      if (quantity.writeMatrix) {
        quantity.writeMatrix(readNodes(view.nodes, site, nodes), map.data, columns);
      } else if (view.less) {
        map.data.fill(0, 0, width * columns);
        for (let i = 0; i < width; i++) {
          map.data[i * columns + i] = 1;
          map.data[i * columns + width + i] = -1;
        }
      } else return false;
      return true;
    };
    for (let site = 0, b = first; site < sites.count; site++, b++) {
      const m = starts[2 * b + 1] - starts[2 * b], n = starts[2 * b + 2] - starts[2 * b + 1];
      if (m * n === 0) continue;
      for (const { test, trial, slopes } of pairs) {
        const coefficients = slopes.pointer + 8 * site * points;
        multiply(nodal.pointer, coefficients, tensor, 1, points, width * width, false);
        let product = nodal;
        if (writeMap(trial, site, n)) {
          multiply((product = right).pointer, nodal.pointer, map.pointer, width, width, n, false);
        }
        if ((test === trial && product === right) || writeMap(test, site, m)) {
          transpose(left.pointer, map.pointer, width, m);
          multiply(block.pointer, left.pointer, product.pointer, m, width, n, false);
          product = block;
        }
        const entries = product.data, offset = offsets[b];
        for (let k = 0; k < m * n; k++) values[offset + k] += entries[k];
      }
    }
  }
}

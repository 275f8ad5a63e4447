import { Arena, type Block } from "../simd/arena.ts";
import type { Analysis, Front } from "./analysis.ts";
import type { BlockMatrix } from "./matrix.ts";

/** A matrix times a real or complex number. */
export interface ScaledMatrix {
  readonly matrix: BlockMatrix;
  readonly re: number;
  readonly im?: number;
}

/** Pivots are eliminated so many at a time, and are exchanged within that set only. */
const PANEL = 24;

/**
 * The multifrontal factors of a sum of matrices, whose patterns, joined in order, were analysed. A
 * complex `A + iB` becomes the real `[A -B; -B -A]`, entry by entry, which keeps it symmetric.
 */
export class Factors {
  readonly #analysis: Analysis;
  /** Real unknowns for each of the matrix's. */
  readonly #parts: number;
  readonly #isSymmetric: boolean;
  readonly #x: Float64Array;
  readonly #solve: () => void;
  /** Where each position stands in the front at hand. */
  readonly #slots: Int32Array;

  constructor(analysis: Analysis, terms: readonly ScaledMatrix[], isSymmetric: boolean) {
    const { fronts, order } = analysis;
    const parts = terms.some(({ im }) => im) ? 2 : 1;
    this.#analysis = analysis;
    this.#parts = parts;
    this.#isSymmetric = isSymmetric;
    this.#slots = new Int32Array(order.length);

    const { shapes, indices, stored, widest, starts, stacked } = layOut(fronts, parts, isSymmetric);
    const lengths = [stored, widest ** 2, stacked, PANEL * (widest + 1), parts * order.length];
    const arena = new Arena(
      lengths.reduce((a, b) => a + b) + (shapes.length + indices.length) / 2 + 64,
    );
    const [panels, dense, stack, work, x] = lengths.map((length) => arena.block(length));
    const [shapesAt, indicesAt] = [shapes, indices].map((list) => arena.integers(list));
    const { eliminate, solvePanels } = arena.kernels;
    this.#x = x.data;
    this.#solve = () =>
      solvePanels(
        x.pointer,
        panels.pointer,
        shapesAt,
        indicesAt,
        shapes.length / 3,
        isSymmetric,
        work.pointer,
      );

    let panel = panels.pointer;
    fronts.forEach((front, f) => {
      const [width, pivots] = [parts * front.positions.length, parts * front.pivots];
      front.positions.forEach((position, slot) => this.#slots[position] = parts * slot);
      dense.data.fill(0, 0, width * width);
      this.#addEntries(dense.data, front, terms);
      for (const child of front.children) {
        this.#addRemainder(dense.data, width, fronts[child], stack.data, starts[child]);
      }
      for (let done = 0; done < pivots; done += PANEL) {
        const w = Math.min(PANEL, pivots - done), r = width - done - w;
        const corner = dense.pointer + 8 * done * (width + 1);
        eliminate(panel, corner, width, w, r, isSymmetric, work.pointer);
        panel += 8 * panelSize(w, r, isSymmetric);
      }
      this.#keepRemainder(dense, width, pivots, stack.data, starts[f]);
    });
  }

  /** Overwrites a right-hand side with the solution. A complex one has two parts. */
  solve(real: Float64Array, imaginary?: Float64Array): void {
    const [x, parts, { order }] = [this.#x, this.#parts, this.#analysis];
    for (let i = 0; i < order.length; i++) x[parts * i] = real[order[i]];
    if (imaginary) { for (let i = 0; i < order.length; i++) x[2 * i + 1] = -imaginary[order[i]]; }
    this.#solve();
    for (let i = 0; i < order.length; i++) real[order[i]] = x[parts * i];
    if (imaginary) { for (let i = 0; i < order.length; i++) imaginary[order[i]] = x[2 * i + 1]; }
  }

  /** An entry belongs to the front that eliminates the earlier of its row and column. */
  #addEntries(dense: Float64Array, front: Front, terms: readonly ScaledMatrix[]): void {
    const { positions, pattern: { starts, offsets } } = this.#analysis;
    const slots = this.#slots, isComplex = this.#parts === 2, isSymmetric = this.#isSymmetric;
    const first = front.positions[0], end = first + front.pivots;
    const width = this.#parts * front.positions.length;
    let term = 0, before = 0;
    for (const b of front.blocks) {
      while (b >= before + terms[term].matrix.pattern.count) {
        before += terms[term++].matrix.pattern.count;
      }
      const { matrix: { values }, re, im = 0 } = terms[term];
      const columns = starts[2 * b + 1], after = starts[2 * b + 2];
      let from = offsets[b] - offsets[before] - columns;
      for (let k = starts[2 * b]; k < columns; k++, from += after - columns) {
        const row = positions[k];
        if (row < first || (isSymmetric && row >= end)) continue;
        const least = isSymmetric ? row : first, limit = row < end ? positions.length : end;
        for (let l = columns; l < after; l++) {
          const column = positions[l];
          if (column < least || column >= limit) continue;
          const at = slots[row] * width + slots[column], value = values[from + l];
          dense[at] += re * value;
          if (!isComplex) continue;
          dense[at + 1] -= im * value;
          dense[at + width] -= im * value;
          dense[at + width + 1] -= re * value;
        }
      }
    }
  }

  #addRemainder(
    dense: Float64Array,
    width: number,
    { positions, pivots }: Front,
    stack: Float64Array,
    from: number,
  ): void {
    const parts = this.#parts, isSymmetric = this.#isSymmetric;
    const targets: number[] = [];
    for (let k = pivots; k < positions.length; k++) {
      for (let part = 0; part < parts; part++) targets.push(this.#slots[positions[k]] + part);
    }
    for (let i = 0; i < targets.length; i++) {
      const row = targets[i] * width;
      for (let j = isSymmetric ? i : 0; j < targets.length; j++) {
        dense[row + targets[j]] += stack[from++];
      }
    }
  }

  #keepRemainder(
    { data }: Block,
    width: number,
    pivots: number,
    stack: Float64Array,
    to: number,
  ): void {
    for (let i = pivots; i < width; i++) {
      const end = (i + 1) * width;
      for (let at = i * width + (this.#isSymmetric ? i : pivots); at < end; at++) {
        stack[to++] = data[at];
      }
    }
  }
}

function panelSize(w: number, r: number, isSymmetric: boolean): number {
  return w * (w + (isSymmetric ? r : 2 * r));
}

interface Layout {
  /** What `solvePanels` reads. */
  readonly shapes: number[];
  readonly indices: number[];
  /** The doubles in all panels, and the width of the widest front. */
  readonly stored: number;
  readonly widest: number;
  /** Where each front's remainder waits on the stack, and how high that gets. */
  readonly starts: number[];
  readonly stacked: number;
}

function layOut(fronts: readonly Front[], parts: number, isSymmetric: boolean): Layout {
  const [shapes, indices, starts, waiting]: number[][] = [[], [], [], []];
  const isTaken = new Uint8Array(fronts.length);
  let [stored, widest, top, stacked] = [0, 0, 0, 0];
  fronts.forEach((front, f) => {
    const [width, pivots] = [parts * front.positions.length, parts * front.pivots];
    for (let done = 0; done < pivots; done += PANEL) {
      const w = Math.min(PANEL, pivots - done), r = width - done - w;
      shapes.push(w, r, indices.length + done + w);
      stored += panelSize(w, r, isSymmetric);
    }
    for (const position of front.positions) {
      for (let part = 0; part < parts; part++) indices.push(parts * position + part);
    }
    widest = Math.max(widest, width);
    for (const child of front.children) isTaken[child] = 1;
    while (isTaken[waiting[waiting.length - 1]]) top = starts[waiting.pop()!];
    starts.push(top);
    const rest = width - pivots;
    if (rest > 0) waiting.push(f);
    stacked = Math.max(stacked, top += isSymmetric ? rest * (rest + 1) / 2 : rest * rest);
  });
  return { shapes, indices, stored, widest, starts, stacked };
}

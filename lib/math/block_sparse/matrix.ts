import { Arena, type Block } from "../simd/arena.ts";
import type { BlockPattern } from "./pattern.ts";

/** A sparse matrix that is a sum of dense blocks. Its memory is its own, and goes when it does. */
export class BlockMatrix {
  readonly pattern: BlockPattern;
  /** The entries, as the pattern's `offsets` lay them out. */
  readonly values: Float64Array;
  readonly #multiply: () => void;
  readonly #x: Block;
  readonly #y: Block;

  constructor(pattern: BlockPattern) {
    const { size, count, indices, starts, offsets } = pattern;
    let widest = 0;
    for (let b = 0; b < count; b++) widest = Math.max(widest, starts[2 * b + 2] - starts[2 * b]);
    const lengths = [offsets[count], size, size, widest];
    const arena = new Arena(
      lengths.reduce((a, b) => a + b) + (indices.length + starts.length) / 2,
    );
    const [values, x, y, work] = lengths.map((length) => arena.block(length));
    const [indicesAt, startsAt] = [indices, starts].map((list) => arena.integers(list));
    this.pattern = pattern;
    this.values = values.data;
    this.#x = x;
    this.#y = y;
    this.#multiply = () =>
      arena.kernels.multiplyBlocks(
        y.pointer,
        x.pointer,
        values.pointer,
        indicesAt,
        startsAt,
        count,
        work.pointer,
      );
  }

  /** `out += A v`. */
  addProduct(v: Float64Array, out: Float64Array): void {
    this.#x.data.set(v);
    this.#y.data.set(out);
    this.#multiply();
    out.set(this.#y.data);
  }
}

import { noise } from "../random.ts";
import { Arena, type Block } from "../simd/arena.ts";
import { vectors } from "../vector.ts";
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

  /** Whether `A v` and `A^T v` agree to round-off in every row, for a random `v`. */
  isSymmetric(): boolean {
    const { values, pattern: { size, count, indices, starts } } = this;
    const [v, gap, scale] = vectors(3, size);
    for (let i = 0; i < size; i++) v[i] = 2 + noise(0, i);
    for (let b = 0, entry = 0; b < count; b++) {
      for (let k = starts[2 * b]; k < starts[2 * b + 1]; k++) {
        const row = indices[k];
        for (let l = starts[2 * b + 1]; l < starts[2 * b + 2]; l++, entry++) {
          const column = indices[l], value = values[entry];
          gap[row] += value * v[column];
          gap[column] -= value * v[row];
          scale[row] += Math.abs(value);
        }
      }
    }
    return gap.every((entry, i) => Math.abs(entry) <= 1e-13 * scale[i]);
  }

  /** `out += A v`. */
  addProduct(v: Float64Array, out: Float64Array): void {
    this.#x.data.set(v);
    this.#y.data.set(out);
    this.#multiply();
    out.set(this.#y.data);
  }
}

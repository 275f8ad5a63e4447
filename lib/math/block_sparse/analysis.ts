import { dissect, type Places } from "./dissection.ts";
import type { BlockPattern } from "./pattern.ts";

/** A dense matrix in which one group of unknowns is eliminated. */
export interface Front {
  /** How many unknowns it eliminates. */
  readonly pivots: number;
  /** Their positions and then those of the later unknowns that they couple to, ascending. */
  readonly positions: Int32Array;
  /** The blocks that have a row or column among the pivots. */
  readonly blocks: readonly number[];
  /** The earlier fronts whose remainders it takes up. */
  readonly children: readonly number[];
}

/** All of a multifrontal factorisation that depends on the pattern alone. */
export interface Analysis {
  readonly pattern: BlockPattern;
  /** The unknown at each position. */
  readonly order: Int32Array;
  /** The pattern's `indices`, as positions. */
  readonly positions: Int32Array;
  /** In the order of elimination. */
  readonly fronts: readonly Front[];
  /** The entries of one triangular factor. */
  readonly entries: number;
  /** The multiplications of a factorisation that is not symmetric. */
  readonly multiplications: number;
}

/** Orders the unknowns, and finds where the factors fill in. */
export function analyse(pattern: BlockPattern, places: Places): Analysis {
  const { size, count, indices, starts } = pattern;
  const { order, ends } = dissect(pattern, places);
  const [positionOf, frontOf] = [new Int32Array(size), new Int32Array(size)];
  for (let position = 0; position < size; position++) positionOf[order[position]] = position;
  ends.forEach((end, f) => frontOf.fill(f, ends[f - 1] ?? 0, end));
  const positions = indices.map((unknown) => positionOf[unknown]);

  const [blocks, children] = [0, 1].map(() => ends.map((): number[] => []));
  const lastBlock = new Int32Array(ends.length).fill(-1);
  for (let b = 0; b < count; b++) {
    for (let k = starts[2 * b]; k < starts[2 * b + 2]; k++) {
      const f = frontOf[positions[k]];
      if (lastBlock[f] !== b) blocks[f].push(lastBlock[f] = b);
    }
  }

  const fronts: Front[] = [];
  const seenBy = new Int32Array(size).fill(-1);
  let [entries, multiplications] = [0, 0];
  ends.forEach((end, f) => {
    const first = ends[f - 1] ?? 0;
    const own: number[] = [];
    for (let position = first; position < end; position++) own.push(position);
    const include = (list: Int32Array, from: number, to: number): void => {
      for (let k = from; k < to; k++) {
        if (list[k] < end || seenBy[list[k]] === f) continue;
        seenBy[list[k]] = f;
        own.push(list[k]);
      }
    };
    const hasPivot = (from: number, to: number): boolean => {
      for (let k = from; k < to; k++) if (frontOf[positions[k]] === f) return true;
      return false;
    };
    for (const b of blocks[f]) {
      const rows = starts[2 * b], columns = starts[2 * b + 1], after = starts[2 * b + 2];
      if (hasPivot(rows, columns)) include(positions, columns, after);
      if (hasPivot(columns, after)) include(positions, rows, columns);
    }
    for (const child of children[f]) {
      include(fronts[child].positions, fronts[child].pivots, fronts[child].positions.length);
    }
    const [pivots, sorted] = [end - first, new Int32Array(own).sort()];
    if (own.length > pivots) children[frontOf[sorted[pivots]]].push(f);
    fronts.push({ pivots, positions: sorted, blocks: blocks[f], children: children[f] });
    entries += pivots * (own.length - pivots / 2);
    multiplications += (own.length ** 3 - (own.length - pivots) ** 3) / 3;
  });
  return { pattern, order, positions, fronts, entries, multiplications };
}

/**
 * A fill-reducing ordering by nested dissection. The domain is halved by a straight cut, and the
 * fewest unknowns that part the halves are eliminated last. Where cells couple through the nodes
 * of a face alone, that finds those nodes.
 */
import { DisjointSets } from "../disjoint_sets.ts";
import type { BlockPattern } from "./pattern.ts";
import { minimumCover } from "./vertex_cover.ts";

/** A position for each unknown, by coordinate. Unknowns at the same position are never parted. */
export type Places = readonly Float64Array[];

/** The order of elimination, in groups. */
export interface Ordering {
  /** The unknown at each position. */
  readonly order: Int32Array;
  /** The position after each group. */
  readonly ends: readonly number[];
}

/** Below this many unknowns, another cut saves less than it costs. */
const LEAF = 12;
const [ORDERED, LEFT, RIGHT] = [0, 1, 2];

/** Orders the unknowns of a matrix. */
export function dissect(pattern: BlockPattern, places: Places): Ordering {
  const { size, indices, starts } = pattern;
  const order = new Int32Array(size);
  const ends: number[] = [];
  const side = new Uint8Array(size);
  let placed = 0;

  const place = (unknowns: readonly number[]): void => {
    for (const unknown of unknowns) {
      order[placed++] = unknown;
      side[unknown] = ORDERED;
    }
    if (unknowns.length > 0) ends.push(placed);
  };

  const addCutEdges = (graph: Map<number, number[]>, block: number): void => {
    for (const [own, other] of [[2 * block, 2 * block + 1], [2 * block + 1, 2 * block]]) {
      const rights: number[] = [];
      for (let k = starts[other]; k < starts[other + 1]; k++) {
        if (side[indices[k]] === RIGHT) rights.push(indices[k]);
      }
      for (let k = starts[own]; rights.length > 0 && k < starts[own + 1]; k++) {
        const left = indices[k];
        if (side[left] === LEFT) graph.set(left, graph.get(left)?.concat(rights) ?? rights);
      }
    }
  };

  /** Each list of blocks may reach beyond its unknowns, to those that are ordered or wait their turn. */
  const split = (unknowns: readonly number[], blocks: readonly number[]): void => {
    const cut = unknowns.length > LEAF ? chooseCut(unknowns, places) : undefined;
    if (!cut) return place(unknowns);
    for (const unknown of unknowns) side[unknown] = cut.along[unknown] < cut.at ? LEFT : RIGHT;
    const graph = new Map<number, number[]>();
    const touching: number[][] = [[], []];
    for (const block of blocks) {
      let sides = 0;
      for (let k = starts[2 * block]; k < starts[2 * block + 2]; k++) sides |= side[indices[k]];
      if (sides & LEFT) touching[0].push(block);
      if (sides & RIGHT) touching[1].push(block);
      if (sides === (LEFT | RIGHT)) addCutEdges(graph, block);
    }
    const separator = minimumCover(graph);
    for (const unknown of separator) side[unknown] = ORDERED;
    const halves: number[][] = [[], []];
    for (const unknown of unknowns) {
      if (side[unknown] !== ORDERED) halves[side[unknown] - LEFT].push(unknown);
      side[unknown] = ORDERED;
    }
    halves.forEach((half, k) => split(half, touching[k]));
    place(separator);
  };

  for (const { unknowns, blocks } of uncoupledParts(pattern)) split(unknowns, blocks);
  return { order, ends };
}

/** The median across the longest direction, unless all the unknowns are in one place. */
function chooseCut(
  unknowns: readonly number[],
  places: Places,
): { along: Float64Array; at: number } | undefined {
  const stride = Math.ceil(unknowns.length / 1024);
  const samples = places.map((along) => {
    const sample = new Float64Array(Math.floor(unknowns.length / stride));
    for (let i = 0; i < sample.length; i++) sample[i] = along[unknowns[i * stride]];
    return sample.sort();
  });
  const spans = samples.map((sample) => sample[sample.length - 1] - sample[0]);
  const axis = spans.indexOf(Math.max(...spans));
  const sample = samples[axis];
  if (!(spans[axis] > 0)) return undefined;
  // Equal positions stay together, so the cut is at the end of their run that is nearer the middle.
  const middle = sample.length >> 1;
  const [first, after] = [sample.indexOf(sample[middle]), sample.lastIndexOf(sample[middle]) + 1];
  const isEarlier = after === sample.length || (first > 0 && middle - first <= after - middle);
  return { along: places[axis], at: sample[isEarlier ? first : after] };
}

/** The sets of unknowns that no block joins, such as the fields of a system that diffuse alone. */
function uncoupledParts(
  { size, count, indices, starts }: BlockPattern,
): Iterable<{ unknowns: number[]; blocks: number[] }> {
  const sets = new DisjointSets(size);
  for (let b = 0; b < count; b++) {
    for (let k = starts[2 * b] + 1; k < starts[2 * b + 2]; k++) {
      sets.join(indices[k - 1], indices[k]);
    }
  }
  const parts = new Map<number, { unknowns: number[]; blocks: number[] }>();
  for (let unknown = 0; unknown < size; unknown++) {
    const root = sets.find(unknown);
    if (!parts.has(root)) parts.set(root, { unknowns: [], blocks: [] });
    parts.get(root)!.unknowns.push(unknown);
  }
  for (let b = 0; b < count; b++) {
    if (starts[2 * b] < starts[2 * b + 2]) {
      parts.get(sets.find(indices[starts[2 * b]]))!.blocks.push(b);
    }
  }
  return parts.values();
}

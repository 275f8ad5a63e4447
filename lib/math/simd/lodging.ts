/**
 * Room in the kernels' memory for what is too short-lived to have an arena of its own. An arena
 * costs as much as a small factorisation, and none can be freed in part, so small things share one,
 * which is used round and round. What has been overwritten is copied in again when it is next needed.
 */
import { Arena, type Block, type Kernels } from "./arena.ts";

/** In doubles: the shared arena, and the most that one thing may take of it. */
const [SHARED, LARGEST] = [2 ** 20, 2 ** 16];

/** Some blocks, and the kernels that reach them. */
export interface Room {
  readonly kernels: Kernels;
  readonly blocks: readonly Block[];
}

let shared: { kernels: Kernels; whole: Block; used: number; round: number } | undefined;

/** Blocks of zeros, which last until the next call. `round` tells how long they really do. */
function allot(lengths: readonly number[]): Room & { readonly round?: number } {
  const total = lengths.reduce((sum, length) => sum + length + 8, 0);
  if (total > LARGEST) {
    const arena = new Arena(total + 64);
    return { kernels: arena.kernels, blocks: lengths.map((length) => arena.block(length)) };
  }
  if (!shared) {
    const arena = new Arena(SHARED + 64);
    shared = { kernels: arena.kernels, whole: arena.block(SHARED), used: 0, round: 0 };
  }
  if (shared.used + total > SHARED) [shared.used, shared.round] = [0, shared.round + 1];
  const { kernels, whole, round } = shared;
  const blocks = lengths.map((length): Block => {
    const from = shared!.used;
    shared!.used += 8 * Math.ceil((length + 1) / 8);
    return {
      pointer: whole.pointer + 8 * from,
      data: whole.data.subarray(from, from + length).fill(0),
    };
  });
  return { kernels, blocks, round };
}

/** Blocks of zeros for one piece of work. */
export function scratch(...lengths: number[]): Room {
  return allot(lengths);
}

/** A function that gives a copy of some bytes as its first block, and work space after it. */
export function lodge(data: Uint8Array, ...lengths: number[]): () => Room {
  let room: ReturnType<typeof allot> | undefined, kept: Uint8Array | undefined = data;
  return () => {
    if (room && (room.round === undefined || room.round === shared!.round)) return room;
    room = allot([Math.ceil(kept!.length / 8), ...lengths]);
    bytesOf(room.blocks[0]).set(kept!);
    if (room.round === undefined) kept = undefined;
    return room;
  };
}

export function bytesOf({ data }: Block): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

import { fileURLToPath } from "node:url";
import { Arena } from "../lib/math/simd/arena.ts";
import { packingRoom } from "../lib/math/simd/tensor_map.ts";
import type { Table } from "../lib/results/results.ts";
import { median, range } from "../lib/math/vector.ts";
import { medianSeconds } from "./measure.ts";
import { commandPeer, cPeer } from "./peers.ts";

const SIZES = [32, 64, 128, 256];
const ROUNDS = 7;

/** The GFLOP/s of the dense product at each size. */
function rates(): number[] {
  const arena = new Arena(), flops = 2 ** 27;
  return medianSeconds(
    SIZES.map((n) => {
      const [C, A, B] = [0, 1, 2].map(() =>
        arena.copyOf(new Float64Array(n * n).fill(0.5)).pointer
      );
      const work = packingRoom(arena, n, n);
      return () => {
        for (let done = 0; done < flops; done += 2 * n ** 3) {
          arena.kernels.multiplyTransposed(C, A, B, n, n, n, work);
        }
      };
    }),
    5,
  ).map((seconds) => flops / seconds / 1e9);
}

/** The product beside the core's peak. A second Deno, without WebAssembly's bounds checks, shows what they cost. */
export function matrixProduct(): Table {
  const peak = cPeer<{ gflops: number }>("peak", ["-O2"]);
  const unchecked = commandPeer<number[]>(Deno.execPath(), [
    "run",
    "--allow-read",
    "--ignore-env",
    "--v8-flags=--no-wasm-bounds-checks",
    fileURLToPath(import.meta.url),
  ]);
  const rounds = Array.from(
    { length: ROUNDS },
    () => ({
      own: rates(),
      peaks: range(peak ? 20 : 0).map(() => peak!().gflops),
      free: unchecked(),
    }),
  );
  // A busy neighbour on the core lowers a sample, so the peak is the largest of all.
  const most = Math.max(...rounds.flatMap(({ peaks }) => peaks));
  const share = (side: "own" | "free", k: number): string =>
    peak
      ? `${(100 * median(rounds.map((round) => round[side][k] / most))).toFixed(0)}%`
      : "skipped";
  return {
    caption: `The matrix product, beside the peak of 128-bit SIMD${
      peak ? ` (${most.toFixed(1)} GFLOP/s)` : ""
    }`,
    columns: ["n", "GFLOP/s", "of the peak", "without bounds checks"],
    rows: SIZES.map((
      n,
      k,
    ) => [
      n,
      median(rounds.map(({ own }) => own[k])).toFixed(1),
      share("own", k),
      share("free", k),
    ]),
  };
}

if (import.meta.main) console.log(JSON.stringify(rates()));

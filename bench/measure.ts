import { median } from "../lib/math/vector.ts";

/** The median seconds of each task, after a warm-up. They take turns, so that noise falls on all alike. */
export function medianSeconds(tasks: readonly (() => void)[], rounds: number = 7): number[] {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    tasks.forEach((task, i) => {
      const began = performance.now();
      task();
      if (round > 0) times[i].push((performance.now() - began) / 1000);
    });
  }
  return times.map(median);
}

/** The bytes that are in use after a collection. Needs V8's `--expose-gc`. */
export function bytesInUse(): number {
  const { gc } = globalThis as unknown as { gc(): void };
  // The buffers that one collection finds dead are released by the next.
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

import type { Level } from "../level.ts";
import type { Setup } from "../setup.ts";
import { Trial } from "../trial.ts";
import type { Comparison } from "./mod.ts";

/** Times every level again. The contenders take turns, so that a slow spell of the machine falls on all. */
export function timeComparison(
  comparison: Comparison,
  setups: readonly Setup[],
  repeats: number,
): Comparison {
  const samples = new Map<Level, number[]>();
  for (let round = 0; round <= repeats; round++) {
    comparison.entries.forEach(({ levels }, k) => {
      // The long runs go first, to warm the code up for the short ones.
      for (const level of levels.toReversed()) {
        const resolution = {
          degree: level.degree ?? 0,
          cells: level.cells ?? 1,
          dt: () => level.dt,
        };
        const { seconds } = new Trial(setups[k], resolution).run;
        samples.set(level, round === 0 ? [] : [...samples.get(level)!, seconds]);
      }
    });
  }
  const timed = (level: Level): Level => ({ ...level, seconds: median(samples.get(level)!) });
  const entries = comparison.entries.map((entry) => ({
    ...entry,
    levels: entry.levels.map(timed),
  }));
  return { ...comparison, entries, repeats };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b), middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

import { median } from "../../math/vector.ts";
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
  // The finest run is the longest, and warms the code up for all.
  comparison.entries.forEach(({ levels }, k) => secondsOf(setups[k], levels.slice(-1)));
  for (let round = 0; round < repeats; round++) {
    comparison.entries.forEach(({ levels }, k) =>
      secondsOf(setups[k], levels).forEach((seconds, i) =>
        samples.set(levels[i], [...samples.get(levels[i]) ?? [], seconds])
      )
    );
  }
  const timed = (level: Level): Level => ({ ...level, seconds: median(samples.get(level)!) });
  const entries = comparison.entries.map((entry) => ({
    ...entry,
    levels: entry.levels.map(timed),
  }));
  return { ...comparison, entries, repeats };
}

/** Runs on one mesh share an assembly, whose time counts in each. */
function secondsOf(setup: Setup, levels: readonly Level[]): number[] {
  let trial: Trial | undefined;
  return levels.map((level) => {
    const [degree, cells] = [level.degree ?? 0, level.cells ?? 1];
    if (trial?.resolution.degree === degree && trial.resolution.cells === cells) {
      trial.repeat(level.steps);
    } else trial = new Trial(setup, { degree, cells, dt: () => level.dt });
    return trial.run.seconds;
  });
}

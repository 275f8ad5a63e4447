import type { Level } from "../level.ts";
import { wholeError } from "../norms.ts";
import type { Comparison, Entry } from "./mod.ts";

/** Smaller errors are not told apart. */
const LEAST = 1e-16;

/** A run that reaches an error. */
export interface Way {
  readonly entry: Entry;
  readonly level: Level;
}

/** For each power of ten that any run reaches, each contender's quickest run that does, the quickest first. */
export function cheapestWays({ entries }: Comparison): { error: number; ways: Way[] }[] {
  const errors = entries.flatMap(({ levels }) => levels.map(wholeError)).filter(Number.isFinite);
  if (errors.length === 0) return [];
  const highest = Math.ceil(Math.log10(Math.max(...errors, LEAST)));
  const lowest = Math.ceil(Math.log10(Math.max(LEAST, Math.min(...errors))));
  const quickest = (ways: Way[]): Way[] => ways.sort((a, b) => a.level.seconds - b.level.seconds);
  const rows = Array.from({ length: highest - lowest + 1 }, (_, k) => {
    const error = Number(`1e${highest - k}`);
    const ways = entries.flatMap((entry) =>
      quickest(
        entry.levels.filter((level) => wholeError(level) <= error).map((level) => ({
          entry,
          level,
        })),
      ).slice(0, 1)
    );
    return { error, ways: quickest(ways) };
  });
  // Every run reaches the highest power, which says little if two reach the next.
  return rows[1]?.ways.length > 1 ? rows.slice(1) : rows;
}

/** The arguments of the command that makes a run again. */
export function commandOf({ entry, level }: Way): string[] | undefined {
  const inSpace = level.h === null
    ? []
    : ["--degree", `${level.degree}`, "--cells", `${level.cells}`];
  return entry.command &&
    [...entry.command, ...inSpace, "--dt", String(Number(level.dt.toPrecision(12)))];
}

import { isMapping } from "../input/schema.ts";

/** JSON in which NaN and the infinities, which JSON lacks, are "NaN", "Infinity" and "-Infinity". */
export function toJson(
  value: unknown,
  { canonical = false, compact = canonical }: { canonical?: boolean; compact?: boolean } = {},
): string {
  return JSON.stringify(value, (_key, entry) => {
    if (typeof entry === "number" && !Number.isFinite(entry)) return String(entry);
    if (!canonical || !isMapping(entry)) return entry;
    return Object.fromEntries(Object.entries(entry).sort(([a], [b]) => a < b ? -1 : 1));
  }, compact ? undefined : 2);
}

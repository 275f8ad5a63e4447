import type { Check } from "./check.ts";

/** The rough seconds of a check that states none. */
const USUAL_COST = 0.3;

/** The costliest checks first. */
export function byCost(checks: readonly Check[]): Check[] {
  return checks.toSorted((a, b) => (b.cost ?? USUAL_COST) - (a.cost ?? USUAL_COST));
}

/** Part `index`, from 1, of `count` parts of about equal cost. Each check, from the costliest, goes to the lightest part. */
export function shardOf(checks: readonly Check[], index: number, count: number): Check[] {
  const loads = new Float64Array(count);
  const own = new Set(
    byCost(checks).filter(({ cost = USUAL_COST }) => {
      const lightest = loads.indexOf(Math.min(...loads));
      loads[lightest] += cost;
      return lightest === index - 1;
    }),
  );
  return checks.filter((check) => own.has(check));
}

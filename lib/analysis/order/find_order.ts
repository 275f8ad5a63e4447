import type { Scheme } from "../../time/method.ts";
import type { PreciseTable, Values } from "../precise_table.ts";
import { treesUpTo } from "../trees/forest.ts";
import { conditionsOf, type WeightKey } from "./conditions.ts";
import { tolerancesOf } from "./judged.ts";
import { ruleOf } from "./tree_rule.ts";

/** A condition that does not hold. */
export interface Violation {
  readonly order: number;
  readonly index: number;
  readonly residual: bigint;
}

/** The order of one set of weights. */
export interface FoundOrder {
  /** All conditions hold up to here. */
  readonly order: number;
  /** The conditions of the next order that fail; none if the search stopped first. */
  readonly violations: readonly Violation[];
  /** The number of conditions that were looked at in that order. */
  readonly examined: number;
  /** Why the order may be higher still, if it may. */
  readonly limit?: "trees" | "digits";
  /** The largest residual among the conditions that hold. */
  readonly largestAccepted: number;
}

/** Trees times stages that one analysis may take; a few seconds and a few hundred megabytes. */
const MOST_WORK = 1.4e7;

/** Good methods have residuals this small at the order that they lack, so wider tolerances show nothing. */
function vacuousFrom(order: number): number {
  return order <= 3 ? 5e-2 : 5e-3;
}

/** Whether the conditions up to an order are few enough to evaluate. */
export function isAffordable(scheme: Scheme, order: number): boolean {
  if (scheme.family === "multistep") return order <= 12;
  const { palette, weights } = ruleOf(scheme, (a, b) => a + b);
  return treesUpTo(palette, order) * Math.max(10, weights(0).b.length) <= MOST_WORK;
}

/** Raises the order until a condition fails, or up to `most`, for each set of weights. */
export function findOrders(
  table: PreciseTable,
  values: Values,
  keys: readonly WeightKey[],
  most: (key: WeightKey) => number = () => Infinity,
): FoundOrder[] {
  const { fixed, noise } = table;
  const conditions = conditionsOf(table.scheme(values.nominal), fixed);
  return keys.map((key): FoundOrder => {
    let largestAccepted = 0;
    for (let order = 1;; order++) {
      const held = { order: order - 1, violations: [], examined: 0, largestAccepted };
      if (order > most(key)) return held;
      if (!isAffordable(table.method.scheme, order)) return { ...held, limit: "trees" };
      const residuals = conditions.residuals(order, key);
      const sizes = residuals.map((residual) => Math.abs(fixed.toNumber(residual)));
      if (sizes.every((size) => size <= noise)) continue;
      const tolerances = tolerancesOf(
        table,
        values,
        (scheme, arithmetic) => conditionsOf(scheme, arithmetic).residuals(order, key),
        sizes.length,
      );
      const violations = residuals.flatMap((residual, index) =>
        sizes[index] <= tolerances[index] ? [] : [{ order, index, residual }]
      );
      if (violations.length > 0) return { ...held, violations, examined: sizes.length };
      if (tolerances.every((tolerance) => tolerance > vacuousFrom(order) || tolerance <= noise)) {
        return { ...held, limit: "digits" };
      }
      largestAccepted = sizes.reduce((largest, size) => Math.max(largest, size), largestAccepted);
    }
  });
}

import type { Check } from "./check.ts";
import { integratorChecks } from "./integrators.ts";
import { orderChecks } from "./orders.ts";
import { dlwgChecks } from "./papers/dlwg/mod.ts";
import { multiwaveletChecks } from "./papers/multiwavelet/mod.ts";
import { propertyChecks } from "./properties/mod.ts";

/** Every check, in the order of the report. */
export const checks: readonly Check[] = [
  ...dlwgChecks,
  ...multiwaveletChecks,
  ...propertyChecks,
  ...orderChecks,
  ...integratorChecks,
];

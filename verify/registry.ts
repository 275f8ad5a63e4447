import { auditChecks } from "./audit/checks.ts";
import { caseChecks } from "./cases.ts";
import type { Check } from "./check.ts";
import { faultChecks } from "./faults/mod.ts";
import { integratorChecks } from "./integrators/catalogue.ts";
import { treeChecks } from "./integrators/trees.ts";
import { orderChecks } from "./orders.ts";
import { type ConfigFile, ownChecks } from "./own/mod.ts";
import { dlwgChecks } from "./papers/dlwg/mod.ts";
import { doanChecks } from "./papers/doan/mod.ts";
import { multiwaveletChecks } from "./papers/multiwavelet/mod.ts";
import { nodalDgChecks } from "./papers/nodal_dg/mod.ts";
import { rdgChecks } from "./papers/rdg/mod.ts";
import { spectralChecks } from "./papers/spectral/mod.ts";
import { propertyChecks } from "./properties/mod.ts";

const suite: readonly Check[] = [
  ...dlwgChecks,
  ...multiwaveletChecks,
  ...rdgChecks,
  ...spectralChecks,
  ...nodalDgChecks,
  ...doanChecks,
  ...caseChecks,
  ...propertyChecks,
  ...orderChecks,
  ...treeChecks,
  ...integratorChecks,
  ...auditChecks,
];

/** Every check, in the order of the report. */
export const checks: readonly Check[] = [...suite, ...faultChecks(suite)];

/** Those of a user's configuration, if there is one, and then the same. */
export async function loadChecks(config?: ConfigFile): Promise<readonly Check[]> {
  return config ? [...await ownChecks(config), ...checks] : checks;
}

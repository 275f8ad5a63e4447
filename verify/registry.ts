import { auditChecks } from "./audit/checks.ts";
import type { Check } from "./check.ts";
import { faultChecks } from "./faults/mod.ts";
import { integratorChecks } from "./integrators/catalogue.ts";
import { treeChecks } from "./integrators/trees.ts";
import { orderChecks } from "./orders.ts";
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
  ...propertyChecks,
  ...orderChecks,
  ...treeChecks,
  ...integratorChecks,
  ...auditChecks,
];

/** Every check, in the order of the report. */
export const checks: readonly Check[] = [...suite, ...faultChecks(suite)];

import type { Check } from "../../check.ts";
import { errata } from "./errata.ts";
import { layers } from "./layers.ts";
import { orders } from "./orders.ts";
import { references } from "./references.ts";
import { space } from "./space.ts";

/** Hou and Xia. */
export const rdgChecks: readonly Check[] = [
  ...space,
  ...orders,
  ...layers,
  ...errata,
  ...references,
];

import type { Check } from "../../check.ts";
import { claims } from "./claims.ts";
import { errata } from "./errata.ts";
import { references } from "./references.ts";

/** Kumar and Saha Ray (2020). */
export const dlwgChecks: readonly Check[] = [...claims, ...errata, ...references];

import type { Check } from "../../check.ts";
import { approximationClaims } from "./approximation.ts";
import { claims } from "./claims.ts";
import { errata } from "./errata.ts";
import { references } from "./references.ts";

/** Bin Jebreen (2021). */
export const multiwaveletChecks: readonly Check[] = [
  ...approximationClaims,
  ...claims,
  ...errata,
  ...references,
];

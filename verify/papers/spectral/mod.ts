import type { Check } from "../../check.ts";
import { claims } from "./claims.ts";
import { errata } from "./errata.ts";
import { references } from "./references.ts";

/** Fakhar-Izadi (2019). */
export const spectralChecks: readonly Check[] = [...claims, ...errata, ...references];

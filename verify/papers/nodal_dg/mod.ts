import type { Check } from "../../check.ts";
import { advectionDiffusionChecks } from "./advection_diffusion.ts";
import { angiogenesisChecks } from "./angiogenesis.ts";
import { chemotaxisChecks } from "./chemotaxis.ts";
import { conservationLawChecks } from "./conservation_laws.ts";
import { heatChecks } from "./heat.ts";
import { lawChecks } from "./laws.ts";
import { structureChecks } from "./structure.ts";
import { systemChecks } from "./systems.ts";

/** Doan (2012), chapters 2 and 4, and section 3.4.2. */
export const nodalDgChecks: readonly Check[] = [
  ...conservationLawChecks,
  ...structureChecks,
  ...heatChecks,
  ...advectionDiffusionChecks,
  ...chemotaxisChecks,
  ...angiogenesisChecks,
  ...systemChecks,
  ...lawChecks,
];

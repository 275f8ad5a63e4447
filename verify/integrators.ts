import { loadCase } from "../cases/mod.ts";
import { study } from "../lib/study/study.ts";
import { loadMethod, methodNames } from "../lib/time/catalogue.ts";
import type { Check } from "./check.ts";

/** Each built-in method shows the order that its file claims. */
export const integratorChecks: readonly Check[] = methodNames().map((name) => ({
  id: `integrator/${name}`,
  title: `${name} shows its order on a nonlinear, time-dependent, unevenly split system.`,
  run() {
    const result = study({ case: loadCase("forced-oscillator"), integrator: loadMethod(name) });
    return { verdict: result.verdict, reason: result.reason, studies: [result] };
  },
}));

import { coupledStepper } from "./coupled_stepper.ts";
import { diagonalStepper } from "./diagonal_stepper.ts";
import { isLowerTriangular, type Scheme } from "./method.ts";
import { multistepStepper } from "./multistep_stepper.ts";
import { rosErkStepper } from "./ros_erk_stepper.ts";
import { rosenbrockStepper } from "./rosenbrock_stepper.ts";
import type { SplitOde } from "./split_ode.ts";
import type { Stepper } from "./stepper.ts";

/** The stepper of a scheme's family. `tolerance` is that of the step control, if there is any. */
export function createStepper(ode: SplitOde, scheme: Scheme, tolerance?: number): Stepper {
  if (ode.stepper) return ode.stepper((part) => createStepper(part, scheme, tolerance));
  const [stepper, { limit }] = [familyStepper(ode, scheme, tolerance), ode];
  if (!limit) return stepper;
  return {
    step(t, h, u, next, error) {
      if (!stepper.step(t, h, u, next, error)) return false;
      limit(next);
      return true;
    },
  };
}

function familyStepper(ode: SplitOde, scheme: Scheme, tolerance?: number): Stepper {
  switch (scheme.family) {
    case "runge-kutta":
      return isLowerTriangular(scheme.A)
        ? diagonalStepper(ode, scheme, undefined, tolerance)
        : coupledStepper(ode, scheme, tolerance);
    case "additive":
      return diagonalStepper(ode, scheme.implicit, scheme.explicit, tolerance);
    case "rosenbrock":
    case "w":
      return rosenbrockStepper(ode, scheme, scheme.family === "w" ? "stiff" : "whole");
    case "ros-erk":
      return rosErkStepper(ode, scheme);
    case "multistep":
      return multistepStepper(ode, scheme);
  }
}

import { addScaled, vectors } from "../math/vector.ts";
import { diagonalStepper } from "./diagonal_stepper.ts";
import { ImplicitStage } from "./implicit_stage.ts";
import type { Multistep } from "./method.ts";
import type { SplitOde } from "./split_ode.ts";
import { addSlopes, type Stepper } from "./stepper.ts";

/** Steps an IMEX linear multistep method. It must be called with equal steps, in order. */
export function multistepStepper(ode: SplitOde, scheme: Multistep): Stepper {
  const depth = scheme.alpha.length - 1;
  const [alpha, implicit, explicit] = [scheme.alpha, scheme.implicit, scheme.explicit]
    .map((row) => row.slice(1).map((entry) => entry / scheme.alpha[0]));
  const shift = scheme.implicit[0] / scheme.alpha[0];
  const starter = diagonalStepper(ode, scheme.start.implicit, scheme.start.explicit);
  const stage = new ImplicitStage(ode, "stiff", 1);
  // Newest first.
  const [states, stiffSlopes, nonstiffSlopes] = [0, 1, 2].map(() => vectors(depth, ode.size));
  const newest = (history: Float64Array[]): Float64Array => {
    history.unshift(history.pop()!);
    return history[0];
  };
  let taken = 0;

  return {
    step(t, h, u, next) {
      newest(states).set(u);
      ode.nonstiff(t, u, newest(nonstiffSlopes));
      ode.mass?.solve(nonstiffSlopes[0]);
      // The implicit solve of the step before has left the stiff slope at this state.
      if (taken >= depth && shift !== 0) newest(stiffSlopes).set(stage.slope);
      else {
        ode.stiff(t, u, newest(stiffSlopes));
        ode.mass?.solve(stiffSlopes[0]);
      }
      if (++taken < depth) {
        if (taken > 1 || !scheme.taylorStart || !ode.taylorStep) {
          return starter.step(t, h, u, next);
        }
        ode.taylorStep(h, next);
        return true;
      }
      addSlopes(next.fill(0), -1, alpha, states);
      addSlopes(next, h, implicit, stiffSlopes);
      addSlopes(next, h, explicit, nonstiffSlopes);
      if (shift === 0) return true;
      if (!stage.solve(t + h, next, h * shift)) return false;
      addScaled(next, h * shift, stage.slope);
      return true;
    },
  };
}

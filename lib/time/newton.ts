import type { Linearisation } from "./linearisation.ts";

/** The equations of one stage, or of coupled stages, as Newton's method sees them. */
export interface StageEquations {
  /** Makes one correction, and returns its size relative to the state. */
  correct(): number;
  /** Goes back to the safest guess: no change over the stage. */
  restart(): void;
  /** Updates the linearisation at the current guess. */
  relinearise(): void;
}

/** Corrections that stop shrinking below this size are round-off. */
const NOISE = 1e-11;

/** A simplified Newton iteration, which keeps its Jacobian for as long as it converges fast. */
export class Newton {
  readonly #linearisation: Linearisation;
  readonly #tolerance: number;
  /** With step control, a smaller step is cheaper than a long iteration. */
  readonly #patience: { corrections: number; jacobians: number };
  #isStale = true;

  /** Without the step control's `tolerance`, stages are solved to round-off. */
  constructor(linearisation: Linearisation, tolerance?: number) {
    this.#linearisation = linearisation;
    this.#tolerance = Math.max(Number.EPSILON, 1e-2 * (tolerance ?? 0));
    this.#patience = tolerance
      ? { corrections: 20, jacobians: 1 }
      : { corrections: 200, jacobians: 30 };
  }

  /** Returns whether the iteration converged. */
  solve(equations: StageEquations): boolean {
    if (this.#isStale) equations.relinearise();
    this.#isStale = false;
    if (this.#linearisation.isExactAndConstant) {
      equations.restart();
      equations.correct();
      return true;
    }
    let previous = NaN;
    let jacobians = 0;
    for (let count = 0; count < this.#patience.corrections; count++) {
      const size = equations.correct();
      const rate = size / previous;
      previous = size;
      const remaining = rate < 1 ? size * rate / (1 - rate) : size;
      if (remaining <= this.#tolerance) {
        this.#isStale = count >= 4;
        return true;
      }
      if (rate > 0.5 && size < (rate > 0.9 ? NOISE : NOISE / 100)) return true;
      const isSlow = rate > 0.5 && size >= NOISE;
      if (!isSlow && Number.isFinite(size)) continue;
      if (jacobians < this.#patience.jacobians && (jacobians === 0 || Number.isFinite(size))) {
        if (jacobians++ === 0) equations.restart();
        equations.relinearise();
        previous = NaN;
      } else if (!(rate < 1)) break;
    }
    this.#isStale = true;
    equations.restart();
    return false;
  }
}

/** The size of a correction beside the state; zero when both are. */
export function relativeSize(correction: number, state: number): number {
  return correction === 0 ? 0 : correction / Math.max(state, correction);
}

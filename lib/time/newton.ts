/** The equations of one stage, or of coupled stages, as Newton's method sees them. */
export interface StageEquations {
  /** Whether they are linear, and the correction is exact. */
  readonly takesOneSolve?: boolean;
  /** Makes one correction, and returns its size relative to the state. */
  correct(): Correction;
  /** Goes back to the safest guess: no change over the stage. */
  restart(): void;
  /** Updates the linearisation at the current guess. */
  relinearise(): void;
}

/** The size of a correction: the largest beside its own field, and beside the largest field. */
export interface Correction {
  own: number;
  overall: number;
}

/** Corrections that stop shrinking below this size are round-off. */
const NOISE = 1e-11;

/** A simplified Newton iteration, which keeps its Jacobian for as long as it converges fast. */
export class Newton {
  readonly #tolerance: number;
  /** With step control, a smaller step is cheaper than a long iteration. */
  readonly #persists: boolean;
  #isStale = true;
  #overall = NaN;

  /** Without the step control's `tolerance`, stages are solved to round-off. */
  constructor(tolerance?: number) {
    this.#tolerance = Math.max(Number.EPSILON, 1e-3 * (tolerance ?? 0));
    this.#persists = tolerance === undefined;
  }

  /** Returns whether the iteration converged. */
  solve(equations: StageEquations): boolean {
    if (this.#isStale) equations.relinearise();
    this.#isStale = false;
    if (equations.takesOneSolve) {
      equations.correct();
      return true;
    }
    if (this.#iterate(equations, false)) return true;
    for (const isFull of this.#persists ? [false, true] : [false]) {
      equations.restart();
      equations.relinearise();
      if (this.#iterate(equations, isFull)) return true;
    }
    this.#isStale = true;
    // A field that holds nothing but the round-off of the others never settles beside itself.
    if (this.#overall < NOISE / 1000) return true;
    equations.restart();
    return false;
  }

  /** The full iteration takes a new Jacobian for every correction, and bears with slow progress. */
  #iterate(equations: StageEquations, isFull: boolean): boolean {
    let previous = NaN;
    for (let count = 0; count < (isFull ? 150 : 40); count++) {
      if (isFull && count > 0) equations.relinearise();
      const { own: size, overall } = equations.correct();
      const rate = size / previous;
      previous = size;
      this.#overall = overall;
      if ((rate < 1 ? size * rate / (1 - rate) : size) <= this.#tolerance) {
        this.#isStale = count >= 4;
        return true;
      }
      if (rate > 0.5 && size < (rate > 0.9 ? NOISE : NOISE / 100)) return true;
      if (!Number.isFinite(size) || (!isFull && rate > 0.5 && size >= NOISE)) return false;
    }
    return false;
  }
}

/** Widens `size` to cover a change of `factor * change` to a state of so many fields. */
export function measureCorrection(
  size: Correction,
  factor: number,
  change: Float64Array,
  state: Float64Array,
  fields: number = 1,
): Correction {
  const length = state.length / fields;
  let [largestChange, largestState] = [0, 0];
  for (let from = 0; from < state.length; from += length) {
    let [moved, value] = [0, 0];
    for (let i = from; i < from + length; i++) {
      moved = Math.max(moved, Math.abs(factor * change[i]));
      value = Math.max(value, Math.abs(state[i]));
    }
    if (moved !== 0) size.own = Math.max(size.own, moved / Math.max(value, moved));
    largestChange = Math.max(largestChange, moved);
    largestState = Math.max(largestState, value);
  }
  if (largestChange !== 0) size.overall = Math.max(size.overall, largestChange / largestState);
  return size;
}

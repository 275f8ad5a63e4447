import type { Snapshot } from "./engine.ts";
import { type Level, levelOf, settledErrors } from "./level.ts";
import type { Norms } from "./norms.ts";
import { finer, type Refined } from "./plan.ts";
import type { Resolution, Setup } from "./setup.ts";
import { Trial } from "./trial.ts";

/** A level with the run behind it. */
export interface Measured {
  readonly trial: Trial;
  readonly errors: readonly Norms[];
  readonly level: Level;
}

/** Runs the levels of one study. */
export class Runner {
  readonly setup: Setup;
  readonly refined: Refined;
  /** A finer level needs at least the automatic steps of the one before, so it starts near them. */
  #firstSteps?: number;
  /** The last comparison run of self-convergence, which is often the next level. */
  #spare?: Trial;

  readonly #onLevel?: (level: Level, solution: Snapshot) => void;

  constructor(
    setup: Setup,
    refined: Refined,
    onLevel?: (level: Level, solution: Snapshot) => void,
  ) {
    this.#onLevel = onLevel;
    this.setup = setup;
    this.refined = refined;
  }

  /**
   * Measures one level. Without a known solution it is compared with its own refinement by two,
   * not with the next level: that difference falls at the true order for any ratios of levels.
   */
  measure(resolution: Resolution): Measured {
    const { setup } = this;
    const trial = this.#trial(resolution);
    const partner = setup.case.solution
      ? undefined
      : this.#trial(finer(setup, resolution, this.refined));
    const errors = settledErrors(trial, partner);
    if (!trial.run.failure) this.#firstSteps = Math.ceil(trial.run.steps / 2);
    this.#spare = partner;
    return {
      trial,
      errors,
      level: levelOf(trial, errors, trial.run.failure ?? partner?.run.failure),
    };
  }

  /** Measures a level of the study, and announces it. */
  record(resolution: Resolution): Measured {
    const measured = this.measure(resolution);
    this.#onLevel?.(measured.level, measured.trial.run);
    return measured;
  }

  #trial(resolution: Resolution): Trial {
    const spare = this.#spare;
    if (
      spare?.resolution.cells === resolution.cells && spare.resolution.degree === resolution.degree
    ) {
      const { h } = spare.engine;
      if (spare.resolution.dt?.(h) === resolution.dt?.(h)) return spare;
    }
    return new Trial(this.setup, resolution, { firstSteps: this.#firstSteps });
  }
}

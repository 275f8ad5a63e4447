import type { NodeMesh, Points, Quadrature } from "../mesh/points.ts";
import type { Discretisation } from "../solvers/solver.ts";
import type { AdaptiveSteps, FixedSteps } from "../time/integrate.ts";

/** The fields at one time. */
export interface Snapshot {
  /** The time. */
  readonly t: number;
  /** The values of each field. */
  evaluate(points: Points): Float64Array[];
}

/** One run, and its fields at the end time. */
export interface Run extends Snapshot {
  /** The steps that were accepted. */
  readonly steps: number;
  readonly unknowns: number;
  /** Assembly plus stepping. */
  readonly seconds: number;
  /** Why it did not reach the end time, if it did not. */
  readonly failure?: string;
  /** Whether that is a fault which no other resolution would mend, such as a crash. */
  readonly isFatal?: boolean;
  readonly quadrature: Quadrature;
  readonly nodes?: NodeMesh;
  /** Equal steps give the step's end that is nearest each time that was asked for. */
  readonly snapshots: readonly Snapshot[];
  gradient?(points: Points): Float64Array[][];
}

/** What looks on at a run. */
export interface Watchers {
  /** Times, in ascending order, at which to keep the state. */
  readonly snapshots?: readonly number[];
  /** Hears the time of every step. */
  readonly onProgress?: (t: number) => void;
  /** Sees the fields at every step. */
  readonly onStep?: (t: number, evaluate: (points: Points) => Float64Array[]) => void;
}

/** A solver and its steps in time, at one resolution in space. */
export interface Engine {
  readonly h: number;
  /** The order of its steps, if that is known. */
  readonly timeOrder?: number;
  /** The most steps that the search for a negligible time error may try. */
  readonly maxSteps: number;
  /** Unless the solver takes its own steps. */
  readonly discretisation?: Discretisation;
  /** The least that the first run of that search needs. */
  firstGuess(): FixedSteps;
  run(control: FixedSteps | AdaptiveSteps, watchers: Watchers): Run;
}

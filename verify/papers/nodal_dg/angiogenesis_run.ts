/** Section 4.2 at the thesis's resolution, with what is measured on the way. */
import { dot } from "../../../lib/math/vector.ts";
import { memoise } from "../../../lib/memoise.ts";
import type { Surfaces } from "../../../lib/results/results.ts";
import type { Discretisation, Options } from "../../../lib/solvers/solver.ts";
import { surfacesOf } from "../../../lib/study/pictures.ts";
import { altered, caseNamed, run } from "./paper.ts";

const STEPS_PER_UNIT = 320;

/** The cells at one time. */
export interface Moment {
  readonly t: number;
  readonly mass: number;
  readonly meanX: number;
  /** The share of the mass beyond x = 7/8. */
  readonly arrived: number;
}

export interface History {
  /** Every fourth step. */
  readonly moments: readonly Moment[];
  /** The least value of n at any node and step. */
  readonly least: number;
  /** When the run blew up, if it did. */
  readonly failedAt?: number;
  /** The cells at the times that were asked for. */
  readonly pictures: readonly Surfaces[];
}

export interface Experiment {
  readonly nu: number;
  readonly end: number;
  readonly integrator: string;
  readonly options: Options;
  readonly pictured?: readonly number[];
}

export const angiogenesis: (experiment: Experiment) => History = memoise(follow);

function follow({ nu, end, integrator, options, pictured }: Experiment): History {
  const given = caseNamed("angiogenesis", { nu, T: end });
  const moments: Moment[] = [];
  let discrete!: Discretisation, weights: Float64Array[] | undefined;
  let [least, steps] = [Infinity, 0];
  const solution = run(given, integrator, end * STEPS_PER_UNIT, {
    solver: altered((own) => (discrete = own).ode),
    degree: 2,
    cells: 32,
    options: { start: "interpolated", ...options },
    snapshots: pictured,
    onStep(t, evaluate) {
      least = evaluate(discrete.nodes!)[0].reduce((a, b) => Math.min(a, b), least);
      if (steps++ % 4 !== 0) return;
      const { quadrature } = discrete, [n] = evaluate(quadrature);
      weights ??= [() => 1, (x: number) => x, (x: number) => +(x > 7 / 8)].map((f) =>
        quadrature.weights.map((weight, k) => weight * f(quadrature.x[k]))
      );
      const [mass, moment, beyond] = weights.map((own) => dot(own, n));
      moments.push({ t, mass, meanX: moment / mass, arrived: beyond / mass });
    },
  });
  const pictures = solution.snapshots.map((snapshot) => {
    const picture = surfacesOf(given, snapshot, 129);
    return { ...picture, surfaces: picture.surfaces.slice(0, 1) };
  });
  return {
    moments,
    least,
    pictures,
    failedAt: solution.level.failure ? steps / STEPS_PER_UNIT : undefined,
  };
}

/** When a share of the mass has first passed x = 7/8. */
export function arrival({ moments }: History, share: number): number {
  const k = moments.findIndex(({ arrived }) => arrived >= share);
  if (k < 1) return NaN;
  const [before, after] = [moments[k - 1], moments[k]];
  return before.t +
    (after.t - before.t) * (share - before.arrived) / (after.arrived - before.arrived);
}

export function momentAt({ moments }: History, time: number): Moment {
  return moments.find(({ t }) => Math.abs(t - time) < 1e-9) ??
    { t: time, mass: NaN, meanX: NaN, arrived: NaN };
}

/** The monotone fluxes of eq 2.1.4, for any smooth flux function, convex or not. */

/** The flux along a face's normal, as a function of the one field. */
export interface NormalFlux {
  /** `f(u).n`. */
  value(u: number): number;
  /** Its derivative, the speed of a wave. */
  slope(u: number): number;
  /** Its second derivative. */
  curvature(u: number): number;
  /** A change of the field over which neither derivative changes its sign twice. */
  readonly resolution: number;
}

/** A numerical flux, from the trace `a` on the own side and `b` on the other. */
export type ScalarFlux = (g: NormalFlux, a: number, b: number) => number;

const MOST_PIECES = 64;

/** Both ends, and between them in order the points where `f` changes its sign. */
function turningPoints(
  f: (u: number) => number,
  a: number,
  b: number,
  resolution: number,
): number[] {
  const pieces = Math.min(MOST_PIECES, Math.ceil(Math.abs(b - a) / resolution));
  const points = [a];
  let from = a, isRising = f(a) > 0;
  for (let k = 1; k <= pieces; k++) {
    const to = k === pieces ? b : a + (b - a) * k / pieces;
    if (f(to) > 0 !== isRising) {
      // What is wanted is stationary there, so half the digits of the place give all of its own.
      let near = from, far = to;
      for (let step = 0; step < 30; step++) {
        const middle = (near + far) / 2;
        if (f(middle) > 0 === isRising) near = middle;
        else far = middle;
      }
      points.push((near + far) / 2);
      isRising = !isRising;
    }
    from = to;
  }
  points.push(b);
  return points;
}

/** The values of the flux, or of its slope, among which the extremes between `a` and `b` are. */
const values = (g: NormalFlux, a: number, b: number): number[] =>
  turningPoints(g.slope, a, b, g.resolution).map(g.value);
const slopes = (g: NormalFlux, a: number, b: number): number[] =>
  turningPoints(g.curvature, a, b, g.resolution).map(g.slope);

export const godunov: ScalarFlux = (g, a, b) => (a <= b ? Math.min : Math.max)(...values(g, a, b));

export const engquistOsher: ScalarFlux = (g, a, b) => {
  const path = values(g, a, b);
  let variation = 0;
  for (let k = 1; k < path.length; k++) variation += Math.abs(path[k] - path[k - 1]);
  return (path[0] + path[path.length - 1] + Math.sign(a - b) * variation) / 2;
};

/** Local Lax-Friedrichs, with a speed of at least `least`. */
export function laxFriedrichs(least: number = 0): ScalarFlux {
  return (g, a, b) =>
    (g.value(a) + g.value(b) + Math.max(least, ...slopes(g, a, b).map(Math.abs)) * (a - b)) / 2;
}

const rusanov = laxFriedrichs();

/** Upwind, unless the interval holds a sonic point. */
export const roe: ScalarFlux = (g, a, b) => {
  const speeds = slopes(g, a, b);
  if (Math.min(...speeds) >= 0) return g.value(a);
  return Math.max(...speeds) <= 0 ? g.value(b) : rusanov(g, a, b);
};

import type { Quadrature } from "../mesh/points.ts";

/** The size of a function, usually an error. */
export interface Norms {
  /** The root of the integral of its square, not divided by the size of the domain. */
  readonly l2: number;
  /** Its largest magnitude at the points of the quadrature. */
  readonly linf: number;
  /** The L2 norm of its gradient, where the solver approximates that itself. */
  readonly gradient?: number;
}

/** The norms of `a - b`, or of `a` alone, from their values at the quadrature's points. */
export function norms({ weights }: Quadrature, a: Float64Array, b?: Float64Array): Norms {
  let [squares, linf] = [0, 0];
  for (let i = 0; i < weights.length; i++) {
    const gap = Math.abs(a[i] - (b ? b[i] : 0));
    squares += weights[i] * gap * gap;
    linf = Math.max(linf, gap);
  }
  return { l2: Math.sqrt(squares), linf };
}

/** The L2 error of all the fields of a level together. */
export function wholeError(
  { errors }: { readonly errors: Readonly<Record<string, Norms>> },
): number {
  return Math.hypot(...Object.values(errors).map(({ l2 }) => l2));
}

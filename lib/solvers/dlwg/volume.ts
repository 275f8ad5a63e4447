import { legendreBasis } from "../../math/legendre.ts";
import { gaussRule } from "../../math/quadrature.ts";
import { vectors } from "../../math/vector.ts";
import type { BrokenSpace } from "../../mesh/broken_space.ts";
import { compileKernel, type Kernel, lazyKernel } from "../../symbolic/compile.ts";
import { differentiate } from "../../symbolic/differentiate.ts";
import type { Expr } from "../../symbolic/expr.ts";
import type { Contribution } from "../../time/banded_ode.ts";

/** Gauss points per cell beyond the number of modes. */
export const EXTRA_POINTS = 8;

/** The integral of `flux v_x + reaction v` over each cell (eqs 25 and 36). */
export function volumeIntegrals(
  space: BrokenSpace,
  field: string,
  flux: Expr,
  reaction: Expr,
): Contribution {
  const { mesh, modes } = space;
  const { cells, h } = mesh;
  const count = modes + EXTRA_POINTS;
  const { nodes, weights } = gaussRule(count);
  // Entry q * modes + k of each table belongs to point q and mode k.
  const table = (row: (s: number) => Float64Array, scale: (q: number) => number): Float64Array =>
    Float64Array.from([...nodes].flatMap((s, q) => [...row(s)].map((entry) => entry * scale(q))));
  const basis = table((s) => space.basis(s), () => 1);
  const weighted = table((s) => space.basis(s), (q) => weights[q] * h);
  const weightedSlope = table((s) => legendreBasis(modes, s, 1), (q) => weights[q] / Math.sqrt(h));

  const points = { x: mesh.points(nodes) };
  const terms = compileKernel([flux, reaction], points, [field]);
  const [slopes, rates] = [field, "t"].map((variable) =>
    lazyKernel(() => [flux, reaction].map((term) => differentiate(term, variable)), points, [field])
  );
  const [values, f, r] = vectors(3, cells * count);
  const [inputs, outputs] = [[values], [f, r]];

  const interpolate = (u: Float64Array): void => {
    for (let cell = 0; cell < cells; cell++) {
      const offset = space.offset(cell);
      for (let q = 0; q < count; q++) {
        let value = 0;
        for (let k = 0; k < modes; k++) value += basis[q * modes + k] * u[offset + k];
        values[cell * count + q] = value;
      }
    }
  };

  const integrate = (integrands: Kernel): Contribution["add"] => (t, u, out) => {
    interpolate(u);
    integrands(t, inputs, outputs);
    for (let cell = 0; cell < cells; cell++) {
      const offset = space.offset(cell);
      for (let k = 0; k < modes; k++) {
        let integral = 0;
        for (let q = 0, at = cell * count; q < count; q++, at++) {
          integral += f[at] * weightedSlope[q * modes + k] + r[at] * weighted[q * modes + k];
        }
        out[offset + k] += integral;
      }
    }
  };

  return {
    add: integrate(terms),
    addRate: integrate(rates),
    addJacobian(t, u, matrix) {
      interpolate(u);
      slopes(t, inputs, outputs);
      for (let cell = 0; cell < cells; cell++) {
        const offset = space.offset(cell);
        for (let i = 0; i < modes; i++) {
          for (let j = 0; j < modes; j++) {
            let integral = 0;
            for (let q = 0, at = cell * count; q < count; q++, at++) {
              const test = f[at] * weightedSlope[q * modes + i] + r[at] * weighted[q * modes + i];
              integral += test * basis[q * modes + j];
            }
            matrix.add(offset + i, offset + j, integral);
          }
        }
      }
    },
  };
}

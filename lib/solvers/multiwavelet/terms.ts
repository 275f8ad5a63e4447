import type { BandedMatrix } from "../../math/banded.ts";
import { vectors } from "../../math/vector.ts";
import type { End } from "../../problem/ends.ts";
import { compileKernel } from "../../symbolic/compile.ts";
import { differentiate } from "../../symbolic/differentiate.ts";
import { type Expr, isZero } from "../../symbolic/expr.ts";
import type { Contribution, LinearTerm } from "../../time/banded_ode.ts";
import type { BoundaryRows } from "./boundary_rows.ts";
import { derivativeMatrix } from "./derivative.ts";
import type { ScalingSpace } from "./scaling.ts";

/** What the terms of one discretisation share. */
export interface Layout {
  readonly space: ScalingSpace;
  readonly derivative: BandedMatrix;
  readonly rows: BoundaryRows;
}

/** `diffusion D^2 + growth I` (eq 3.6). Neumann data are the boundary flux of the outer `D`. */
export function linearTerm(
  { space, derivative, rows }: Layout,
  ends: readonly End[],
  diffusion: number,
  growth: number,
): LinearTerm {
  const neumann = ends.filter(({ kind }) => kind === "neumann");
  const full = derivativeMatrix(space, neumann.map(({ side }) => side)).times(derivative);
  for (let k = 0; k < full.data.length; k++) full.data[k] *= diffusion;
  for (let i = 0; i < full.size; i++) full.add(i, i, growth);
  const loads = neumann.map(({ side, data }) => (
    { offset: space.offset(side * (space.mesh.cells - 1)), trace: space.basis(side), data }
  ));
  const matrix = full.clone();
  rows.eliminate(matrix);
  return {
    matrix,
    term(t, u, out) {
      full.multiply(rows.complete(t, u), out);
      for (const { offset, trace, data } of loads) {
        const flux = diffusion * data(t);
        for (let k = 0; k < trace.length; k++) out[offset + k] += flux * trace[k];
      }
      rows.clear(out);
    },
  };
}

/** `reaction - D flux`, with both taken node by node. */
export function nodalTerm(
  { space, derivative, rows }: Layout,
  field: string,
  flux: Expr,
  reaction: Expr,
): Contribution {
  const { size, scales } = space;
  const points = { x: space.nodes };
  const terms = compileKernel([flux, reaction], points, [field]);
  const slopes = compileKernel([flux, reaction].map((term) => differentiate(term, field)), points, [
    field,
  ]);
  const [values, f, r, divergence] = vectors(4, size);
  const [inputs, outputs] = [[values], [f, r]];
  const takeValues = (t: number, u: Float64Array): void => {
    const coefficients = rows.complete(t, u);
    for (let i = 0; i < size; i++) values[i] = coefficients[i] / scales[i];
  };
  return {
    add(t, u, out) {
      takeValues(t, u);
      terms(t, inputs, outputs);
      if (!isZero(flux)) {
        for (let i = 0; i < size; i++) f[i] *= scales[i];
        derivative.multiply(f, divergence);
      }
      for (let i = 0; i < size; i++) out[i] += r[i] * scales[i] - divergence[i];
      rows.clear(out);
    },
    addJacobian(t, u, matrix) {
      takeValues(t, u);
      slopes(t, inputs, outputs);
      for (let i = 0; i < size; i++) matrix.add(i, i, r[i]);
      if (!isZero(flux)) derivative.forEach((i, j, entry) => matrix.add(i, j, -entry * f[j]));
      rows.eliminate(matrix);
    },
  };
}

import { dot, maxNorm, vectors } from "../../math/vector.ts";
import type { BrokenSpace } from "../../mesh/broken_space.ts";
import { equallySpaced } from "../../mesh/points.ts";
import type { End } from "../../problem/ends.ts";
import { laxFriedrichs, traceNames } from "../../problem/lax_friedrichs.ts";
import type { Field, Problem } from "../../problem/problem.ts";
import { compileFunction, lazyKernel } from "../../symbolic/compile.ts";
import { differentiate } from "../../symbolic/differentiate.ts";
import type { Contribution } from "../../time/banded_ode.ts";

/**
 * The largest wave speed `|f'(u)|` in the initial and Dirichlet data. Data within [0, 1] also
 * count `u = 1`, as eq 15 does: for the paper's flux that makes the speed `|alpha|`.
 */
export function dataSpeed({ domain, time }: Problem, field: Field, ends: readonly End[]): number {
  const speed = compileFunction(differentiate(field.flux[0], field.name), ["x", "t", field.name]);
  const initial = compileFunction(field.initial, ["x"]);
  const samples = [
    ...[...equallySpaced(...domain[0], 257)].map((x) => ({ x, t: time[0], u: initial(x) })),
    ...ends.filter(({ kind }) => kind === "dirichlet").flatMap(({ side, data }) =>
      [...equallySpaced(...time, 257)].map((t) => ({ x: domain[0][side], t, u: data(t) }))
    ),
  ];
  const speeds = samples.map(({ x, t, u }) => speed(x, t, u));
  if (samples.every(({ u }) => u >= 0 && u <= 1)) {
    speeds.push(...samples.map(({ x, t }) => speed(x, t, 1)));
  }
  return maxNorm(Float64Array.from(speeds.filter(Number.isFinite)));
}

/** `F v` at the left edge of each cell, less `F v` at its right edge (eq 14). A `wind` of -1 reverses the dissipation. */
export function edgeFluxes(
  space: BrokenSpace,
  field: Field,
  ends: readonly End[],
  speed: number,
  wind: 1 | -1 = 1,
): Contribution {
  const { mesh: { from, to, cells, periodic }, modes } = space;
  const edges = periodic ? cells : cells + 1;
  const points = { x: equallySpaced(from, to, cells + 1).subarray(0, edges) };
  const [flux] = laxFriedrichs([field.name], field.flux, speed, wind);
  const names = traceNames([field.name]);
  const computeFlux = lazyKernel(() => [flux], points, names);
  const computeSlopes = lazyKernel(
    () => names.map((trace) => differentiate(flux, trace)),
    points,
    names,
  );
  const computeRates = lazyKernel(
    () => ["t", ...names].map((name) => differentiate(flux, name)),
    points,
    names,
  );
  const [traces, results] = [vectors(2, edges), vectors(3, edges)];
  // Index 0 is the cell on the left of an edge, which loses F, and index 1 the cell on its right.
  const basis = [space.basis(1), space.basis(0)];
  const gain = [-1, 1];
  const offsets = [-1, 0].map((step) =>
    new Int32Array(edges).map((_, edge) => {
      const cell = periodic ? (edge + step + cells) % cells : edge + step;
      return cell < 0 || cell === cells ? -1 : space.offset(cell);
    })
  );

  const takeTraces = (t: number, u: Float64Array): void => {
    for (let side = 0; side < 2; side++) {
      for (let edge = 0; edge < edges; edge++) {
        const offset = offsets[side][edge];
        if (offset >= 0) traces[side][edge] = dot(basis[side], u, offset);
      }
    }
    for (const { kind, side, data } of ends) {
      traces[side][side * cells] = kind === "dirichlet" ? data(t) : traces[1 - side][side * cells];
    }
  };

  const spread = (fluxes: Float64Array, out: Float64Array): void => {
    for (let side = 0; side < 2; side++) {
      const test = basis[side];
      for (let edge = 0; edge < edges; edge++) {
        const offset = offsets[side][edge];
        if (offset < 0) continue;
        const amount = gain[side] * fluxes[edge];
        for (let k = 0; k < modes; k++) out[offset + k] += amount * test[k];
      }
    }
  };

  return {
    add(t, u, out) {
      takeTraces(t, u);
      computeFlux(t, traces, results);
      spread(results[0], out);
    },
    addRate(t, u, out) {
      takeTraces(t, u);
      computeRates(t, traces, results);
      for (const { kind, side, rate } of ends) {
        if (kind === "dirichlet") {
          results[0][side * cells] += results[1 + side][side * cells] * rate(t);
        }
      }
      spread(results[0], out);
    },
    addJacobian(t, u, matrix) {
      takeTraces(t, u);
      computeSlopes(t, traces, results);
      for (const { kind, side } of ends) {
        if (kind === "neumann") results[1 - side][side * cells] += results[side][side * cells];
      }
      for (let edge = 0; edge < edges; edge++) {
        for (let test = 0; test < 2; test++) {
          for (let trial = 0; trial < 2; trial++) {
            const [row, column] = [offsets[test][edge], offsets[trial][edge]];
            if (row < 0 || column < 0) continue;
            matrix.addOuter(
              row,
              column,
              gain[test] * results[trial][edge],
              basis[test],
              basis[trial],
            );
          }
        }
      }
    },
  };
}

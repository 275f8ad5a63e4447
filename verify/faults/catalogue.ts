/** Mistakes that someone who builds these methods might well make. */

/** One change to one file. */
export interface Fault {
  readonly id: string;
  readonly says: string;
  /** From `lib/`. */
  readonly file: string;
  /** Text that stands once in that file, and what takes its place. */
  readonly change: readonly [string, string];
}

/** By the solver whose checks should catch them first. */
export const FAULTS: Readonly<Record<string, readonly Fault[]>> = {
  "dlwg": [{
    id: "neumann-sign",
    says: "Neumann data enter with the wrong sign",
    file: "solvers/dlwg/diffusion.ts",
    change: [
      "return { offset, end, weights: value[side] };",
      "return { offset, end, weights: value[side].map((entry) => -entry) };",
    ],
  }, {
    id: "late-boundary",
    says: "the diffusion takes its boundary data a little late",
    file: "solvers/dlwg/diffusion.ts",
    change: ["end[what](t);", "end[what](t - 1e-4);"],
  }, {
    id: "curvature-term",
    says: "the jump in curvature is left out of the flux",
    file: "solvers/dlwg/diffusion.ts",
    change: ["beta1 * h * curvature[side][k]", "0"],
  }, {
    id: "periodic-edge",
    says: "nothing diffuses across the periodic edge",
    file: "solvers/dlwg/diffusion.ts",
    change: ["let edge = periodic ? 0 : 1", "let edge = 1"],
  }, {
    id: "few-points",
    says: "the volume integrals have too few Gauss points",
    file: "solvers/dlwg/volume.ts",
    change: ["const count = modes + EXTRA_POINTS;", "const count = Math.max(1, modes - 2);"],
  }, {
    id: "missing-rate",
    says: "the time derivative of the inflow data is left out",
    file: "solvers/dlwg/convection.ts",
    change: ["* rate(t);", "* 0;"],
  }, {
    id: "inflow-ignored",
    says: "the convective flux ignores Dirichlet data",
    file: "solvers/dlwg/convection.ts",
    change: ['kind === "dirichlet" ? data(t) :', "false ? data(t) :"],
  }, {
    id: "jacobian-transposed",
    says: "the Jacobian of the volume terms is transposed",
    file: "solvers/dlwg/volume.ts",
    change: [
      "matrix.add(offset + i, offset + j, blocks.data[at++]);",
      "matrix.add(offset + j, offset + i, blocks.data[at++]);",
    ],
  }],
  "multiwavelet": [{
    id: "flux-sign",
    says: "the flux has the wrong sign",
    file: "solvers/multiwavelet/terms.ts",
    change: ["r[i] * scales[i] - divergence[i]", "r[i] * scales[i] + divergence[i]"],
  }, {
    id: "neumann-coefficient",
    says: "Neumann data lack the diffusion coefficient",
    file: "solvers/multiwavelet/terms.ts",
    change: ["const flux = diffusion * end[what](t);", "const flux = end[what](t);"],
  }, {
    id: "frozen-boundary",
    says: "the boundary rows keep the data of the start",
    file: "solvers/multiwavelet/boundary_rows.ts",
    change: ["(end.data(t) - dot", "(end.data(0) - dot"],
  }, {
    id: "missing-rate",
    says: "the boundary rows have no time derivative",
    file: "solvers/multiwavelet/boundary_rows.ts",
    change: ["end.rate(t) / weight", "0"],
  }, {
    id: "growth-twice",
    says: "the linear growth is counted in both parts",
    file: "solvers/multiwavelet/mod.ts",
    change: ["constant(-growth)", "constant(0)"],
  }, {
    id: "periodic-wrap",
    says: "the first cell wraps round to the last but one",
    file: "solvers/multiwavelet/derivative.ts",
    change: [
      "(cell + normal + cells) % cells",
      "cell + normal < 0 ? cells - 2 : (cell + normal) % cells",
    ],
  }, {
    id: "stiff-dropped",
    says: "a case's stiff term is dropped",
    file: "solvers/multiwavelet/mod.ts",
    change: ["isZero(field.stiff) ?", "true ?"],
  }],
  "rdg": [{
    id: "penalty-load",
    says: "the penalty acts on u, not on u less its data",
    file: "solvers/rdg/ldg.ts",
    change: ["addScaled(load, wall.end * this.#tau, trace);", ""],
  }, {
    id: "lift-sign",
    says: "the lower Dirichlet side is lifted with the wrong sign",
    file: "solvers/rdg/ldg.ts",
    change: ["(2 * end - 1) * value", "value"],
  }, {
    id: "swapped-fluxes",
    says: "the faces of both directions take the flux in x",
    file: "solvers/rdg/transport.ts",
    change: ["({ flux }) => flux[direction]", "({ flux }) => flux[0]"],
  }, {
    id: "late-inflow",
    says: "the convective flux takes its boundary data a little late",
    file: "solvers/rdg/transport.ts",
    change: ["data.at(t)[w]", "data.at(t - 1e-3)[w]"],
  }, {
    id: "load-coefficient",
    says: "in 2D the boundary load lacks the diffusion coefficient",
    file: "solvers/rdg/diagonal_diffusion.ts",
    change: ["addScaled(out, coefficient, work.data);", "addScaled(out, 1, work.data);"],
  }, {
    id: "stiff-dropped",
    says: "a case's stiff term is dropped",
    file: "solvers/rdg/transport.ts",
    change: ["sum(stiff, reaction, ", "sum(reaction, "],
  }, {
    id: "downwind",
    says: "the flux is downwind",
    file: "solvers/rdg/transport.ts",
    change: ["(wind > 0 ? upwind : downwind)", "(wind > 0 ? downwind : upwind)"],
  }, {
    id: "central-flux",
    says: "the flux has no dissipation",
    file: "problem/lax_friedrichs.ts",
    change: ["constant(wind),", "constant(0),"],
  }],
  "spectral": [{
    id: "in-turn",
    says: "the species are updated in turn",
    file: "solvers/spectral/mod.ts",
    change: ["options.inTurn ? inTurn", "species.length > 1 ? inTurn"],
  }, {
    id: "stale-species",
    says: "a species reacts with the old values of those after it",
    file: "solvers/spectral/mod.ts",
    change: [
      "species[k].publish(t, cut(u)[k]);\n      for (let k = 0; k < species.length; k++) species",
      "species[k].publish(t, cut(u)[k]), species",
    ],
  }, {
    id: "frozen-source",
    says: "the source is computed once",
    file: "solvers/spectral/species.ts",
    change: ["if (t !== forcedAt &&", "if (Number.isNaN(forcedAt) &&"],
  }, {
    id: "lift-corner",
    says: "the lift of the boundary data counts the corners twice",
    file: "solvers/spectral/lift.ts",
    change: ["const upper = right[j] - (inY ?", "const upper = right[j] - (false ?"],
  }, {
    id: "start-without-rate",
    says: "the first step leaves out the time derivative",
    file: "solvers/spectral/species.ts",
    change: ["addScaled(this.#work.data, h, slope);", ""],
  }, {
    id: "start-lift-late",
    says: "the first step ends on the boundary data of its start",
    file: "solvers/spectral/species.ts",
    change: ["lift.at(start + h)", "lift.at(start)"],
  }, {
    id: "flux-direction",
    says: "the nonlinear flux in y is differentiated in x",
    file: "solvers/spectral/species.ts",
    change: [".with(k, lines[k].slopeLoad)", ".with(0, lines[0].slopeLoad)"],
  }],
  "nodal-dg": [{
    id: "face-order",
    says: "the neighbour's face nodes are not reversed",
    file: "solvers/nodal_dg/field.ts",
    change: ["(other + 1) * width - 1 - m", "other * width + m"],
  }, {
    id: "metric-transposed",
    says: "the metric of the volume term is transposed",
    file: "solvers/nodal_dg/layout.ts",
    change: ["metrics[4 * cell + 2 * a + k]", "metrics[4 * cell + 2 * k + a]"],
  }, {
    id: "few-points",
    says: "the Gauss rules are two degrees too weak",
    file: "solvers/nodal_dg/scheme.ts",
    change: ["quadrature = 3 * p - 1", "quadrature = 2 * p - 3"],
  }, {
    id: "weak-penalty",
    says: "the penalty of IP is a tenth of what it needs",
    file: "solvers/nodal_dg/diffusion.ts",
    change: [
      "(degree + 1) * (degree + dimension) / dimension",
      "0.1 * (degree + 1) * (degree + dimension) / dimension",
    ],
  }, {
    id: "frozen-data",
    says: "Dirichlet data are projected once",
    file: "solvers/nodal_dg/field.ts",
    change: ['const moves = uses(value, ["t"]);', "const moves = false;"],
  }, {
    id: "no-mirror",
    says: "a conducting wall is not mirrored",
    file: "solvers/nodal_dg/sides.ts",
    change: ['isPartial && kind === "dirichlet"', "false"],
  }, {
    id: "wall-gradient",
    says: "a drift through a Dirichlet wall takes the gradient's trace",
    file: "solvers/nodal_dg/sides.ts",
    change: ["return dirichletSlope(faces, field, scheme);", "return undefined;"],
  }, {
    id: "godunov-swapped",
    says: "Godunov's minimum and maximum are swapped",
    file: "solvers/nodal_dg/scalar_fluxes.ts",
    change: ["a <= b ? Math.min : Math.max", "a <= b ? Math.max : Math.min"],
  }, {
    id: "end-speeds",
    says: "Lax-Friedrichs takes the speed at the two traces alone",
    file: "solvers/nodal_dg/scalar_fluxes.ts",
    change: ["turningPoints(g.curvature, a, b, g.resolution)", "[a, b]"],
  }, {
    id: "clipping",
    says: "the positivity limiter clips, and so makes mass",
    file: "solvers/nodal_dg/limiters.ts",
    change: ["u[i] = mean + factor * (u[i] - mean);", "u[i] = Math.max(0, u[i]);"],
  }, {
    id: "limit-once",
    says: "the limiter acts after each step, not at each stage",
    file: "time/diagonal_stepper.ts",
    change: ["ode.limit?.(state);", ";"],
  }, {
    id: "cross-diffusion",
    says: "cross-diffusion mixes two gradients, and is unstable",
    file: "solvers/nodal_dg/field.ts",
    change: ["diffusesByFlux(problem, equation)", "false"],
  }],
  "steppers": [{
    id: "stage-time",
    says: "explicit stages are all taken at the start of the step",
    file: "time/diagonal_stepper.ts",
    change: ["part.term(t + part.c[i] * h,", "part.term(t,"],
  }, {
    id: "implicit-time",
    says: "implicit stages are all taken at the end of the step",
    file: "time/diagonal_stepper.ts",
    change: ["implicit.solve(t + parts[0].c[i] * h,", "implicit.solve(t + h,"],
  }, {
    id: "coupled-time",
    says: "a fully implicit method's stages share one time",
    file: "time/coupled_stepper.ts",
    change: ["term(t + c[i] * h, stage(i)", "term(t + h / 2, stage(i)"],
  }, {
    id: "missing-rate",
    says: "Rosenbrock methods lack the time derivative",
    file: "time/linear_stage.ts",
    change: ["addScaled(slope, this.#h * inTime, this.#rate);", ""],
  }, {
    id: "stale-jacobian",
    says: "Rosenbrock methods keep their first Jacobian",
    file: "time/linear_stage.ts",
    change: [
      "this.#linearisation.update(t, u);",
      "if (!this.begun) this.#linearisation.update(t, u);\n    this.begun = true;",
    ],
  }, {
    id: "ros-erk-time",
    says: "Ros-ERK takes the stiff part's boundary data one step late",
    file: "time/ros_erk_stepper.ts",
    change: ["ode.stiff(t + stiffNodes[k] * h,", "ode.stiff(t + (stiffNodes[k] - 1) * h,"],
  }, {
    id: "multistep-time",
    says: "a multistep method solves with the data of the old time",
    file: "time/multistep_stepper.ts",
    change: ["stage.solve(t + h, next", "stage.solve(t, next"],
  }, {
    id: "multistep-mass",
    says: "a multistep method forgets the mass matrix in its explicit part",
    file: "time/multistep_stepper.ts",
    change: ["ode.mass?.solve(nonstiffSlope);", ""],
  }, {
    id: "loose-newton",
    says: "Newton's method stops at six digits",
    file: "time/newton.ts",
    change: ["Math.max(Number.EPSILON, tolerance)", "Math.max(1e-6, tolerance)"],
  }, {
    id: "undamped-estimate",
    says: "the error estimate of a stiff problem is not damped",
    file: "time/ros_erk_stepper.ts",
    change: ["stages.damp(error);", ""],
  }, {
    id: "last-step",
    says: "a run stops one step short",
    file: "time/integrate.ts",
    change: ["while (steps < count && !failure)", "while (steps < count - 1 && !failure)"],
  }, {
    id: "rosenbrock-mass",
    says: "an explicit stage of Ros-ERK forgets the mass matrix",
    file: "time/ros_erk_stepper.ts",
    change: ["ode.mass?.solve(nonstiff[k]);", ""],
  }],
};

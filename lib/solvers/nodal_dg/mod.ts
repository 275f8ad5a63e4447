import { splitMesh, unstructuredMesh } from "../../mesh/simplex/generate.ts";
import { geometryOf } from "../../mesh/simplex/geometry.ts";
import type { Mesh } from "../../mesh/simplex/mesh.ts";
import { refine } from "../../mesh/simplex/refine.ts";
import { gradientNames, type Problem } from "../../problem/problem.ts";
import { isZero, sum, uses } from "../../symbolic/expr.ts";
import type { Options, Settings, Solver } from "../solver.ts";
import { discretiseOn } from "./discretise.ts";
import type { ScalarFlux } from "./scalar_fluxes.ts";
import { CONVECTIVE_FLUXES, DIFFUSION_FLUXES, type Scheme } from "./scheme.ts";
import { diffusesByFlux, hasFixedWaves, waveSystems } from "./waves.ts";

/** The scheme that checked options choose. */
export function schemeOf(options: Options): Scheme {
  return options as unknown as Scheme;
}

/** The mesh of a run, and its size. */
function meshFor(
  { domain, mesh }: Problem,
  { cells, options }: Settings,
): { mesh: Mesh; h: number } {
  if (mesh) {
    const longest = geometryOf(mesh).areas.reduce((a, b) => Math.max(a, b));
    return { mesh: refine(mesh, cells), h: longest / cells };
  }
  const h = Math.max(...domain.map(([from, to]) => to - from)) / cells;
  if (options.mesh === "split") return { mesh: splitMesh(domain, cells), h };
  let coarse = cells;
  while (options.mesh === "unstructured" && coarse % 2 === 0 && coarse >= 6) coarse /= 2;
  return {
    mesh: refine(unstructuredMesh(domain, coarse, options.seed as number), cells / coarse),
    h,
  };
}

/** The integrator that makes the time error negligible soonest. */
function accurateIntegrator(problem: Problem, { limiter }: Options): string {
  const { domain, fields } = problem;
  const names = fields.map(({ name }) => name);
  const drifts = fields.some(({ flux }) => uses(sum(...flux), gradientNames(names, domain.length)));
  const isStiff = drifts ||
    fields.some(({ diffusion, stiff }) => !isZero(diffusion) || !isZero(stiff));
  if (limiter !== "none") return isStiff ? "ros-ssp32" : "ssprk104";
  if (!isStiff) return "rk4";
  // A drift makes the whole Jacobian costly. An IMEX method needs only a constant one, but loses order to moving Dirichlet data.
  const suitsImex = fields.every(({ diffusion, stiff, boundary }, k) =>
    !diffusesByFlux(problem, fields[k]) && !uses(sum(diffusion, stiff), ["t", ...names]) &&
    Object.values(boundary).every(({ kind, value }) => kind !== "dirichlet" || !uses(value, ["t"]))
  );
  return drifts && suitsImex ? "ark4" : "radau5";
}

/** Doan (2012), chapter 2. */
export const nodalDg: Solver = {
  name: "nodal-dg",
  description: "Nodal DG on intervals and triangles (Doan)",
  capabilities: {
    dimensions: [1, 2],
    systems: true,
    boundaries: ["dirichlet", "neumann", "periodic", "inflow", "flux"],
    diffusion: "nonlinear",
    flux: "gradient",
    degrees: [1, 10],
    galerkin: true,
    conservative: true,
    meshFiles: true,
  },
  options: {
    diffusionFlux: {
      type: "choice",
      choices: DIFFUSION_FLUXES,
      default: "ldg",
      alsoTry: ["central", "ip", "cdg"],
      description: "The flux of the diffusion; ldg unless set",
    },
    penalty: {
      type: "number",
      min: 0,
      default: 1,
      description: "A factor on the penalty of the jumps",
    },
    convectiveFlux: {
      type: "choice",
      choices: CONVECTIVE_FLUXES,
      default: "auto",
      alsoTry: ["global-lf", "godunov", "engquist-osher", "roe"],
      description: "auto is upwind where the flux is linear, and otherwise local Lax-Friedrichs",
    },
    volume: {
      type: "choice",
      choices: ["integrated", "collocated"],
      default: "integrated",
      alsoTry: ["collocated"],
      description: "collocated interpolates fluxes, reactions and sources at the nodes",
    },
    quadrature: {
      type: "number",
      min: 0,
      max: 60,
      description:
        "The degree that the Gauss rule of the fluxes and reactions integrates, one more on faces; 3p - 1 unless set",
    },
    start: {
      type: "choice",
      choices: ["projected", "interpolated"],
      default: "projected",
      description: "How the initial data become unknowns",
    },
    limiter: {
      type: "choice",
      choices: ["none", "positivity", "slope", "both"],
      default: "none",
      description:
        "positivity acts on the fields that start non-negative, and slope on those with a flux",
    },
    tvb: {
      type: "number",
      min: 0,
      default: 0,
      description: "The slope limiter spares a cell that varies by less than this times h^2",
    },
    mesh: {
      type: "choice",
      choices: ["split", "unstructured", "random"],
      default: "split",
      alsoTry: ["unstructured", "random"],
      description:
        "Split squares; a coarse random mesh, refined by halves; or a new random mesh for each number of cells",
    },
    seed: {
      type: "number",
      min: 0,
      default: 1,
      alsoTry: [2, 3, 4, 5, 6, 7, 8],
      description: "The seed of a random mesh",
    },
    linearSolver: {
      type: "choice",
      choices: ["auto", "direct", "krylov"],
      default: "auto",
      description:
        "For a Jacobian that changes: new factors, GMRES on the old ones, or the cheaper",
    },
  },
  defaults: { degree: 2, cells: 4 },
  integrator: () => "ros-ssp32",
  accurateIntegrator,
  order: (degree, { limiter, tvb }) =>
    (limiter === "slope" || limiter === "both") && tvb === 0 ? undefined : degree + 1,

  refuses(problem, { options }) {
    const { convectiveFlux } = schemeOf(options);
    if (problem.mesh && options.mesh !== "split") {
      return `takes its mesh from the file, so mesh=${options.mesh} has no meaning here`;
    }
    if (convectiveFlux === "auto" || convectiveFlux.endsWith("-lf")) return undefined;
    const nonlinear = waveSystems(problem).find((system) =>
      !hasFixedWaves(problem, system) && (system.length > 1 || convectiveFlux === "upwind")
    );
    if (!nonlinear) return undefined;
    const names = nonlinear.map(({ name }) => name).join(", ");
    return nonlinear.length > 1
      ? `has the ${convectiveFlux} flux for linear systems with fixed coefficients only; for ${names} use local-lf`
      : `has the upwind flux for linear fluxes only; for ${names} use godunov`;
  },

  discretise(problem, settings) {
    const { mesh, h } = meshFor(problem, settings);
    return discretiseOn(problem, mesh, h, settings.degree, schemeOf(settings.options));
  },
};

/**
 * `nodal-dg` with a convective flux of your own, for fields whose fluxes do not depend on each other.
 *
 * @example The central flux
 * ```ts
 * import { nodalDgWithFlux } from "@adrbench/adrbench";
 *
 * const central = nodalDgWithFlux("central", (g, a, b) => (g.value(a) + g.value(b)) / 2);
 * console.log(central.name);
 * ```
 */
export function nodalDgWithFlux(name: string, scalarFlux: ScalarFlux): Solver {
  const { convectiveFlux: _replaced, ...options } = nodalDg.options!;
  const usual = (settings: Settings): Settings => ({
    ...settings,
    options: { ...settings.options, convectiveFlux: "auto" },
  });
  return {
    ...nodalDg,
    name,
    description: "Nodal DG with another convective flux",
    options,
    refuses: (problem, settings) =>
      waveSystems(problem).some(({ length }) => length > 1)
        ? "has a flux for single fields only, and here the fluxes are coupled"
        : nodalDg.refuses!(problem, usual(settings)),
    discretise(problem, settings) {
      const { mesh, h } = meshFor(problem, settings);
      return discretiseOn(problem, mesh, h, settings.degree, {
        ...schemeOf(usual(settings).options),
        scalarFlux,
      });
    },
  };
}

/**
 * A benchmark and verification suite for advection-diffusion-reaction solvers.
 *
 * @example Does a solver reach its order?
 * ```ts
 * import { findSolver, loadCase, study } from "@adrbench/adrbench";
 *
 * const result = study({ case: loadCase("burgers-fisher"), solver: findSolver("dlwg") });
 * console.log(result.verdict, result.observedOrder);
 * ```
 *
 * @module
 */
export { loadCase } from "./cases/mod.ts";
export { checkMethod, type MethodCheck } from "./lib/analysis/check.ts";
export { InputError } from "./lib/input/error.ts";
export type { NodeMesh, Points, Quadrature } from "./lib/mesh/points.ts";
export type { Mesh } from "./lib/mesh/simplex/mesh.ts";
export { defineCase } from "./lib/problem/case_file.ts";
export type { CaseDefinition } from "./lib/problem/case_schema.ts";
export type { BoundaryCondition, Case, Field, Problem } from "./lib/problem/problem.ts";
export { defineSolver, type SolverDefinition } from "./lib/solvers/define.ts";
export { type ProgramOptions, programSolver } from "./lib/solvers/external/mod.ts";
export { nodalDgWithFlux } from "./lib/solvers/nodal_dg/mod.ts";
export type { NormalFlux, ScalarFlux } from "./lib/solvers/nodal_dg/scalar_fluxes.ts";
export { type PointScheme, pointValues } from "./lib/solvers/point_values.ts";
export { findSolver } from "./lib/solvers/registry.ts";
export type {
  AnySolver,
  Capabilities,
  Discretisation,
  Samples,
  Settings,
  Solver,
  WholeSolver,
} from "./lib/solvers/solver.ts";
export { assertPass } from "./lib/study/assert.ts";
export type { Level } from "./lib/study/level.ts";
export { judgeOrder } from "./lib/study/order_verdict.ts";
export type { Series, SeriesVerdict } from "./lib/study/series.ts";
export { type Solution, solve, type SolveOptions } from "./lib/study/solve.ts";
export { type Study, study, type StudyOptions } from "./lib/study/study.ts";
export type { Snapshot } from "./lib/study/engine.ts";
export type { Verdict } from "./lib/study/verdict.ts";
export { compileFunction } from "./lib/symbolic/compile.ts";
export type { Expr } from "./lib/symbolic/expr.ts";
export { loadMethod } from "./lib/time/catalogue.ts";
export type { Method } from "./lib/time/method.ts";
export type { Jacobian, SplitOde } from "./lib/time/split_ode.ts";
export { type Audit, audit, type AuditOptions } from "./verify/audit/mod.ts";

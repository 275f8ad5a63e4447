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
export { checkMethod, type FailedCondition, type MethodCheck } from "./lib/analysis/check.ts";
export { InputError } from "./lib/input/error.ts";
export type { NodeMesh, Points, Quadrature } from "./lib/mesh/points.ts";
export type { BoundaryPart, Mesh, Side } from "./lib/mesh/simplex/mesh.ts";
export { defineCase } from "./lib/problem/case_file.ts";
export type {
  BoundaryDefinition,
  CaseDefinition,
  ConditionDefinition,
  FieldDefinition,
  Quantity,
} from "./lib/problem/case_schema.ts";
export type {
  BoundaryCondition,
  BoundaryKind,
  Case,
  Field,
  Problem,
} from "./lib/problem/problem.ts";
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
  Options,
  OptionSpec,
  OptionValue,
  Samples,
  Settings,
  Solver,
  SolverTraits,
  Steps,
  WholeSolver,
} from "./lib/solvers/solver.ts";
export { assertPass } from "./lib/study/assert.ts";
export {
  compare,
  type CompareOptions,
  type Comparison,
  type Contender,
  type Entry,
} from "./lib/study/compare/mod.ts";
export type { Level } from "./lib/study/level.ts";
export { judgeOrder } from "./lib/study/order_verdict.ts";
export type { Pattern, Series, SeriesVerdict } from "./lib/study/series.ts";
export { type Solution, solve, type SolveOptions } from "./lib/study/solve.ts";
export { type Study, study, type StudyOptions } from "./lib/study/study.ts";
export type { Snapshot } from "./lib/study/engine.ts";
export type { Judgement, Verdict } from "./lib/study/verdict.ts";
export { compileFunction } from "./lib/symbolic/compile.ts";
export type { Expr } from "./lib/symbolic/expr.ts";
export { loadMethod } from "./lib/time/catalogue.ts";
export type { Method, Square } from "./lib/time/method.ts";
export type { ComplexSolve, Jacobian, Mass, Solve, SplitOde, Term } from "./lib/time/split_ode.ts";
export {
  type Audit,
  audit,
  type AuditCheck,
  type AuditOptions,
  type AuditPart,
} from "./verify/audit/mod.ts";
export type { Config, SolverEntry, StudyEntry } from "./verify/own/config.ts";
export type { Candidate } from "./verify/audit/studies.ts";
export type { Norms } from "./lib/study/norms.ts";
export type { ParameterValues } from "./lib/symbolic/parameters.ts";
export type { Refined, Refinement } from "./lib/study/plan.ts";
export type { Stability } from "./lib/analysis/stability/stability.ts";
export type { Structure } from "./lib/analysis/structure.ts";
export type { Subject } from "./lib/study/setup.ts";
export type { Suspect } from "./lib/analysis/order/locate.ts";
export type { ClosedForm } from "./lib/analysis/stability/closed_form.ts";
export type { Rational } from "./lib/analysis/stability/function.ts";
export type { Region } from "./lib/analysis/stability/region.ts";
export type { ShuOsherForm } from "./lib/time/shu_osher.ts";
export type { WeightKey } from "./lib/analysis/order/conditions.ts";

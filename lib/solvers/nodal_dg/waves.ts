/** Which fields travel together, and how fast. */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { DisjointSets } from "../../math/disjoint_sets.ts";
import { range } from "../../math/vector.ts";
import { type Field, fieldNames, gradientNames, type Problem } from "../../problem/problem.ts";
import { differentiate } from "../../symbolic/differentiate.ts";
import { apply, constant, type Expr, isZero, product, sum, uses } from "../../symbolic/expr.ts";

/** The fields and their gradients. */
export function stateNames(problem: Problem): string[] {
  const names = fieldNames(problem);
  return [...names, ...gradientNames(names, problem.domain.length)];
}

/** The sets of fields whose fluxes depend on one another. A field with no flux is only a coefficient to the others. */
export function waveSystems({ fields }: Problem): Field[][] {
  const moving = fields.filter(({ flux }) => !flux.every(isZero));
  const sets = new DisjointSets(moving.length);
  moving.forEach(({ flux }, i) =>
    moving.forEach(({ name }, j) => uses(sum(...flux), [name]) && sets.join(i, j))
  );
  return [...Map.groupBy(moving, (_, i) => sets.find(i)).values()];
}

/** Whether a field's gradient comes back to its own flux, directly or through those of others. That is a diffusion, or a cross-diffusion. */
export function diffusesByFlux({ domain, fields }: Problem, field: Field): boolean {
  const reached = new Set([field]);
  for (const { flux } of reached) {
    const used = fields.filter(({ name }) =>
      uses(sum(...flux), gradientNames([name], domain.length))
    );
    if (used.includes(field)) return true;
    for (const other of used) reached.add(other);
  }
  return false;
}

/** Each field's flux along a normal. */
export function normalFluxes(system: readonly Field[], normal: readonly Expr[]): Expr[] {
  return system.map(({ flux }) => sum(...flux.map((entry, k) => product(normal[k], entry))));
}

/** The derivatives of those fluxes in the system's fields. */
export function waveMatrix(system: readonly Field[], normal: readonly Expr[]): Expr[][] {
  return normalFluxes(system, normal).map((flux) =>
    system.map(({ name }) => differentiate(flux, name))
  );
}

/** Whether a system's waves are fixed, so that they can be found once. */
export function hasFixedWaves(problem: Problem, system: readonly Field[]): boolean {
  const slopes = system.flatMap(({ flux }) =>
    flux.flatMap((entry) => system.map(({ name }) => differentiate(entry, name)))
  );
  // For one field the speed is its slope, and it may change with time or with other fields.
  const changing = system.length > 1 ? ["t", ...stateNames(problem)] : [system[0].name];
  return !slopes.some((slope) => uses(slope, changing));
}

/** A bound on the speed of every wave. The root of the norm of `A^2` is exact for a wave equation in any units. */
export function speedBound(A: readonly (readonly Expr[])[]): Expr {
  if (A.length === 1) return apply("abs", A[0][0]);
  const norm = A.map((row) =>
    sum(...range(A.length).map((j) => apply("abs", sum(...row.map((a, k) => product(a, A[k][j]))))))
  ).reduce((a, b) => apply("max", a, b));
  // The root has no derivative at zero.
  return apply("sqrt", sum(norm, constant(1e-200)));
}

/**
 * `|A|`, as the polynomial in `A` that takes each eigenvalue to its magnitude; repeated ones then
 * need no eigenvectors. Where they are complex there are no waves, and it is their largest size.
 */
export function absoluteMatrix(entries: number[][]): Matrix {
  const [A, identity] = [new Matrix(entries), Matrix.eye(entries.length)];
  if (!entries.flat().every(Number.isFinite)) return identity.mul(NaN);
  const { realEigenvalues: real, imaginaryEigenvalues: imaginary } = new EigenvalueDecomposition(A);
  const radius = Math.max(...real.map((re, k) => Math.hypot(re, imaginary[k])));
  const close = 1e-6 * radius;
  if (imaginary.some((im) => Math.abs(im) > close)) return identity.mul(radius);
  const speeds = real.toSorted((a, b) => a - b).filter((a, k, all) => !(a - all[k - 1] <= close));
  const differences = speeds.map(Math.abs);
  for (let order = 1; order < speeds.length; order++) {
    for (let k = speeds.length - 1; k >= order; k--) {
      differences[k] = (differences[k] - differences[k - 1]) / (speeds[k] - speeds[k - order]);
    }
  }
  return speeds.reduceRight(
    (rest, speed, k) =>
      rest.mmul(Matrix.sub(A, Matrix.mul(identity, speed))).add(
        Matrix.mul(identity, differences[k]),
      ),
    Matrix.mul(identity, 0),
  );
}

import { counted } from "../format.ts";
import { quote } from "../input/error.ts";
import { isMapping } from "../input/schema.ts";
import type { Quadrature } from "../mesh/points.ts";
import { axes, fieldNames, type Problem } from "../problem/problem.ts";

/** A run that went wrong by the solver's own fault. It fails its level. */
export class SolverFault extends Error {}

/** Checks what a solver says of its solution, and gives the points their weights. */
export function readSamples(
  given: unknown,
  problem: Problem,
): { quadrature: Quadrature; fields: Float64Array[] } {
  const fail = (cause: string): never => {
    throw new SolverFault(`the solver's answer ${cause}`);
  };
  if (!isMapping(given)) return fail('is not an object with "x" and "fields"');
  const list = (name: string, value: unknown, length?: number): Float64Array => {
    if (value === undefined) fail(`lacks ${name}`);
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    const entries = isList ? Array.from(value as ArrayLike<unknown>) : [value];
    // JSON has no NaN, and several libraries write null in its place.
    const bad = entries.findIndex((entry) => typeof entry !== "number" && entry !== null);
    if (bad >= 0) {
      fail(
        `has ${
          quote(JSON.stringify(entries[bad]) ?? "")
        } in ${name}, which must be a flat list of numbers`,
      );
    }
    if (entries.length === 0) fail(`has no values in ${name}`);
    if (length !== undefined && entries.length !== length) {
      fail(`has ${counted(entries.length, "value")} in ${name}, for ${counted(length, "point")}`);
    }
    return Float64Array.from(entries, (entry) => entry as number ?? NaN);
  };
  const { domain } = problem;
  const x = domain.length > 0 ? list('"x"', given.x) : Float64Array.of(0);
  const y = domain.length > 1 ? list('"y"', given.y, x.length) : undefined;
  axes(domain.length).forEach((axis, k) => {
    if (![x, y][k]!.every(Number.isFinite)) fail(`has a position in "${axis}" that is not finite`);
  });
  const measure = domain.reduce((product, [from, to]) => product * (to - from), 1);
  const weights = given.weights === undefined || given.weights === null
    ? x.map(() => measure / x.length)
    : list('"weights"', given.weights, x.length);
  if (!weights.every((weight) => weight >= 0 && weight < Infinity) || !weights.some(Boolean)) {
    fail("has weights that are negative, not finite or all zero");
  }
  const values = isMapping(given.fields)
    ? given.fields
    : fail('lacks "fields", with the values by name');
  const fields = fieldNames(problem).map((name) =>
    list(
      `the field ${quote(name)}`,
      Object.hasOwn(values, name) ? values[name] : undefined,
      x.length,
    )
  );
  return { quadrature: { x, y, weights }, fields };
}

import type { Document } from "../input/document.ts";
import { InputError, unknownName, within } from "../input/error.ts";
import { constant, type Expr } from "./expr.ts";
import { parseNumber, requireFreeName, type Scope } from "./parse.ts";

/** Values that replace those in a file's `parameters`: numbers or expressions. */
export type ParameterValues = Readonly<Record<string, number | string>>;

/** Evaluates a file's parameters in order, so that each may use those above it. */
export function readParameters(
  document: Document,
  given: Readonly<Record<string, string>>,
  overrides: ParameterValues,
  taken: readonly string[] = [],
): { scope: Scope; values: Record<string, number> } {
  const names = Object.keys(given);
  for (const name of Object.keys(overrides)) {
    if (!names.includes(name)) throw new InputError(unknownName("parameter", name, names));
  }
  const scope = new Map<string, Expr>();
  const values: Record<string, number> = {};
  for (const name of names) {
    const path = ["parameters", name];
    document.at(path, () => requireFreeName(name, taken));
    values[name] = Object.hasOwn(overrides, name)
      ? within(`parameter ${name}`, () => parseNumber(String(overrides[name]), scope))
      : document.at(path, () => parseNumber(given[name], scope));
    scope.set(name, constant(values[name]));
  }
  return { scope, values };
}

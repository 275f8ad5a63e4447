import { Catalogue } from "../lib/input/catalogue.ts";
import { readCase } from "../lib/problem/case_file.ts";
import type { Case } from "../lib/problem/problem.ts";
import type { ParameterValues } from "../lib/symbolic/parameters.ts";

const catalogue = new Catalogue("case", new URL("./", import.meta.url));

/** The names of the built-in cases. */
export function caseNames(): string[] {
  return catalogue.names();
}

/**
 * Loads a built-in case by name, or a case file by its path from `directory`.
 *
 * @example A gentler front
 * ```ts
 * import { loadCase } from "@adrbench/adrbench";
 *
 * const front = loadCase("burgers-fisher", { a: 2, b: 1 });
 * console.log(front.parameters.a); // 2
 * ```
 */
export function loadCase(
  nameOrPath: string,
  parameters: ParameterValues = {},
  directory: string = ".",
): Case {
  const { name, document } = catalogue.open(nameOrPath, directory);
  return readCase(document, name, parameters);
}

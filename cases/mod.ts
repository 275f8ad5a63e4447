import { resolve } from "node:path";
import { Catalogue } from "../lib/input/catalogue.ts";
import { readMesh } from "../lib/mesh/simplex/mesh_file.ts";
import { readCase } from "../lib/problem/case_file.ts";
import type { Case } from "../lib/problem/problem.ts";
import type { ParameterValues } from "../lib/symbolic/parameters.ts";

const catalogue = new Catalogue("case", new URL("./", import.meta.url));

/** The names of the built-in cases. */
export function caseNames(): string[] {
  return catalogue.names();
}

/**
 * Loads a built-in case by name, or a case file by its path from `directory`. The Gmsh file `mesh`,
 * if given, takes the place of a 2D case's domain.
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
  mesh?: string,
): Case {
  const { document, ...origin } = catalogue.open(nameOrPath, directory);
  const other = mesh === undefined ? undefined : readMesh(resolve(directory, mesh), mesh);
  return readCase(document, { ...origin, mesh: other }, parameters);
}

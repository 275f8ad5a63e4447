import { brief } from "../format.ts";
import type { Document, Path } from "../input/document.ts";
import { total } from "../math/vector.ts";
import { type ParameterValues, readParameters } from "../symbolic/parameters.ts";
import { parseNumber } from "../symbolic/parse.ts";
import type { Method, Pair, Scheme, Square, Tableau } from "./method.ts";
import { type GivenMethod, type GivenTableau, methodSchema } from "./method_schema.ts";

/** Reads a method file and checks the shape of its tables. */
export function readMethod(
  document: Document,
  defaultName: string,
  overrides: ParameterValues,
): Method {
  const file = document.read(methodSchema);
  const { scope, values } = readParameters(document, file.parameters ?? {}, overrides);
  return {
    name: file.name || defaultName,
    description: file.description ?? "",
    parameters: values,
    order: file.order,
    embeddedOrder: file.embeddedOrder,
    scheme: readScheme(document, file, (entry) => parseNumber(entry, scope)),
  };
}

function readScheme(
  document: Document,
  file: GivenMethod,
  evaluate: (entry: string) => number,
): Scheme {
  const row = (path: Path, entries: readonly string[], size: number): number[] => {
    if (entries.length > size) {
      document.fail(path, `has ${entries.length} entries, but the method has ${size} stages`);
    }
    return Array.from(
      { length: size },
      (_, j) => j < entries.length ? document.at([...path, j], () => evaluate(entries[j])) : 0,
    );
  };
  const requireZeros = (path: Path, A: Square, offset: 0 | 1, why: string): void =>
    A.forEach((entries, i) => {
      const j = entries.findIndex((entry, j) => j >= i + offset && entry !== 0);
      if (j >= 0) document.fail([...path, i, j], `must be 0, because ${why}`);
    });
  const tableau = (path: Path, given: GivenTableau, size: number): Tableau => {
    if (size === 0) document.fail([...path, "A"], "has no rows");
    if (given.A.length !== size) {
      document.fail(
        [...path, "A"],
        `has ${given.A.length} rows, but the method has ${size} stages; an empty first row is written []`,
      );
    }
    const A = given.A.map((entries, i) => row([...path, "A", i], entries, size));
    if (given.c) {
      row([...path, "c"], given.c, size).forEach((node, i) => {
        if (Math.abs(node - total(A[i])) <= 1e-6 * (1 + total(A[i].map(Math.abs)))) return;
        document.fail(
          [...path, "c", i],
          `is ${brief(node, 9)}, but row ${i + 1} of A sums to ${brief(total(A[i]), 9)}`,
        );
      });
    }
    const embedded = given.embedded && row([...path, "embedded"], given.embedded, size);
    return { A, b: row([...path, "b"], given.b, size), embedded };
  };
  const stages = (given: GivenTableau): number => Math.max(given.A.length, given.b.length);
  const pair = (path: Path, given: Pair<GivenTableau>): Pair<Tableau> => {
    const size = Math.max(stages(given.implicit), stages(given.explicit));
    const implicit = tableau([...path, "implicit"], given.implicit, size);
    const explicit = tableau([...path, "explicit"], given.explicit, size);
    requireZeros(
      [...path, "explicit", "A"],
      explicit.A,
      0,
      "an explicit stage uses earlier ones only",
    );
    requireZeros(
      [...path, "implicit", "A"],
      implicit.A,
      1,
      "an additive stage cannot use later ones",
    );
    if (!implicit.embedded !== !explicit.embedded) {
      document.fail(
        [...path, implicit.embedded ? "explicit" : "implicit"],
        "needs embedded weights, as the other part has them",
      );
    }
    return { implicit, explicit };
  };

  switch (file.family) {
    case "runge-kutta":
      return { family: file.family, ...tableau([], file, stages(file)) };
    case "additive":
      return { family: file.family, ...pair([], file) };
    case "multistep": {
      const size = Math.max(2, file.alpha.length, file.implicit.length, file.explicit.length);
      const [alpha, implicit, explicit] = (["alpha", "implicit", "explicit"] as const)
        .map((key) => row([key], file[key], size));
      if (alpha[0] === 0) {
        document.fail(["alpha", 0], "must not be 0, because it multiplies the new state");
      }
      if (explicit[0] !== 0) {
        document.fail(["explicit", 0], "must be 0, because the new state is not known yet");
      }
      return { family: file.family, alpha, implicit, explicit, start: pair(["start"], file.start) };
    }
  }
}

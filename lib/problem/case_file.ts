import { resolve } from "node:path";
import { Document, type Path } from "../input/document.ts";
import { InputError } from "../input/error.ts";
import { boundingBox, type Mesh } from "../mesh/simplex/mesh.ts";
import { readMesh } from "../mesh/simplex/mesh_file.ts";
import { type Expr, fix, isZero, product, substitute, sum, uses, ZERO } from "../symbolic/expr.ts";
import { type ParameterValues, readParameters } from "../symbolic/parameters.ts";
import {
  parseExpr,
  parseNumber,
  requireFreeName,
  type Scope,
  withVariables,
} from "../symbolic/parse.ts";
import { readBoundary } from "./boundary.ts";
import { type CaseDefinition, caseSchema, type GivenField } from "./case_schema.ts";
import { requireForwardDiffusion, requireSolution } from "./consistency.ts";
import { requireContinuous } from "./jumps.ts";
import { Probe } from "./probe.ts";
import { axes, type Case, type Field, gradientNames } from "./problem.ts";
import { balanceTerms, type Equation, solutionValues } from "./residual.ts";

/**
 * Makes a case from an object with the keys of a case file.
 *
 * @example A manufactured solution of the heat equation
 * ```ts
 * import { defineCase } from "@adrbench/adrbench";
 *
 * const heat = defineCase({
 *   name: "heat",
 *   domain: { x: [0, 1] },
 *   time: [0, 1],
 *   boundary: "dirichlet",
 *   fields: { u: { diffusion: 1, manufactured: "cos(t)*exp(x)" } },
 * });
 * console.log(heat.problem.fields[0].name); // u
 * ```
 */
export function defineCase(definition: CaseDefinition, parameters: ParameterValues = {}): Case {
  const document = new Document(definition.name ?? "case", definition);
  return readCase(document, { name: "case", folder: "." }, parameters);
}

/** Where a case comes from, and what its reader changes. */
export interface Origin {
  /** The name, if the case gives none. */
  readonly name: string;
  /** Where the path of its mesh starts from. */
  readonly folder: string;
  /** Takes the place of the case's own domain. */
  readonly mesh?: Mesh;
}

/** Reads a case, derives its sources and data, and checks them. */
export function readCase(
  document: Document,
  origin: Origin,
  overrides: ParameterValues,
): Case {
  const file = document.read(caseSchema);
  const names = Object.keys(file.fields);
  const meshPath = file.domain?.mesh;
  const coordinates = axes(file.domain ? (file.domain.y || meshPath ? 2 : 1) : 0);
  if (origin.mesh && coordinates.length !== 2) {
    document.fail(["domain"], "only a 2D case can be solved on a mesh file");
  }
  const mesh = origin.mesh ??
    (meshPath
      ? document.at(["domain", "mesh"], () => readMesh(resolve(origin.folder, meshPath), meshPath))
      : undefined);
  const gradients = gradientNames(names, coordinates.length);
  const reserved = [...coordinates, "t", ...gradients];
  for (const name of names) document.at(["fields", name], () => requireFreeName(name, reserved));
  const parameters = readParameters(document, file.parameters ?? {}, overrides, [
    ...reserved,
    ...names,
  ]);

  const interval = (path: Path, pair: string[]): [number, number] => {
    const [from, to] = pair.map((bound, i) =>
      document.at([...path, i], () => parseNumber(bound, parameters.scope))
    );
    if (!(from < to)) document.fail(path, `the bounds must increase, but are ${from} and ${to}`);
    return [from, to];
  };
  const domain = mesh
    ? boundingBox(mesh)
    : coordinates.map((axis) => interval(["domain", axis], file.domain![axis as "x"]!));
  const time = interval(["time"], file.time);
  const region = { domain, ...mesh && { mesh }, time };
  const data = withVariables([...coordinates, "t"], parameters.scope);
  const state = withVariables(names, data);
  const scopes = { data, state, flux: withVariables(gradients, state) };

  const parsed = names.map((name) =>
    parseField(document, name, file.fields[name], scopes, domain.length)
  );
  const known = parsed.filter(({ kind }) => kind !== "initial");
  const values = new Map(
    known.flatMap(({ name, kind, given }) =>
      document.at(
        ["fields", name, kind],
        () => [...solutionValues(new Map([[name, given]]), domain.length)],
      )
    ),
  );
  const unknown = [...names, ...gradients].filter((name) => !values.has(name));
  const probe = new Probe(region);
  const atStart = new Probe({ ...region, time: [time[0], time[0]] });

  const fields = parsed.map(({ kind, given, source, ...equation }): Field => {
    const path = ["fields", equation.name];
    const solution = kind === "initial" ? undefined : given;
    const initial = fix(given, "t", time[0]);
    const diffusion = substitute(equation.diffusion, values);
    document.at([...path, kind], () => {
      atStart.finiteValues(initial, "the initial value");
      if (!solution) return;
      probe.finiteValues(solution, "the solution");
      const needed = sum(...balanceTerms(equation, values));
      if (uses(sum(needed, diffusion, ...equation.flux), unknown)) {
        throw new InputError("this equation involves a field that has no known solution");
      }
      coordinates.forEach((axis, direction) => {
        if (isZero(diffusion)) return;
        const diffusive = product(diffusion, values.get(`${equation.name}_${axis}`)!);
        requireContinuous(solution, "the solution", region, direction);
        requireContinuous(diffusive, "the diffusive flux", region, direction);
      });
      if (kind === "exact") return requireSolution(equation, source, values, probe);
      probe.finiteValues(source = needed, "the derived source");
    });
    document.at([...path, "source"], () => probe.finiteValues(source, "the source"));
    if (!uses(diffusion, unknown)) {
      document.at([...path, "diffusion"], () => requireForwardDiffusion(diffusion, probe));
    }
    const boundary = readBoundary({
      document,
      scope: data,
      probe,
      ...region,
      name: equation.name,
      initial,
      solution: solution &&
        { value: solution, diffusion, flux: equation.flux.map((part) => substitute(part, values)) },
      given: [
        { path: [...path, "boundary"], conditions: file.fields[equation.name].boundary },
        { path: ["boundary"], conditions: file.boundary },
      ],
    });
    return { ...equation, source, initial, boundary };
  });
  return {
    problem: { name: file.name || origin.name, ...region, fields },
    description: file.description ?? "",
    parameters: parameters.values,
    written: file.fields,
    solution: unknown.length === 0 ? known.map(({ given }) => given) : undefined,
  };
}

const KINDS = ["exact", "manufactured", "initial"] as const;

interface ParsedField extends Equation {
  readonly kind: typeof KINDS[number];
  /** The solution or the initial value, as `kind` says. */
  readonly given: Expr;
  readonly source: Expr;
}

function parseField(
  document: Document,
  name: string,
  field: GivenField,
  scopes: Record<"data" | "state" | "flux", Scope>,
  dimension: number,
): ParsedField {
  const path = ["fields", name];
  const parse = (keys: Path, text: string | undefined, scope: Scope): Expr =>
    text === undefined ? ZERO : document.at([...path, ...keys], () => parseExpr(text, scope));
  const kinds = KINDS.filter((key) => field[key] !== undefined);
  if (kinds.length !== 1) {
    const found = kinds.length > 0 ? `, not ${kinds.join(" and ")}` : "";
    document.fail(path, `give one of exact, manufactured and initial${found}`);
  }
  const [kind] = kinds;
  if (kind === "manufactured" && field.source !== undefined) {
    document.fail(
      [...path, "source"],
      'the source of a "manufactured" solution is derived; remove it, or write "exact"',
    );
  }
  const flux = field.flux?.map((entry, i) => parse(["flux", i], entry, scopes.flux)) ?? [];
  const diffusion = parse(["diffusion"], field.diffusion, scopes.state);
  if (flux.length !== dimension && !flux.every(isZero)) {
    const cause = `give one entry per direction: ${dimension}, not ${flux.length}`;
    document.fail([...path, "flux"], dimension > 0 ? cause : "needs a domain, and none is given");
  }
  if (dimension === 0 && !isZero(diffusion)) {
    document.fail([...path, "diffusion"], "needs a domain, and none is given");
  }
  return {
    name,
    kind,
    given: parse([kind], field[kind], scopes.data),
    flux: axes(dimension).map((_, direction) => flux[direction] ?? ZERO),
    diffusion,
    stiff: parse(["stiff"], field.stiff, scopes.state),
    reaction: parse(["reaction"], field.reaction, scopes.state),
    source: parse(["source"], field.source, scopes.data),
  };
}

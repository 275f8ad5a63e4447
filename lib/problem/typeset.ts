/** A case in LaTeX, with its parameters and pi by name. */
import { apply, type Expr, isZero, sum, symbol, ZERO } from "../symbolic/expr.ts";
import { latexName, latexText } from "../symbolic/languages/latex.ts";
import { parseExpr, withVariables } from "../symbolic/parse.ts";
import { axes, type Case, fieldNames, gradientNames } from "./problem.ts";
import { balanceTerms, type Equation, solutionValues } from "./residual.ts";

/** A field as its author wrote it. */
interface Written extends Equation {
  readonly given: Expr;
  readonly source: Expr;
  readonly kind: "exact" | "manufactured" | "initial";
}

function writtenFields({ problem, parameters, written }: Case): Written[] {
  const names = fieldNames(problem), dimension = problem.domain.length;
  const scope = withVariables([
    ...axes(dimension),
    "t",
    "pi",
    "e",
    ...names,
    ...gradientNames(names, dimension),
    ...Object.keys(parameters),
  ]);
  const parse = (text?: string): Expr => text === undefined ? ZERO : parseExpr(text, scope);
  return names.map((name) => {
    const field = written[name],
      kind = field.exact ? "exact" : field.manufactured ? "manufactured" : "initial";
    return {
      name,
      kind,
      given: parse(field[kind]),
      flux: axes(dimension).map((_, k) => parse(field.flux?.[k])),
      diffusion: parse(field.diffusion),
      stiff: parse(field.stiff),
      reaction: parse(field.reaction),
      source: parse(field.source),
    };
  });
}

/** Each field's equation, and its solution or initial value, as the two sides of an equals sign. */
export function typesetEquations(given: Case): [string, string][] {
  const { domain, time } = given.problem, coordinates = axes(domain.length);
  const fields = writtenFields(given);
  const factor = (expr: Expr): string =>
    latexText(apply("multiply", expr, symbol("q"))).slice(0, -1);
  const equations = fields.map(
    ({ name, kind, flux, diffusion, stiff, reaction, source }): [string, string] => {
      const u = latexName(name),
        [grad, div] = domain.length > 1
          ? ["\\nabla", "\\nabla \\cdot"]
          : ["\\partial_x", "\\partial_x"];
      const transport = flux.flatMap((entry, k) =>
        isZero(entry) ? [] : `\\partial_${coordinates[k]} \\left(${latexText(entry)}\\right)`
      );
      const varies =
        given.problem.fields.find((field) => field.name === name)!.diffusion.op !== "number";
      const spread = varies
        ? `${div} \\left(${factor(diffusion)}${grad} ${u}\\right)`
        : `${factor(diffusion)}${domain.length > 1 ? "\\Delta" : "\\partial_{xx}"} ${u}`;
      const rest = sum(stiff, reaction, source);
      const right = [
        !isZero(diffusion) && spread,
        !isZero(rest) && latexText(rest),
        kind === "manufactured" && `s_{${u}}`,
      ];
      return [
        [`\\partial_t ${u}`, ...transport].join(" + "),
        right.filter(Boolean).join(" + ").replaceAll("+ -", "- ") || "0",
      ];
    },
  );
  const data = fields.map(({ name, kind, given }): [string, string] => [
    `${latexName(name)}(${
      [...coordinates, kind === "initial" ? latexText({ op: "number", value: time[0] }) : "t"].join(
        ", ",
      )
    })`,
    latexText(given),
  ]);
  return [...equations, ...data];
}

/** The gradients of the known solutions, and the sources that they need. */
export function typesetDerived(given: Case): [string, string][] {
  const coordinates = axes(given.problem.domain.length);
  const known = writtenFields(given).filter(({ kind }) => kind !== "initial");
  const values = solutionValues(
    new Map(known.map(({ name, given }) => [name, given])),
    coordinates.length,
  );
  return known.flatMap((field): [string, string][] => [
    ...coordinates.map((
      axis,
    ): [string, string] => [
      `\\partial_${axis} ${latexName(field.name)}`,
      latexText(values.get(`${field.name}_${axis}`)!),
    ]),
    ...field.kind === "manufactured"
      ? [
        [`s_{${latexName(field.name)}}`, latexText(sum(...balanceTerms(field, values)))] as [
          string,
          string,
        ],
      ]
      : [],
  ]);
}

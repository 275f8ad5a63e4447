/** A case as the results file holds it, for its page in the report. */
import { brief } from "../format.ts";
import { equallySpaced } from "../mesh/points.ts";
import { axes, type Case, fieldNames } from "../problem/problem.ts";
import { typesetEquations } from "../problem/typeset.ts";
import type { CaseRecord, Sampled } from "../results/results.ts";
import { compileFunction, sample } from "../symbolic/compile.ts";
import type { Expr } from "../symbolic/expr.ts";
import type { Snapshot } from "./engine.ts";
import { rounded, surfacesOf } from "./pictures.ts";

const [ALONG_A_LINE, EACH_WAY] = [161, 49];

/** `computed` stands in for a solution that is not known. */
export function recordCase(given: Case, computed?: Snapshot): CaseRecord {
  const { problem: { name, domain, time, fields, mesh }, description, parameters, solution } =
    given;
  const span = ([from, to]: readonly number[]): string => `[${brief(from, 6)}, ${brief(to, 6)}]`;
  const sides = fields.map(({ boundary }) =>
    [...Map.groupBy(Object.keys(boundary), (side) => boundary[side].kind)]
      .map(([kind, names], _, all) => all.length > 1 ? `${kind} (${names.join(", ")})` : kind)
      .join(", ")
  );
  const picture = pictureOf(given, computed);
  return {
    name,
    description,
    parameters,
    dimension: domain.length,
    equations: typesetEquations(given),
    domain: [
      ...axes(domain.length).map((axis, k) => `${axis} in ${span(domain[k])}`),
      `t in ${span(time)}`,
    ].join(", ") + (mesh ? ", on a mesh file" : ""),
    boundary: new Set(sides).size > 1
      ? sides.map((text, k) => `${fields[k].name}: ${text}`).join("; ")
      : sides[0],
    hasSolution: solution !== undefined,
    picture: picture && rounded(picture),
  };
}

function pictureOf(given: Case, computed?: Snapshot): Sampled | undefined {
  const { problem, solution } = given, [start, end] = problem.time, names = fieldNames(problem);
  if (problem.domain.length === 0) {
    const x = [...equallySpaced(start, end, ALONG_A_LINE)];
    const curves = solution?.map((expr, k) => {
      const value = compileFunction(expr, ["t"]);
      return { name: names[k], isExact: false, y: x.map((t) => value(t)) };
    });
    return curves && { title: "The solution", xLabel: "t", x, curves };
  }
  const at = (t: number, exprs: readonly Expr[]): Snapshot => ({
    t,
    evaluate: (points) => sample(exprs, points, t),
  });
  const first = at(start, problem.fields.map(({ initial }) => initial));
  const last = solution ? at(end, solution) : computed;
  const what = solution ? "The solution" : computed ? "The finest run" : "The initial state";
  if (problem.domain.length === 2) {
    const shown = last ?? first;
    return { ...surfacesOf(given, shown, EACH_WAY), title: `${what} at t = ${brief(shown.t, 4)}` };
  }
  const x = equallySpaced(...problem.domain[0], ALONG_A_LINE);
  const curves = (last ? [first, last] : [first]).flatMap(({ t, evaluate }) =>
    evaluate({ x }).map((y, k) => ({
      name: `${names[k]} at t = ${brief(t, 4)}`,
      isExact: false,
      y: [...y],
    }))
  );
  return { title: what, xLabel: "x", x: [...x], curves };
}

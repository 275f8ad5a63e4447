/** The statements of section 2: the wavelets, projection and thresholding. */
import { factorial } from "../../../lib/analysis/trees/forest.ts";
import { legendreBasis } from "../../../lib/math/legendre.ts";
import { dot, maxNorm, range } from "../../../lib/math/vector.ts";
import { gridPoints } from "../../../lib/mesh/grid.ts";
import { IntervalMesh } from "../../../lib/mesh/interval.ts";
import { equallySpaced, type Points } from "../../../lib/mesh/points.ts";
import type { ScalingSpace } from "../../../lib/solvers/multiwavelet/scaling.ts";
import { multiwavelets, WaveletTransform } from "../../../lib/solvers/multiwavelet/wavelets.ts";
import { norms } from "../../../lib/study/norms.ts";
import { sample } from "../../../lib/symbolic/compile.ts";
import { differentiate } from "../../../lib/symbolic/differentiate.ts";
import type { Expr } from "../../../lib/symbolic/expr.ts";
import { parseExpr, withVariables } from "../../../lib/symbolic/parse.ts";
import type { Check } from "../../check.ts";
import { claim } from "../../claim.ts";
import { combinations, shows } from "../../evidence.ts";
import { above, below, near } from "../../facts.ts";
import { unitStates } from "../../properties/space.ts";
import { paper } from "./paper.ts";
import { distance, exampleCase, spaceOf } from "./runs.ts";

/** The front of Example 4.1 is in the middle of the domain at this time. */
const T = 0.2;

function front(space: ScalingSpace): Float64Array {
  return space.interpolate(sample(exampleCase("4.1", T).solution!, { x: space.nodes }, T)[0]);
}

function derivative(expr: Expr, axis: string, order: number): Expr {
  return range(order).reduce((result) => differentiate(result, axis), expr);
}

/** The constant of eqs 2.3 and 2.7, `2^(1 - J r)/(4^r r!)`. */
function boundFactor(r: number, J: number): number {
  return 2 ** (1 - J * r) / 4 ** r / factorial(r);
}

function grid(line: Float64Array): Points {
  return gridPoints([line, line]);
}

/** The L2 error on the square of the projection of eqs 2.5-2.6, taken one direction at a time. */
function tensorError(expr: Expr, r: number, J: number): number {
  const space = spaceOf(r, J);
  const { x, weights } = space.mesh.quadrature(r + 6);
  const along = (values: Float64Array): Float64Array =>
    space.evaluate(space.interpolate(values), x);
  const [nodal] = sample([expr], grid(space.nodes), 0);
  const [exact] = sample([expr], grid(x), 0);
  const rows = range(space.size).map((j) =>
    along(nodal.subarray(j * space.size, (j + 1) * space.size))
  );
  const squares = x.map((_, i) =>
    norms(
      { x, weights },
      along(Float64Array.from(rows, (row) => row[i])),
      x.map((_, j) => exact[j * x.length + i]),
    ).l2 ** 2
  );
  return Math.sqrt(dot(weights, squares));
}

/** The L2 change that thresholding makes, with the bound that always holds. */
function thresholding(
  coefficients: Float64Array,
  r: number,
  J: number,
  epsilon: number,
): { change: number; bound: number } {
  const kept = new WaveletTransform(r, 2 ** (J + 1), J).threshold(coefficients, epsilon);
  const gap = coefficients.map((entry, i) => entry - kept.coefficients[i]);
  return { change: Math.sqrt(dot(gap, gap)), bound: kept.bound };
}

export const approximationClaims: readonly Check[] = [
  claim({
    id: "wavelets",
    source: { paper, item: "Eqs 2.8-2.12" },
    says: "The multiwavelets have r vanishing moments, and the transform T is orthogonal.",
    verdict: "reproduced",
    evidence: shows(
      "Wavelet k is orthogonal to all degrees below r + k, and T^T undoes T.",
      () =>
        [1, 2, 3, 4, 5].flatMap((r) => {
          const { x, weights } = new IntervalMesh([0, 1], 2).quadrature(2 * r);
          const psi = [...x].map(multiwavelets(r));
          const moment = (k: number, n: number): number =>
            dot(weights, x.map((s, q) => psi[q][k] * legendreBasis(n + 1, s)[n]));
          const transform = new WaveletTransform(r, 8, 2);
          const columns = unitStates(8 * r).map((unit) => transform.forward(unit));
          const gram = columns.flatMap((a, i) => columns.map((b, j) => dot(a, b) - +(i === j)));
          return [
            below(
              `r = ${r}: largest moment that must vanish`,
              maxNorm(
                Float64Array.from(range(r).flatMap((k) => range(r + k).map((n) => moment(k, n)))),
              ),
              1e-13,
            ),
            above(
              `r = ${r}: smallest next moment`,
              Math.min(...range(r).map((k) => moment(k, r + k))),
              1e-3,
            ),
            below(`r = ${r}: largest entry of T^T T - I`, maxNorm(Float64Array.from(gram)), 1e-13),
          ];
        }),
    ),
  }),
  claim({
    id: "projection-bound",
    source: { paper, item: "Eq 2.3" },
    says: "The projection error is at most 2^(-Jr) 2/(4^r r!) times the largest r-th derivative.",
    verdict: "reproduced",
    evidence: shows(
      "The error on Example 4.1 at t = 0.2 stays below the bound.",
      () =>
        combinations({ r: [1, 2, 3, 4, 5], J: [0, 1, 2, 3, 4] }).map(({ r, J }) => {
          const [given, space] = [exampleCase("4.1", T), spaceOf(r, J)];
          const largest = maxNorm(
            sample(
              [derivative(given.solution![0], "x", r)],
              { x: equallySpaced(-1, 1, 401) },
              T,
            )[0],
          );
          const error = distance(given, r, J, -1, (x) => space.evaluate(front(space), x));
          return below(
            `r = ${r}, J = ${J}: error over bound`,
            error / (boundFactor(r, J) * largest),
            1,
          );
        }),
    ),
  }),
  claim({
    id: "projection-bound-2d",
    source: { paper, item: "Eq 2.7" },
    says: "In 2D the projection error is at most M b (2 + b), with b = 2^(1 - Jr)/(4^r r!).",
    verdict: "reproduced",
    remarks:
      "The paper does not define M. We take the largest r-th derivative in x, in y, or in both; the test function is ours.",
    cost: 1,
    evidence: shows("The error for an oblique front stays below the bound.", () => {
      const expr = parseExpr("(1 + exp(x + 2*y/3 - 1))^(-2)", withVariables(["x", "y"]));
      return [1, 2, 3, 4].flatMap((r) => {
        const inX = derivative(expr, "x", r);
        const derivatives = [inX, derivative(expr, "y", r), derivative(inX, "y", r)];
        const M = Math.max(...sample(derivatives, grid(equallySpaced(-1, 1, 41)), 0).map(maxNorm));
        return [0, 1, 2, 3].map((J) => {
          const b = boundFactor(r, J);
          return below(
            `r = ${r}, J = ${J}: error over bound`,
            tensorError(expr, r, J) / (M * b * (2 + b)),
            1,
          );
        });
      });
    }),
  }),
  claim({
    id: "thresholding",
    source: { paper, item: "Eqs 2.14-2.15" },
    says: "Details decay fast enough that dropping the small ones keeps most of a smooth function.",
    verdict: "reproduced",
    evidence: shows(
      "The details fall like 2^(-Jr), and the change stays below epsilon times the root of the number dropped.",
      () =>
        [1, 2, 3].flatMap((r) => {
          const coefficients = front(spaceOf(r, 6));
          const details = new WaveletTransform(r, 128, 6).forward(coefficients);
          const [finer, coarser] = [64, 32].map((cells) =>
            details.subarray(cells * r, 2 * cells * r)
          ).map((level) => Math.sqrt(dot(level, level)));
          return [
            near(`r = ${r}: order of the details`, Math.log2(coarser / finer), r, {
              absolute: 0.05,
            }),
            ...[1e-1, 1e-2, 1e-3].map((epsilon) => {
              const { change, bound } = thresholding(coefficients, r, 6, epsilon);
              return below(`r = ${r}, epsilon = ${epsilon}: change over bound`, change / bound, 1);
            }),
          ];
        }),
    ),
  }),
  claim({
    id: "thresholding-constant",
    source: { paper, item: "Eq 2.16" },
    says:
      "Thresholding changes a function by at most C epsilon, with C independent of J and epsilon.",
    verdict: "refuted",
    correction:
      "For the single threshold of eq 2.15, C may be as large as the root of the number of details dropped.",
    evidence: shows(
      "For p(x) = x and r = 1, with epsilon just above the finest details, the least C is 2^(J/2).",
      () =>
        [2, 6, 10, 14].map((J) => {
          const space = spaceOf(1, J);
          const epsilon = 1.001 * 2 ** (-1.5 * (J - 1)) / 4;
          const { change } = thresholding(space.interpolate(space.nodes), 1, J, epsilon);
          return near(`J = ${J}: change over epsilon`, change / epsilon, 2 ** (J / 2), {
            relative: 0.002,
          });
        }),
    ),
  }),
];

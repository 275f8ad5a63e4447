import type { Matrix } from "ml-matrix";
import { loadCase } from "../../../cases/mod.ts";
import { gaussRule } from "../../../lib/math/quadrature.ts";
import { dot } from "../../../lib/math/vector.ts";
import {
  advectionMatrix,
  legendreMoments,
  legendreValues,
  massMatrix,
  matrixOf,
  scaleOf,
} from "../../../lib/solvers/spectral/shen.ts";
import { defineCase } from "../../../lib/problem/case_file.ts";
import type { Check } from "../../check.ts";
import { erratum, MAY_BE_OUR_COPY } from "../../claim.ts";
import { shows } from "../../evidence.ts";
import { above, below, type Fact, near } from "../../facts.ts";
import { DEGREE_TABLES, EXAMPLES, paper, RATES, STEP_TABLES } from "./paper.ts";
import { caseOf, errors, PAPER_MODE, relativeErrors } from "./runs.ts";

const N = 12;

type Family = (n: number, z: number) => number;

function legendre(n: number, z: number): number {
  return legendreValues(n, z)[n];
}

function shen(derivative: number): Family {
  return (n, z) => {
    const values = legendreValues(n + 2, z, derivative);
    return scaleOf(n) * (values[n] - values[n + 2]);
  };
}

/** The integrals of a family against Shen's basis, by quadrature. */
function integrals(family: Family): Matrix {
  const { nodes, weights } = gaussRule(N + 2);
  return matrixOf(
    N - 1,
    N - 1,
    (m, n) => 2 * dot(weights, nodes.map((s) => family(n, 2 * s - 1) * shen(0)(m, 2 * s - 1))),
  );
}

function gap(a: Matrix, b: Matrix): number {
  return a.clone().sub(b).abs().max();
}

/** A matrix, and the same with one diagonal as printed, against quadrature. */
function misprint(
  ours: Matrix,
  family: Family,
  offset: number,
  entry: (m: number, n: number) => number,
  expected: number,
): Fact[] {
  const printed = matrixOf(N - 1, N - 1, (m, n) => n === m + offset ? entry(m, n) : ours.get(m, n));
  return [
    near("gap from quadrature, as printed", gap(printed, integrals(family)), expected, {
      relative: 0.01,
    }),
    below("the same, corrected", gap(ours, integrals(family)), 1e-14),
  ];
}

/** The error of the oblique wave when its velocity in y multiplies u, not u_y. */
function errorWithoutDerivative(): number {
  const wave = caseOf("oblique-wave");
  const [misread] = defineCase({
    domain: { x: [-1, 1], y: [-1, 1] },
    time: [0, 1],
    boundary: "dirichlet",
    fields: { u: { flux: ["u", 0], reaction: "u/2 - u^2", initial: 0 } },
  }).problem.fields;
  const fields = [{ ...wave.problem.fields[0], flux: misread.flux, reaction: misread.reaction }];
  return relativeErrors({
    case: { ...wave, problem: { ...wave.problem, fields } },
    degree: 20,
    dt: 1e-2,
  }).max[0];
}

export const errata: readonly Check[] = [
  erratum({
    id: "rate",
    source: { paper, item: "Tables 2, 4 and 6" },
    says: "The column Rate, near 2.30, is the order.",
    correction: "It is the natural logarithm of the ratio of the errors. The order is Rate/ln 10.",
    evidence: shows(
      "The printed rates follow from the printed errors in that way.",
      () =>
        RATES.flatMap((rates, k) =>
          rates.map((rate, i) => {
            const [coarse, fine] = STEP_TABLES[k].slice(i);
            return near(
              `Table ${2 * k + 2}, dt = ${fine.dt}: ln of the ratio`,
              Math.log(coarse.max[0] / fine.max[0]),
              rate,
              { absolute: 0.005 },
            );
          })
        ),
    ),
  }),
  erratum({
    id: "scheme-of-the-tables",
    source: { paper, item: "Tables 1-6" },
    says: "The tables are results of eq 2.4.",
    verdict: "differs",
    correction:
      "They match a scheme that updates the species in turn, and that doubles the top Chebyshev coefficient.",
    remarks: "Both causes are inferred from the numbers.",
    cost: 2,
    evidence: shows(
      "Without either departure a printed error is missed by a factor of 3 or more.",
      () => {
        const [inTime, inSpace] = [STEP_TABLES[0][1].max[0], DEGREE_TABLES[0][0].max[2]];
        const first = (inTurn: boolean): number =>
          errors(EXAMPLES[0], 30, 1e-3, { ...PAPER_MODE, inTurn }).max[0];
        const third = (doubledTop: boolean): number =>
          errors(EXAMPLES[0], 10, 1e-3, { ...PAPER_MODE, doubledTop }).max[2];
        return [
          near("Table 2, u1, dt = 1e-3: in turn", first(true), inTime, { relative: 1e-5 }),
          below("the same: together", first(false), inTime / 30),
          near("Table 1, u3, N = 10 (with dt = 1e-3): doubled", third(true), inSpace, {
            relative: 1e-3,
          }),
          below("the same: not doubled", third(false), inSpace / 3),
        ];
      },
    ),
  }),
  erratum({
    id: "alpha",
    source: { paper, item: "Section 2.2" },
    says: "For n = m - 2, alpha has the denominator 2m + 5.",
    correction: "It is 2n + 5.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows(
      "The printed entry is not the integral that it stands for.",
      () =>
        misprint(
          massMatrix(N),
          shen(0),
          -2,
          (m, n) => -2 * scaleOf(m) * scaleOf(n) / (2 * m + 5),
          1.94e-2,
        ),
    ),
  }),
  erratum({
    id: "gamma",
    source: { paper, item: "Section 2.2" },
    says: "For n = m + 2, gamma is -2 c_n/(2m + 5).",
    correction: "It is -2 c_m/(2m + 5).",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows(
      "The printed entry is not the integral that it stands for.",
      () =>
        misprint(
          legendreMoments(N, N - 2),
          legendre,
          2,
          (m, n) => -2 * scaleOf(n) / (2 * m + 5),
          5.64e-2,
        ),
    ),
  }),
  erratum({
    id: "example-3-parameters",
    source: { paper, item: "Example 3" },
    says: "The example is given without the values of its parameters.",
    verdict: "not-checkable",
    correction: "We infer D = a = b = 1 and gamma = 2.",
    remarks: MAY_BE_OUR_COPY,
    cost: 1,
    evidence: shows(
      "These values match Table 6, and a change of 1% in any of them does not.",
      () => {
        const [printed] = STEP_TABLES[2];
        const miss = (parameters: Record<string, number>): number => {
          const { max } = relativeErrors({
            case: loadCase(EXAMPLES[2], parameters),
            degree: 30,
            dt: printed.dt,
            options: PAPER_MODE,
          });
          return Math.max(...max.map((error, k) => Math.abs(error / printed.max[k] - 1)));
        };
        return [
          below("relative gap, as inferred", miss({}), 1e-5),
          ...Object.entries({ D: 1.01, a: 1.01, b: 1.01, gamma: 2.02 }).map(([name, value]) =>
            above(`the same with ${name} = ${value}`, miss({ [name]: value }), 1e-4)
          ),
        ];
      },
    ),
  }),
  erratum({
    id: "table-1-cells",
    source: { paper, item: "Table 1" },
    says: "The largest error of u1 is 4.844371e-5 at N = 10, and 1.341858e-6 at N = 15.",
    verdict: "differs",
    correction: "We get 4.843711e-5, and the second with the exponent -7.",
    remarks: MAY_BE_OUR_COPY,
    profile: "full",
    cost: 15,
    evidence: shows(
      "The first has its digits out of order, and the second is ten times ours.",
      () => [
        near("N = 10", errors(EXAMPLES[0], 10, 1e-5, PAPER_MODE).max[0], 4.843711e-5, {
          relative: 1e-5,
        }),
        near("N = 15", errors(EXAMPLES[0], 15, 1e-5, PAPER_MODE).max[0], 1.341858e-7, {
          relative: 1e-3,
        }),
      ],
    ),
  }),
  erratum({
    id: "weak-form",
    source: { paper, item: "Section 2.2" },
    says: "In the expanded weak form, the term of v2 has no derivative.",
    correction: "It is (dphi_j/dy, phi_m), as in eq 2.8.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows("Without the derivative, the scheme solves another equation.", () => [
      above("oblique-wave: error without it", errorWithoutDerivative(), 0.01),
      below("the same with it", errors("oblique-wave", 20, 1e-2).max[0], 2e-5),
    ]),
  }),
  erratum({
    id: "symmetry",
    source: { paper, item: "Section 1" },
    says: "Without diffusion the matrix is symmetric.",
    correction: "Only without velocity is it, as the advection matrix D is skew.",
    evidence: shows("D is the negative of its transpose, and not zero.", () => {
      const D = integrals(shen(1));
      return [
        below("gap between our D and quadrature", gap(advectionMatrix(N), D), 1e-14),
        below("largest entry of D + D^T", gap(D, D.transpose().neg()), 1e-14),
        above("largest entry of D - D^T", gap(D, D.transpose()), 0.1),
      ];
    }),
  }),
];

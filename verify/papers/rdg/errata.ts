import { dot, maxNorm, total } from "../../../lib/math/vector.ts";
import { gridPoints } from "../../../lib/mesh/grid.ts";
import { equallySpaced } from "../../../lib/mesh/points.ts";
import { defineCase } from "../../../lib/problem/case_file.ts";
import type { Case } from "../../../lib/problem/problem.ts";
import { rdg } from "../../../lib/solvers/rdg/mod.ts";
import { norms } from "../../../lib/study/norms.ts";
import { prepare } from "../../../lib/study/setup.ts";
import { solve } from "../../../lib/study/solve.ts";
import { Trial } from "../../../lib/study/trial.ts";
import { sample } from "../../../lib/symbolic/compile.ts";
import { differentiate } from "../../../lib/symbolic/differentiate.ts";
import { ZERO } from "../../../lib/symbolic/expr.ts";
import { loadMethod } from "../../../lib/time/catalogue.ts";
import { type Method, tableausOf } from "../../../lib/time/method.ts";
import type { Check } from "../../check.ts";
import { erratum, MAY_BE_OUR_COPY } from "../../claim.ts";
import { shows } from "../../evidence.ts";
import { above, below, near } from "../../facts.ts";
import { caseOf, errorsOf, paper } from "./paper.ts";

const ROUND_OFF = { absolute: 1e-13 };

/** 1D-Test 3 for a front of some width, with the source that would make that front a solution. */
function frontOfWidth(width: string): Case {
  return defineCase({
    domain: { x: [-1, 1] },
    time: [0, 1],
    boundary: "dirichlet",
    fields: {
      u: {
        diffusion: 0.01,
        reaction: "u - u^3",
        manufactured: `(1 - tanh((x - 0.3/sqrt(2)*t)/(${width})))/2`,
      },
    },
  });
}

function residualOf({ problem }: Case): number {
  return maxNorm(sample([problem.fields[0].source], { x: equallySpaced(-1, 1, 2001) }, 0)[0]);
}

function errorWith(given: Case, cells: number, integrator?: Method): number {
  return errorsOf(solve({ case: given, solver: rdg, cells, dt: "h", integrator })).u;
}

export const errata: readonly Check[] = [
  erratum({
    id: "beta2",
    source: { paper, item: "Eq 4.23" },
    says: "beta2 is 3/2 gamma^2 - 5 gamma - 5/4.",
    correction: "It ends in + 5/4.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows("As printed, the weights do not sum to 1, and the error does not fall.", () => {
      const printed = loadMethod("imex-rk3", {
        beta2: "3/2*0.435866521508459^2 - 5*0.435866521508459 - 5/4",
      });
      return [
        near("sum of the weights", total(tableausOf(printed.scheme)[0].table.b), -1.5, ROUND_OFF),
        below("corrected: 1d-1, 256 cells: error", errorWith(caseOf("1d-1"), 256), 1e-5),
        ...[16, 64, 256].map((cells) =>
          near(`1d-1, ${cells} cells: error`, errorWith(caseOf("1d-1"), cells, printed), 6.5, {
            absolute: 1.5,
          })
        ),
      ];
    }),
  }),
  erratum({
    id: "alpha",
    source: { paper, item: "Eq 4.23" },
    says: "The third explicit row has an alpha without an index.",
    correction: "It is alpha1.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows("With alpha1 the row sums to its node, and third order holds.", () => {
      const { scheme, parameters: { gamma, alpha1, alpha2 } } = loadMethod("imex-rk3");
      const { A, b } = tableausOf(scheme).find(({ path }) => path.includes("explicit"))!.table;
      const c = A.map(total);
      return [
        near("row sum", c[2], (1 + gamma) / 2, ROUND_OFF),
        near("b A c", dot(b, A.map((row) => dot(row, c))), 1 / 6, ROUND_OFF),
        above("its change with alpha2 in the row", Math.abs(b[2] * (alpha2 - alpha1) * c[1]), 0.1),
      ];
    }),
  }),
  erratum({
    id: "front-width",
    source: { paper, item: "1D-Test 3" },
    says: "The front has the width 2 sqrt(2 nu).",
    correction: "The width is 2 sqrt(2) nu.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows("The printed front does not solve the equation.", () => {
      const printed = frontOfWidth("2*sqrt(0.2)");
      const fields = [{ ...printed.problem.fields[0], source: ZERO }];
      const unforced = { ...printed, problem: { ...printed.problem, fields } };
      return [
        near("residual, as printed", residualOf(printed), 0.268, { relative: 0.01 }),
        below("residual, corrected", residualOf(frontOfWidth("2*sqrt(2)*0.1")), 1e-14),
        ...[64, 128].map((cells) =>
          near(`error on ${cells} cells`, errorWith(unforced, cells), 0.247, { relative: 0.01 })
        ),
      ];
    }),
  }),
  erratum({
    id: "gradient-error",
    source: { paper, item: "Section 5.1" },
    says: "The error of the gradient is that of u_x - q_h.",
    correction: "It is that of u_x - q_h/sqrt(eps).",
    evidence: shows("In 1D-Test 3, q_h tends to a tenth of u_x.", () => {
      const given = caseOf("1d-3");
      const setup = prepare({ case: given, solver: rdg }, true);
      const { run } = new Trial(setup, { degree: 2, cells: 64, dt: (h) => h });
      const { quadrature } = run;
      const [[slope]] = run.gradient!(quadrature);
      const [exact] = sample([differentiate(given.solution![0], "x")], quadrature, 1);
      const relative = (values: Float64Array): number =>
        norms(quadrature, values, exact).l2 / norms(quadrature, exact).l2;
      const q = slope.map((value) => given.parameters.nu * value);
      return [
        near("relative error of q_h", relative(q), 0.9, { absolute: 1e-3 }),
        below("that of q_h/sqrt(eps)", relative(slope), 1e-3),
      ];
    }),
  }),
  erratum({
    id: "layer-position",
    source: { paper, item: "2D-Test 4" },
    says: "The layers lie along x = 0 and y = 1.",
    correction: "They lie along x = 1 and y = 1.",
    evidence: shows("The exact solution is a hundred times as steep at x = 1.", () => {
      const slope = differentiate(caseOf("2d-4").solution![0], "x");
      const steepest = (x: number): number =>
        maxNorm(sample([slope], gridPoints([Float64Array.of(x), equallySpaced(0, 1, 1001)]), 1)[0]);
      return [
        near("largest |u_x| on x = 0", steepest(0), 1.66, { relative: 0.01 }),
        near("largest |u_x| on x = 1", steepest(1), 166, { relative: 0.01 }),
      ];
    }),
  }),
];

/** Section 4.2, beside limited finite volumes on 256 x 256 cells by an independent implementation. */
import { range, total } from "../../../lib/math/vector.ts";
import { defineCase } from "../../../lib/problem/case_file.ts";
import type { Surfaces } from "../../../lib/results/results.ts";
import { nodalDg } from "../../../lib/solvers/nodal_dg/mod.ts";
import { resolveOptions } from "../../../lib/solvers/options.ts";
import type { Check } from "../../check.ts";
import { claim, erratum, MAY_BE_OUR_COPY } from "../../claim.ts";
import { shows } from "../../evidence.ts";
import { above, below, equal, type Fact, near, pictured } from "../../facts.ts";
import { inner } from "../../properties/space.ts";
import { angiogenesis, arrival, type History, momentAt } from "./angiogenesis_run.ts";
import { caseNamed, paper } from "./paper.ts";

const TIMES = [1, 2.5, 4.5, 5.5];
const LIMITED = { limiter: "positivity" };
const SETTING =
  "Mesh 32, p = 2 and Ros-SSP3,2 with dt = 1/320. The drift's flux, walls of zero total flux and the positivity limiter are our choices. The peak of n is not converged at this resolution.";

const limited = (nu: number): History =>
  angiogenesis({
    nu,
    end: 5.5,
    integrator: "ros-ssp32",
    options: LIMITED,
    pictured: nu ? [3, 4.5, 5.5] : [1, 2.5, 4.5],
  });

function beside(history: History, masses: number[], means: number[]): Fact[] {
  const facts = TIMES.flatMap((t, k) => [
    near(`mass at t = ${t}`, momentAt(history, t).mass, masses[k], { relative: 0.003 }),
    near(`mean x at t = ${t}`, momentAt(history, t).meanX, means[k], { absolute: 0.005 }),
  ]);
  return [
    ...facts.map((fact, k) =>
      history.pictures[k] ? pictured(fact, history.pictures[k].title, history.pictures[k]) : fact
    ),
    above("least n", history.least, -0.01),
  ];
}

/** The peaks of the cells' mass along y that reach a fifth of the highest, with a dip of a tenth between them. */
function clusters({ x, y, surfaces: [{ values }] }: Surfaces): number {
  const profile = range(y.length).map((j) => total(values.slice(j * x.length, (j + 1) * x.length)));
  const highest = Math.max(...profile);
  let [count, extreme, isRising] = [0, 0, true];
  for (const value of [...profile, 0]) {
    if (isRising ? value > extreme : value < extreme) extreme = value;
    else if (Math.abs(value - extreme) > highest / 10) {
      if (isRising && extreme > highest / 5) count++;
      [extreme, isRising] = [value, !isRising];
    }
  }
  return count;
}

function massOf(problem: Parameters<typeof nodalDg.discretise>[0]): number {
  const discrete = nodalDg.discretise(problem, {
    degree: 2,
    cells: 36,
    options: resolveOptions(nodalDg),
  });
  const [n] = discrete.evaluate(0, discrete.initial, discrete.quadrature);
  return inner(discrete, n, n.map(() => 1));
}

export const angiogenesisChecks: readonly Check[] = [
  claim({
    id: "figure-4.2.1",
    source: { paper, item: "Figure 4.2.1" },
    says: "Without haptotaxis the cells reach the tumour by t = 2.5.",
    verdict: "reproduced",
    remarks: SETTING,
    profile: "full",
    cost: 50,
    evidence: shows(
      "The leading edge does: 1% of the mass is past x = 7/8 at t = 2.35, and half of it at t = 3.41.",
      () => {
        const history = limited(0);
        return [
          near("when 1% has arrived", arrival(history, 0.01), 2.346, { absolute: 0.03 }),
          near("when half has", arrival(history, 0.5), 3.415, { absolute: 0.03 }),
          ...beside(history, [0.009059, 0.009143, 0.009366, 0.009565], [
            0.1135,
            0.4596,
            0.9171,
            0.9324,
          ]),
        ];
      },
    ),
  }),
  claim({
    id: "figure-4.2.2",
    source: { paper, item: "Figure 4.2.2" },
    says: "With haptotaxis the cells migrate more slowly, and form clusters by t = 3.",
    verdict: "reproduced",
    remarks: SETTING,
    profile: "full",
    cost: 50,
    evidence: shows(
      "Their mean x at t = 2.5 is 0.153, against 0.460, and at t = 3 there are three clusters.",
      () => {
        const history = limited(0.25);
        return [
          equal("clusters at t = 3", clusters(history.pictures[0]), 3),
          near("share that has arrived at t = 5.5", momentAt(history, 5.5).arrived, 0.0096, {
            absolute: 5e-4,
          }),
          ...beside(history, [0.009070, 0.009193, 0.009301, 0.009346], [
            0.0765,
            0.1526,
            0.2440,
            0.2971,
          ]),
        ];
      },
    ),
  }),
  claim({
    id: "figure-4.2.2-merging",
    source: { paper, item: "Figure 4.2.2, t = 4.5" },
    says: "By t = 4.5 the clusters have merged into one.",
    verdict: "differs",
    remarks: `Our copy lacks the figure, and clusters are counted by a rule of ours. ${SETTING}`,
    profile: "full",
    cost: 50,
    evidence: shows(
      "Ours are still separate peaks.",
      () => [above("clusters at t = 4.5", clusters(limited(0.25).pictures[1]), 1)],
    ),
  }),
  claim({
    id: "positivity",
    source: { paper, item: "Section 3.3, on positivity" },
    says: "With DG for the advection, Ros-SSP methods keep the densities positive.",
    verdict: "differs",
    remarks:
      `An SSP method keeps what an Euler step keeps, and unlimited DG keeps no sign; the thesis names no limiter. ${SETTING}`,
    profile: "full",
    cost: 120,
    evidence: shows(
      "On the angiogenesis model n falls to -0.66 with Ros-SSP3,2, just as with RK4. Limiting each stage raises that to -0.004; what is left are cell means, which the limiter cannot move. With the flux interpolated at the nodes, the run blows up.",
      () => {
        const plain = (integrator: string, options = {}): History =>
          angiogenesis({ nu: 0, end: 5.5, integrator, options });
        const { least } = limited(0);
        return [
          near("least n with Ros-SSP3,2", plain("ros-ssp32").least, -0.66, { absolute: 0.01 }),
          near("with RK4", plain("rk4").least, -0.66, { absolute: 0.01 }),
          above("with Ros-SSP3,2 and the limiter", least, -0.01),
          below("which is still negative", least, -1e-6),
          near(
            "when the collocated run blows up",
            plain("ros-ssp32", { volume: "collocated" }).failedAt ?? NaN,
            2.95,
            { absolute: 0.1 },
          ),
        ];
      },
    ),
  }),
  erratum({
    id: "initial-cells",
    source: { paper, item: "Section 4.2, initial n" },
    says: "The cells start as exp(-x^2/0.001) cos(6 pi y) on three strips.",
    correction: "The cosine has a minus sign, or is taken in modulus; that is our reading.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows("The cosine is negative on all three strips, and so is the mass.", () => {
      const strips = [0, 2, 4].map((k) => `(y >= ${2 * k + 1}/12)*(y <= ${2 * k + 3}/12)`).join(
        " + ",
      );
      const printed = defineCase({
        domain: { x: [0, 1], y: [0, 1] },
        time: [0, 1],
        boundary: "neumann",
        fields: { n: { initial: `exp(-x^2/0.001)*cos(6*pi*y)*(${strips})` } },
      });
      return [
        near("mass as printed", massOf(printed.problem), -0.0089206, { absolute: 1e-7 }),
        near("as corrected", massOf(caseNamed("angiogenesis").problem), 0.0089206, {
          absolute: 1e-7,
        }),
      ];
    }),
  }),
];

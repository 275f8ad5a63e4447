/** Section 5.1 and Theorem 3. The paper shows its errors only in figures, so its orders are what is checked. */
import { rdg } from "../../../lib/solvers/rdg/mod.ts";
import { solve } from "../../../lib/study/solve.ts";
import { study } from "../../../lib/study/study.ts";
import { loadMethod } from "../../../lib/time/catalogue.ts";
import { defineCase } from "../../../lib/problem/case_file.ts";
import { fileURLToPath } from "node:url";
import type { Check, Profile } from "../../check.ts";
import { claim } from "../../claim.ts";
import { shows } from "../../evidence.ts";
import { above, below, converges, equal, type Fact, near } from "../../facts.ts";
import {
  caseOf,
  type Errors,
  errors,
  errorsOf,
  IN_SPACE,
  order,
  ordersOf,
  paper,
  SMOOTH_1D,
  SMOOTH_2D,
  type Test,
} from "./paper.ts";

const source = { paper, item: "Section 5.1" };
const STANDARD = { ...IN_SPACE, options: { space: "full" } };
const THREE_PERCENT = { relative: 0.03 };

/** The smooth tests with their finest pair of meshes. Those in 2D take seconds each. */
function finestPairs(profile: Profile): { test: Test; pair: number[] }[] {
  return [
    ...SMOOTH_1D.map((test) => ({ test, pair: [256, 512] })),
    ...profile === "full" ? SMOOTH_2D.map((test) => ({ test, pair: [40, 70] })) : [],
  ];
}

function studyInSpace(test: Test, degree: number, cells: number[], within: number): Fact {
  const result = study({ case: caseOf(test), solver: rdg, degree, cells });
  return converges(`${test}, k = ${degree}: order in space`, result, within);
}

/** The error of the reduced space over that of standard LDG on 1D-Test 1. */
function errorRatio(degree: number, reducedCells: number, standardCells: number): number {
  return errors("1d-1", degree, reducedCells, IN_SPACE).u /
    errors("1d-1", degree, standardCells, STANDARD).u;
}

/** 1D-Test 1 with its solution as Dirichlet data. */
function withMovingData(cells: number): Errors {
  const given = defineCase({
    domain: { x: [0, "2*pi"] },
    time: [0, 1],
    boundary: "dirichlet",
    fields: { u: { flux: ["u"], diffusion: 1, manufactured: "sin(x - t)" } },
  });
  return errorsOf(solve({ case: given, solver: rdg, degree: 5, cells, dt: "h" }));
}

export const orders: readonly Check[] = [
  claim({
    id: "order-k2",
    source,
    says: "With k = 2, u has order 3 at the stated steps.",
    verdict: "reproduced",
    cost: 2,
    evidence: shows("Every order is within 0.2 of 3.", ({ profile }) => [
      ...finestPairs(profile).map(({ test, pair }) =>
        near(`${test}, ${pair.join(" to ")} cells`, order(test, 2, pair).u, 3, { absolute: 0.2 })
      ),
      ...SMOOTH_1D.map((test) =>
        converges(
          `${test}, 32 to 128 cells`,
          study({ case: caseOf(test), solver: rdg, cells: [32, 64, 128], dt: "h" }),
          0.2,
        )
      ),
    ]),
  }),
  claim({
    id: "order-k5",
    source,
    says: "With k = 5, u has order 6 at the stated steps.",
    verdict: "refuted",
    correction: "The steps must shrink like h^2, or the integrator must have order 6.",
    remarks:
      "The paper gives only the third-order pair, but also speaks of a sixth-order scheme; its runs for k = 5 may have used another integrator.",
    cost: 2,
    evidence: shows(
      "With dt proportional to h, the third-order error in time is the larger one.",
      ({ profile }) =>
        finestPairs(profile).flatMap(({ test, pair }) => [
          below(`${test}, ${pair.join(" to ")} cells: order`, order(test, 5, pair).u, 3.5),
          // A solver that does not converge at all must not refute the paper.
          above(`${test}: the same`, order(test, 5, pair).u, 2.3),
          ...test === "1d-3" ? [] : [above(
            `${test}: finest error over that of k = 2`,
            errors(test, 5, pair[1]).u / errors(test, 2, pair[1]).u,
            0.75,
          )],
        ]),
    ),
  }),
  claim({
    id: "order-k5-in-space",
    source,
    says: "With k = 5, u has order 6 in space.",
    verdict: "reproduced",
    remarks: "The steps are ours: h^2 in 1D and h^2/2 in 2D.",
    cost: 4,
    evidence: shows("With steps that shrink like h^2, every order is above 5.6.", () => [
      ...SMOOTH_1D.map((test) =>
        above(`${test}, 64 to 128 cells`, order(test, 5, [64, 128], { dt: "h^2" }).u, 5.6)
      ),
      above("2d-2, 20 to 40 cells", order("2d-2", 5, [20, 40], { dt: "h^2/2" }).u, 5.6),
      studyInSpace("1d-1", 5, [16, 32, 64], 0.3),
    ]),
  }),
  claim({
    id: "sixth-order-integrator",
    source,
    says: "With k = 5 and dt = h, the integrator limits the order.",
    verdict: "bettered",
    remarks: "Only in part: at these steps the two nonlinear tests fall short of 6.",
    cost: 3,
    evidence: shows("Extrapolated IMEX Euler gives order 6 on 1D-Test 1 with dt = h.", () => {
      const integrator = loadMethod(
        fileURLToPath(new URL("./imex-extrapolated6.yaml", import.meta.url)),
      );
      const orders = SMOOTH_1D.map((test) =>
        ordersOf(
          [64, 128],
          (cells) =>
            errorsOf(
              solve({ case: caseOf(test), solver: rdg, integrator, degree: 5, cells, dt: "h" }),
            ),
        ).u
      );
      return [
        above("1d-1, 64 to 128 cells", orders[0], 5.7),
        near("1d-2", orders[1], 4.99, { absolute: 0.05 }),
        near("1d-3", orders[2], 5.76, { absolute: 0.05 }),
      ];
    }),
  }),
  claim({
    id: "higher-degrees",
    source: { paper, item: "Section 3.2" },
    says: "The construction is expected to extend to higher k.",
    verdict: "reproduced",
    evidence: shows("With k = 8 the order on 1D-Test 1 is 9.", () => [
      above("8 to 12 cells", order("1d-1", 8, [8, 12], IN_SPACE).u, 8.7),
    ]),
  }),
  claim({
    id: "gradient-order",
    source,
    says: "q_h has order k + 1.",
    verdict: "reproduced",
    remarks: "This is the order in space, with the time error made negligible.",
    cost: 1,
    evidence: shows(
      "On 1D-Test 1 it does, on equal cells and on random ones.",
      () =>
        [2, 5].flatMap((degree) =>
          [0, 0.2].map((jitter) =>
            near(
              `k = ${degree}, edges moved by up to ${jitter} h`,
              order("1d-1", degree, [32, 64], { ...IN_SPACE, options: { jitter } }).q,
              degree + 1,
              { absolute: 0.3 },
            )
          )
        ),
    ),
  }),
  claim({
    id: "gradient-order-moving-data",
    source: { paper, item: "1D-Test 3" },
    says: "q_h has order k + 1 also with moving Dirichlet data and dt = h.",
    verdict: "differs",
    remarks:
      "The paper does not say which boundary values the stages take. Ours take the exact ones at the stage times.",
    cost: 2,
    evidence: shows("The moving data cost order, below even the integrator's 3.", () => {
      const [linear, front] = [ordersOf([128, 256], withMovingData), order("1d-3", 5, [256, 512])];
      return [
        below("k = 5: q", front.q, 2),
        near("k = 5: u", front.u, 2.46, { absolute: 0.03 }),
        near("k = 2: q", order("1d-3", 2, [256, 512]).q, 2.52, { absolute: 0.03 }),
        near("1d-1 with Dirichlet data, k = 5: u", linear.u, 2.13, { absolute: 0.03 }),
        near("the same: q", linear.q, 1.32, { absolute: 0.03 }),
      ];
    }),
  }),
  claim({
    id: "stage-boundary-values",
    source: { paper, item: "1D-Test 3" },
    says: "IMEX RK3 is used with moving Dirichlet data.",
    verdict: "bettered",
    cost: 1,
    evidence: shows("Stage-consistent boundary values (boundary=stage) repair the order.", () => {
      const { u, q } = order("1d-3", 5, [256, 512], { options: { boundary: "stage" } });
      return [above("k = 5, 256 to 512 cells: u", u, 2.9), above("the same: q", q, 2.6)];
    }),
  }),
  claim({
    id: "theorem-3",
    source: { paper, item: "Theorem 3" },
    says: "The error of the semi-discrete scheme is O(h^k).",
    verdict: "reproduced",
    remarks: "The bound is not sharp, as the paper remarks.",
    cost: 2,
    evidence: shows(
      "The order in space is above k in every test.",
      () =>
        [2, 5].flatMap((degree) =>
          SMOOTH_1D.map((test) =>
            above(`${test}, k = ${degree}`, order(test, degree, [32, 64], IN_SPACE).u, degree)
          )
        ),
    ),
  }),
  claim({
    id: "stated-steps",
    source,
    says: "The stated CFL numbers are stable.",
    verdict: "reproduced",
    remarks: "2D-Test 3 is close to the edge, as its solution is itself unstable.",
    cost: 2,
    evidence: shows("All six tests stay accurate with both degrees.", () => [
      ...[2, 5].flatMap((degree) =>
        [...SMOOTH_1D, ...SMOOTH_2D].map((test) =>
          below(`${test}, k = ${degree}, 20 cells: error`, errors(test, degree, 20).u, 0.1)
        )
      ),
      near("2d-3, k = 2, at CFL 0.5", errors("2d-3", 2, 20, { dt: "h/2" }).u, 0.84, THREE_PERCENT),
    ]),
  }),
  claim({
    id: "same-accuracy",
    source: { paper, item: "Abstract" },
    says:
      "The reduced space has the accuracy of standard DG with a third of the unknowns per direction.",
    verdict: "refuted",
    correction: "It has the same order. On one mesh its error is larger.",
    remarks: "If accuracy means order, as it may, the statement holds.",
    evidence: shows(
      "On 32 cells the error is 11 times (k = 2) and 500 times (k = 5) as large.",
      () => [
        near("k = 2: ratio of the errors", errorRatio(2, 32, 32), 10.8, THREE_PERCENT),
        near("k = 5: ratio of the errors", errorRatio(5, 32, 32), 497, THREE_PERCENT),
      ],
    ),
  }),
  claim({
    id: "accuracy-per-unknown",
    source: { paper, item: "Section 6" },
    says: "The reduced space is more accurate for the same number of unknowns.",
    verdict: "reproduced",
    remarks:
      "At equal error that saves a factor of 1.35 (k = 2) or 1.06 (k = 5) per direction, not 3.",
    evidence: shows("48 reduced cells beat 16 standard ones, modestly.", () => [
      near("k = 2: times as accurate", 1 / errorRatio(2, 48, 16), 2.49, THREE_PERCENT),
      near("k = 5: times as accurate", 1 / errorRatio(5, 48, 16), 1.42, THREE_PERCENT),
    ]),
  }),
  claim({
    id: "plotted-errors",
    source: { paper, item: "Figures of section 5" },
    says: "The errors are as plotted, and the method saves run time.",
    verdict: "not-checkable",
    evidence: shows(
      "Our copy has no figures, and the paper gives no timings. Only the saving in unknowns can be counted.",
      () => {
        const [reduced, full] = ["reduced", "full"].map((space) =>
          rdg.discretise(caseOf("2d-1").problem, { degree: 5, cells: 4, options: { space } }).ode
            .size
        );
        return [equal("unknowns of standard LDG over ours, in 2D", full / reduced, 9)];
      },
    ),
  }),
];

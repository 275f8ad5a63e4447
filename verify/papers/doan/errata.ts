import { loadCase } from "../../../cases/mod.ts";
import { total } from "../../../lib/math/vector.ts";
import { defineCase } from "../../../lib/problem/case_file.ts";
import { dlwg } from "../../../lib/solvers/dlwg/mod.ts";
import { solve } from "../../../lib/study/solve.ts";
import { loadMethod } from "../../../lib/time/catalogue.ts";
import type { Method, RosErk } from "../../../lib/time/method.ts";
import type { Check } from "../../check.ts";
import { claim, erratum, MAY_BE_OUR_COPY } from "../../claim.ts";
import { shows } from "../../evidence.ts";
import { above, below, equal, near } from "../../facts.ts";
import { steppedFactor } from "../../integrators/one_step.ts";
import { analysed, EXACTLY, halvings, kaps, maxError, paper } from "./paper.ts";
import {
  conditionOfTree35,
  conditionOfTree37,
  errorWithoutJacobian,
  factorFromBlocks,
  methodOfPrintedTable,
  printedFactor,
  TABLE_3_3_1,
} from "./printed_forms.ts";
import { theoremGap } from "./trees.ts";

const HALF_PERCENT = { relative: 0.005 };

function residualOf(tree: string): number {
  return analysed("ros-erk32").nextOrder.find((condition) => condition.tree === tree)?.residual ??
    0;
}

function waveError(integrator: Method): number {
  const { level } = solve({
    case: loadCase("advection-diffusion"),
    solver: dlwg,
    degree: 3,
    cells: 128,
    integrator,
    dt: 0.005,
  });
  return level.failure ? Infinity : level.errors.u.l2;
}

/** The error on Kaps' problem, eps = 0.1, with the split of eq 3.4.2b as printed. */
function errorOfPrintedSplit(dt: number): number {
  const { problem } = defineCase({
    time: [0, 1],
    fields: {
      y1: { stiff: "(y2^2 - y1)/0.1", reaction: "-2*y1 + y2^2/0.1", initial: 1 },
      y2: { reaction: "y1 - y2 - y2^2", initial: 1 },
    },
  });
  return maxError(
    solve({ case: { ...kaps(0.1), problem }, integrator: loadMethod("ros-erk32"), dt }),
  );
}

export const errata: readonly Check[] = [
  claim({
    id: "stability-function-32",
    source: { paper, item: "Section 3.2.3" },
    says: "The stability function of Ros-ERK3,2 has the term -(1/6 - 7 ze/54) zi^2.",
    verdict: "refuted",
    correction: "The term is -(1/6 + 7 ze/54) zi^2.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows("One step at (-1, -1) gives 1/8, and the printed formula 1/64.", () => [
      equal(
        "R",
        analysed("ros-erk32").stabilityFunction!.text,
        "(1 + ze + 1/2*ze^2 + 1/6*ze^3 - 1/6*zi^2 - 7/54*zi^2*ze)/(1 - zi + 1/3*zi^2 - 1/27*zi^3)",
      ),
      near("one step", steppedFactor(loadMethod("ros-erk32"), [-1, 0], [-1, 0])[0], 1 / 8, EXACTLY),
      near("as printed", printedFactor(-1, -1), 1 / 64, EXACTLY),
    ]),
  }),
  claim({
    id: "table-3.3.1",
    source: { paper, item: "Table 3.3.1" },
    says: "These are the coefficients of Ros-ERK3,2 in Shu-Osher form.",
    verdict: "refuted",
    correction:
      "The first implicit theta is -2/3, not 0, by the thesis's own formula. All other entries are right.",
    remarks:
      "The wave is made discrete by DLWG here. Kaps' problem cannot show the fault, as its stiff term vanishes on the solution.",
    evidence: shows(
      "As printed, the implicit weights sum to 4/3, and the wave of section 3.4.2 blows up.",
      () => {
        const form = analysed("ros-ssp32").shuOsher!;
        const wrong = (["eta", "explicit", "implicit"] as const).flatMap((key) =>
          TABLE_3_3_1[key].flatMap((row, k) =>
            row.flatMap((entry, j) =>
              Math.abs(entry - form[key]![k][j]) > 1e-13 ? [`${key} ${k + 2},${j + 1}`] : []
            )
          )
        );
        const printed = methodOfPrintedTable();
        const [coarse, fine] = halvings(kaps(0.1), printed, 0.008).slice(-2);
        return [
          equal("entries that differ from the formula", wrong.join("; "), "implicit 2,1"),
          near("its value by the formula", form.implicit![0][0], -2 / 3, EXACTLY),
          near(
            "as printed: sum of the implicit weights",
            total((printed.scheme as RosErk).implicit.b),
            4 / 3,
            EXACTLY,
          ),
          above("as printed: error on the wave, h = 0.005", waveError(printed), 1e6),
          below("corrected: the same error", waveError(loadMethod("ros-ssp32")), 1e-5),
          near("as printed: order on Kaps' problem", Math.log2(coarse / fine), 2, {
            absolute: 0.1,
          }),
        ];
      },
    ),
  }),
  erratum({
    id: "eq-3.3.2a",
    source: { paper, item: "Eq 3.3.2a" },
    says: "The second term applies f_i to a sum of increments.",
    correction: "It applies the Jacobian of f_i, as in eq 3.2.2a.",
    remarks: `Linear problems cannot show this. ${MAY_BE_OUR_COPY}`,
    evidence: shows(
      "Read literally, the method has order 1 on Kaps' problem.",
      () =>
        [[0.008, 1.0345e-3, 5.0259e-6], [0.004, 5.1553e-4, 1.2466e-6]].flatMap((
          [dt, printed, corrected],
        ) => [
          near(
            `as printed: error at h = ${dt}`,
            errorWithoutJacobian(kaps(0.1), dt),
            printed,
            HALF_PERCENT,
          ),
          near(
            "corrected",
            maxError(solve({ case: kaps(0.1), integrator: loadMethod("ros-ssp32"), dt })),
            corrected,
            HALF_PERCENT,
          ),
        ]),
    ),
  }),
  erratum({
    id: "eq-3.4.2b",
    source: { paper, item: "Eq 3.4.2b" },
    says: "The explicit part has the term y2^2/eps.",
    correction: "Delete it: the implicit part has it already.",
    evidence: shows(
      "The printed parts do not sum to eq 3.4.1, so the error does not fall with the step.",
      () => [
        ...[0.008, 0.001].map((dt) =>
          near(`as printed: error at h = ${dt}`, errorOfPrintedSplit(dt), 0.632, HALF_PERCENT)
        ),
        below(
          "corrected: error at h = 0.001",
          maxError(solve({ case: kaps(0.1), integrator: loadMethod("ros-erk32"), dt: 0.001 })),
          1e-7,
        ),
      ],
    ),
  }),
  erratum({
    id: "block-system",
    source: { paper, item: "Section 3.2.2" },
    says: "The off-diagonal blocks of the first system are -ze C_e and -zi G_i.",
    correction: "They are -zi C_e and -ze G_i, as in P and Q.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows("At (-1, -1/2) the printed system gives 77/256, and a step 217/1024.", () => [
      near("as printed", factorFromBlocks(-1, -0.5, true), 77 / 256, EXACTLY),
      near("corrected", factorFromBlocks(-1, -0.5, false), 217 / 1024, EXACTLY),
    ]),
  }),
  erratum({
    id: "theorem-3.1.1",
    source: { paper, item: "Theorem 3.1.1" },
    says: "The rule needs Phi = 1 on the trees of one node.",
    correction: "It needs Phi = 1 on the empty tree, that is, g(0) = y.",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows(
      "With the printed hypothesis but g(0) = 2y, even the first term is wrong.",
      () => [
        near(
          "order of the distance from the series",
          Math.log2(theoremGap(0.01, 2) / theoremGap(0.005, 2)),
          1,
          { absolute: 0.1 },
        ),
      ],
    ),
  }),
  erratum({
    id: "third-order-conditions",
    source: { paper, item: "Section 3.2.1" },
    says:
      "The tree u[e]_3,7 has root i, and the condition for u[i]_3,5 sums gamma_i[k][j] innermost.",
    correction: "That tree has root e, and that sum is over gamma_i[j][l].",
    remarks: MAY_BE_OUR_COPY,
    evidence: shows(
      "The corrected forms give the residuals that the trees generate, for Ros-ERK3,2.",
      () => [
        near(
          "printed formula for u[e]_3,7, beside the tree e[i[i]]",
          conditionOfTree37(),
          residualOf("e[i[i]]"),
          EXACTLY,
        ),
        near(
          "corrected u[i]_3,5, beside the tree i[e[i]]",
          conditionOfTree35(false),
          residualOf("i[e[i]]"),
          EXACTLY,
        ),
        above(
          "as printed: its distance from that tree",
          Math.abs(conditionOfTree35(true) - residualOf("i[e[i]]")),
          0.01,
        ),
      ],
    ),
  }),
];

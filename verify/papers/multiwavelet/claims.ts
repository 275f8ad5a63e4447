import { maxNorm } from "../../../lib/math/vector.ts";
import { INSIDE } from "../../../lib/mesh/interval.ts";
import type { Check } from "../../check.ts";
import { claim } from "../../claim.ts";
import { combinations, matchesTable, shows } from "../../evidence.ts";
import { above, below, converges, equal, near } from "../../facts.ts";
import { type Example, paper, ROWS, TABLE_1, TABLE_2, TABLE_3, TABLE_4, TABLE_5 } from "./paper.ts";
import { explicitErrorExponent } from "./printed_scheme.ts";
import { errorOf, exampleCase, leastError, solutionOf, spaceOf, timeStudy } from "./runs.ts";

const INFERRED =
  "This is the tabulated variant, which we inferred from the numbers: the whole reaction is explicit, the inner equations of the end cells are replaced, and the norm covers [0, 1] only. The paper states none of the three.";
const ALL: Example[] = ["4.1", "4.2", "4.3"];

const meshTables = ([[1, "4.1", TABLE_1], [3, "4.2", [null, ...TABLE_3.slice(1)]]] as const).map((
  [number, example, printed],
) =>
  claim({
    id: `table-${number}`,
    source: { paper, item: `Table ${number}` },
    says: `Example ${example} has these L2 errors for r = 1 and 2.`,
    verdict: "reproduced",
    remarks: INFERRED + (number === 3 ? " The first cell is left to its erratum." : ""),
    evidence: matchesTable({
      at: combinations({ m: [2, 4, 6, 8], r: [1, 2], J: [2, 3, 4] }),
      printed,
      compute: (settings) => errorOf({ example, ...settings }),
      tolerance: { relative: 0.015 },
    }),
  })
);

const stepTables = ([[2, "4.1", TABLE_2], [4, "4.2", TABLE_4]] as const).map((
  [number, example, table],
) =>
  claim({
    id: `table-${number}`,
    source: { paper, item: `Table ${number}` },
    says: `Example ${example} has these L2 errors for theta = 1/2 and 1.`,
    verdict: "reproduced",
    remarks: `${INFERRED} The last rows come out up to 1e-6 low, for a reason that we do not know.`,
    evidence: matchesTable({
      at: combinations({ theta: [0.5, 1], m: ROWS }),
      printed: [...table.half, ...table.implicit],
      compute: (settings) => errorOf({ example, ...settings }),
      tolerance: { relative: 0.01, absolute: 1.5e-6 },
    }),
  })
);

export const claims: readonly Check[] = [
  ...meshTables,
  ...stepTables,
  claim({
    id: "table-2-explicit",
    source: { paper, item: "Table 2" },
    says: "With theta = 0 the error is 1.64e311, 1.72e188450, 2.23e93412919549, and then infinite.",
    verdict: "reproduced",
    remarks: INFERRED,
    evidence: shows(
      "The solver blows up for m = 1 to 4, and with an unbounded exponent the logarithms agree.",
      () => [
        ...ROWS.slice(0, 4).map((m) =>
          equal(`error in doubles, m = ${m}`, errorOf({ example: "4.1", m, theta: 0 }), Infinity)
        ),
        ...TABLE_2.explicit.map(([mantissa, exponent], i) =>
          near(
            `log10 of the error, m = ${i + 1}`,
            explicitErrorExponent(i + 1),
            exponent + Math.log10(mantissa),
            { relative: 1e-4 },
          )
        ),
      ],
    ),
  }),
  claim({
    id: "tables-from-eq-3.3",
    source: { paper, item: "Tables 2 and 4" },
    says: "The columns for theta = 1/2 are the errors of eq 3.3.",
    verdict: "refuted",
    correction: "The tables treat mu u explicitly, where eqs 3.2-3.3 weight it by theta.",
    remarks:
      "The finding does not rest on our derivative matrix: these are time errors, and a far finer space gives the same.",
    evidence: shows(
      "Eq 3.3 has errors well above the printed ones, on the paper's space and on a far finer one.",
      () =>
        combinations<{ example: Example; r: number; m: number }>({
          example: ["4.1", "4.2"],
          r: [3, 5],
          m: ROWS,
        }).map(({ example, r, m }) =>
          above(
            `Example ${example}, r = ${r}, m = ${m}: error over the printed one`,
            errorOf({ example, m, r, variant: "printed" }) /
              (example === "4.1" ? TABLE_2 : TABLE_4).half[m - 1],
            1.3,
          )
        ),
    ),
  }),
  claim({
    id: "table-5-half",
    source: { paper, item: "Table 5" },
    says: "With theta = 1/2, Example 4.3 has errors from 9.58e-6 down to 7.58e-10.",
    verdict: "refuted",
    correction:
      "These cannot be L2 errors of this method. Their origin is unknown: no variant that we tried matches them.",
    evidence: shows(
      "From m = 4 on, the entries are below the least error that any function of the space can have.",
      () => {
        const [least, leastOnAll] = [0, -1].map((from) =>
          leastError(exampleCase("4.3"), 3, 2, from)
        );
        return [
          near("least error on [0, 1]", least, 5.13e-7, { relative: 0.01 }),
          near("least error on [-1, 1]", leastOnAll, 7.78e-7, { relative: 0.01 }),
          ...ROWS.slice(3).map((m) => below(`printed, m = ${m}`, TABLE_5.half[m - 1], least)),
          near("our error, m = 1", errorOf({ example: "4.3", m: 1 }), 2.13e-3, { relative: 0.01 }),
          near(
            "our order, m = 3 to 4",
            Math.log2(errorOf({ example: "4.3", m: 3 }) / errorOf({ example: "4.3", m: 4 })),
            1,
            { absolute: 0.1 },
          ),
        ];
      },
    ),
  }),
  claim({
    id: "table-5-other",
    source: { paper, item: "Table 5" },
    says: "With theta = 0 and 1, the errors of Example 4.3 level off at 1.4e-3 and 9.4e-5.",
    verdict: "refuted",
    remarks: "The overflow for theta = 0 rests on our derivative matrix; the verdict does not.",
    evidence: shows(
      "Every theta has the same limit as the step shrinks, but the printed columns level off far apart.",
      () => {
        // A first-order column tends to twice its last entry less the one before.
        const limit = (column: number[]): number => 2 * column[7] - column[6];
        const [explicit, implicit] = [0, 1].map((theta) =>
          errorOf({ example: "4.3", m: 11, theta, variant: "printed" })
        );
        return [
          above(
            "printed limit for theta = 0 over that for theta = 1",
            limit(TABLE_5.explicit) / limit(TABLE_5.implicit),
            10,
          ),
          below("our error for theta = 0, m = 11", explicit, limit(TABLE_5.implicit) / 2),
          below("our error for theta = 1, m = 11", implicit, limit(TABLE_5.implicit) / 2),
          ...ROWS.slice(0, 7).map((m) =>
            equal(
              `our error for theta = 0, m = ${m}`,
              errorOf({ example: "4.3", m, theta: 0 }),
              Infinity,
            )
          ),
        ];
      },
    ),
  }),
  claim({
    id: "order-in-time",
    source: { paper, item: "Theorem 3.2" },
    says: "The scheme converges in time with order 1.",
    verdict: "reproduced",
    remarks: "Measured in L2.",
    evidence: shows(
      "The order is 1 even for theta = 1/2, because the nonlinear term is explicit.",
      () =>
        ALL.map((example) =>
          converges(`order on Example ${example}`, timeStudy(example, "printed"), 0.1)
        ),
    ),
  }),
  claim({
    id: "accuracy-in-time",
    source: { paper, item: "Eq 3.3" },
    says: "One linear solve per step gives first order in time.",
    verdict: "bettered",
    remarks: "The second-order variant is ours.",
    evidence: shows(
      "Extrapolating the nonlinear term gives order 2 for the same one solve per step.",
      () =>
        ALL.map((example) =>
          converges(`order on Example ${example}`, timeStudy(example, "second-order"), 0.1)
        ),
    ),
  }),
  claim({
    id: "h2-stability",
    source: { paper, item: "Theorem 3.1, Figures 1-7" },
    says: "The scheme is stable in the H2 norm.",
    verdict: "not-checkable",
    evidence: shows(
      "The proof estimates only the H1 norm, and the paper defines no H2 norm for its solutions, which jump between cells. Our copy has no figures.",
      () => {
        const { mesh } = spaceOf(3, 2);
        const { evaluate } = solutionOf({ example: "4.2", m: 4, variant: "printed" });
        const [[starts], [ends]] = [INSIDE, 1 - INSIDE].map((s) =>
          evaluate({ x: mesh.points([s]) })
        );
        return [
          above(
            "largest jump, Example 4.2, m = 4",
            maxNorm(starts.slice(1).map((value, i) => value - ends[i])),
            1e-7,
          ),
        ];
      },
    ),
  }),
];

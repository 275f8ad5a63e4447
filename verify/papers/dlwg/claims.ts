import { dlwg } from "../../../lib/solvers/dlwg/mod.ts";
import { solve } from "../../../lib/study/solve.ts";
import type { Check } from "../../check.ts";
import { claim } from "../../claim.ts";
import { bettersTable, combinations, matchesTable, shows } from "../../evidence.ts";
import { above, below, converges, near } from "../../facts.ts";
import {
  type Example,
  example,
  paper,
  RESOLUTIONS,
  TABLE_1,
  TABLE_2,
  TABLE_3,
  TABLE_4,
} from "./paper.ts";
import { printedScheme } from "./printed_scheme.ts";
import { exactValue, frontStudy, maxErrors, meanError, pointError } from "./runs.ts";

const x = TABLE_1.map(([x]) => x);
const OUR_CHOICES =
  "The flux constants, the boundary flux and the integrator are ours, as the paper gives none.";

const pointTables = ([["table1", 1, TABLE_1], ["table2", 2, TABLE_2]] as const).map((
  [name, number, table],
) =>
  claim({
    id: `table-${number}`,
    source: { paper, item: `Table ${number}` },
    says: "With p = n = 4 the method has these errors at eleven points.",
    verdict: "bettered",
    remarks: OUR_CHOICES,
    evidence: bettersTable({
      at: combinations({ x }),
      printed: table.map((row) => row[3]),
      compute: ({ x }) => pointError(name, x),
      limit: 1e-10,
    }),
  })
);

const maximumTables = ([["table3", 3, TABLE_3], ["table4", 4, TABLE_4]] as const).map((
  [name, number, table],
) =>
  claim({
    id: `table-${number}`,
    source: { paper, item: `Table ${number}` },
    says: "For delta = 2 the method has these maximum errors.",
    verdict: "bettered",
    remarks:
      `The caption says "at the end time" and the text "over the interval", so both are computed. ${OUR_CHOICES}`,
    cost: 2,
    evidence: bettersTable({
      at: (["end", "always"] as const).flatMap((when) =>
        RESOLUTIONS.map((row) => ({ when, ...row }))
      ),
      printed: [...table, ...table],
      compute: ({ when, p, n }) => maxErrors(name, p, n)[when],
    }),
  })
);

const orders = ([["frontA", "a"], ["frontB", "b"]] as const).map(([name, letter]) =>
  claim({
    id: `order-front-${letter}`,
    source: { paper, item: "Numerical experiment" },
    says: "Accuracy grows with p and n.",
    verdict: "reproduced",
    remarks:
      `The paper states no order, and its examples are too flat to show one. Front ${letter.toUpperCase()} is ours.`,
    cost: 3,
    evidence: shows("The L2 error has order p, for p = 2 to 5.", () =>
      [2, 3, 4, 5].map((p) =>
        converges(`order for p = ${p}`, frontStudy(name, p, [3, 4, 5, 6]), 0.15)
      )),
  })
);

export const claims: readonly Check[] = [
  claim({
    id: "exact-solution",
    source: { paper, item: "Eq 3, Tables 1-2" },
    says: "Eq 3 solves the equation, and takes the values in the tables' exact columns.",
    verdict: "reproduced",
    remarks: "Loading the case checks the residual of the solution.",
    evidence: matchesTable({
      at: combinations<{ table: Example; x: number }>({ table: ["table1", "table2"], x }),
      printed: [...TABLE_1, ...TABLE_2].map((row) => row[1]),
      compute: ({ table, x }) => exactValue(table, x),
      tolerance: { absolute: 1e-14 },
    }),
  }),
  ...pointTables,
  ...maximumTables,
  ...orders,
  claim({
    id: "printed-scheme",
    source: { paper, item: "Eqs 28-35" },
    says: "The scheme converges with both traces of an edge taken from one cell.",
    verdict: "refuted",
    correction: "The two traces at an edge come from the two cells that share it.",
    remarks:
      "Table 1's signed errors are offset by about the same amount, which suggests that they came from uncoupled cells; that is an inference. The paper does not say how the end cells take the boundary data, so here they are like the rest.",
    cost: 1,
    evidence: shows(
      "The fluxes cancel in each cell's mean, so the domain mean is off by the same amount on every mesh.",
      () => [
        ...[[2, 3], [2, 5], [2, 7], [4, 4]].map(([p, n]) =>
          near(
            `as printed: error of the mean, p = ${p}, n = ${n}`,
            meanError(printedScheme("eqs 28-35"), p, n),
            -6.249e-5,
            { relative: 0.01 },
          )
        ),
        below("corrected: size of that error, p = n = 4", Math.abs(meanError(dlwg, 4, 4)), 1e-10),
      ],
    ),
  }),
  claim({
    id: "numerical-values",
    source: { paper, item: "Tables 1-4, Figures 1-4" },
    says: "The method gives the printed numerical values and figures.",
    verdict: "not-checkable",
    evidence: shows(
      "The paper leaves out beta0, beta1, mu, the boundary flux and the time integrator, and the result depends on them. Our copy has no figures.",
      () => {
        const error = (beta0: number): number =>
          solve({
            case: example("table1"),
            solver: dlwg,
            degree: 1,
            cells: 8,
            options: { beta0 },
            dt: 0.005,
          }).level.errors.u.l2;
        return [
          above(
            "relative change of the error from beta0 = 4 to 0.5 (p = 2, n = 3)",
            Math.abs(error(0.5) / error(4) - 1),
            0.01,
          ),
        ];
      },
    ),
  }),
];

import { spectral } from "../../../lib/solvers/spectral/mod.ts";
import { surfacesOf } from "../../../lib/study/pictures.ts";
import { solve } from "../../../lib/study/solve.ts";
import { study } from "../../../lib/study/study.ts";
import type { Check } from "../../check.ts";
import { claim, type Evidence } from "../../claim.ts";
import { bettersTable, matchesTable, shows } from "../../evidence.ts";
import { above, below, converges, equal, near, pictured } from "../../facts.ts";
import { DEGREE_TABLES, EXAMPLES, paper, type Row, STEP_TABLES } from "./paper.ts";
import { caseOf, errors, PAPER_MODE } from "./runs.ts";

const INFERRED =
  "With the options fewerNodes, inTurn and doubledTop. The last two are inferred from the numbers; we have not seen the author's code.";

/** Round-off reaches 1e-10 in the 100,000 steps of the finest rows. */
const TOLERANCE = { relative: 1e-5, absolute: 5e-10 };

type Cell = { N: number; dt: number; norm: "max" | "two"; species: number };

function cellsOf(rows: readonly Row[]): { at: Cell[]; printed: number[] } {
  const cells = rows.flatMap((row) =>
    (["max", "two"] as const).flatMap((norm) =>
      row[norm].map((printed, k) => ({
        at: { N: row.degree, dt: row.dt, norm, species: k + 1 },
        printed,
      }))
    )
  );
  return { at: cells.map(({ at }) => at), printed: cells.map(({ printed }) => printed) };
}

function reproduces(example: number, rows: readonly Row[]): Evidence {
  return (context, recorded) => {
    const { at, printed } = cellsOf(
      rows.filter(({ dt }) => context.profile === "full" || dt > 1e-5),
    );
    const hasErratum = ({ N, norm, species }: Cell): boolean =>
      example === 0 && N <= 15 && norm === "max" && species === 1;
    return matchesTable({
      at,
      printed: printed.map((value, i) => hasErratum(at[i]) ? null : value),
      compute: ({ N, dt, norm, species }) =>
        errors(EXAMPLES[example], N, dt, PAPER_MODE)[norm][species - 1],
      tolerance: TOLERANCE,
    })(context, recorded);
  };
}

const tables = EXAMPLES.flatMap((_, k) => [
  claim({
    id: `table-${2 * k + 1}`,
    source: { paper, item: `Table ${2 * k + 1}` },
    says: `The errors of Example ${k + 1} for several N, with dt = 1e-5.`,
    verdict: "reproduced",
    remarks: k === 0 ? `${INFERRED} Two cells have an erratum of their own.` : INFERRED,
    profile: "full",
    cost: 40,
    evidence: reproduces(k, DEGREE_TABLES[k]),
  }),
  claim({
    id: `table-${2 * k + 2}`,
    source: { paper, item: `Table ${2 * k + 2}` },
    says: `The errors of Example ${k + 1} for several dt, with N = 30.`,
    verdict: "reproduced",
    remarks: `${INFERRED} The row of dt = 1e-5 is in the full profile.`,
    cost: 6,
    evidence: reproduces(k, STEP_TABLES[k]),
  }),
]);

export const claims: readonly Check[] = [
  claim({
    id: "second-order",
    source: { paper, item: "Eq 2.4" },
    says: "The scheme has order two in time.",
    verdict: "reproduced",
    cost: 4,
    evidence: shows(
      "It has, when every reaction is evaluated before any species is updated.",
      () => [
        ...EXAMPLES.flatMap((name) => {
          const [coarse, fine] = [1e-2, 1e-3].map((dt) => errors(name, 30, dt).max);
          return coarse.map((error, k) =>
            near(`${name}, u${k + 1}: dt from 1e-2 to 1e-3`, Math.log10(error / fine[k]), 2, {
              absolute: 0.1,
            })
          );
        }),
        ...[false, true].map((inTurn) =>
          converges(
            `Example 1, species ${inTurn ? "in turn" : "together"}`,
            study({
              case: caseOf(EXAMPLES[0]),
              solver: spectral,
              options: { inTurn },
              degree: 18,
              dt: [1 / 250, 1 / 500, 1 / 1000],
              expectOrder: inTurn ? 1 : 2,
            }),
            0.2,
          )
        ),
      ],
    ),
  }),
  claim({
    id: "spectral-convergence",
    source: { paper, item: "Section 3" },
    says: "The error falls exponentially with N.",
    verdict: "reproduced",
    cost: 4,
    evidence: shows("It does in all three examples.", () =>
      EXAMPLES.map((name) => {
        const result = study({ case: caseOf(name), solver: spectral, degree: [6, 8, 10, 12, 14] });
        return { ...equal(name, result.verdict, "pass"), study: result };
      })),
  }),
  claim({
    id: "solutions",
    source: { paper, item: "Figures 1, 3 and 6" },
    says: "The scheme is stable up to t = 1.",
    verdict: "reproduced",
    remarks: "Leapfrog's alternating mode grows later on; see spectral/reference/long-runs.",
    cost: 1,
    evidence: shows(
      "It is in all three examples, at the largest step of the tables.",
      () =>
        EXAMPLES.map((name, k) => {
          const solution = solve({ case: caseOf(name), solver: spectral, degree: 30, dt: 1e-2 });
          const largest = Math.max(...Object.values(solution.level.errors).map(({ linf }) => linf));
          return pictured(
            below(`${name}: largest error`, largest, 1e-3),
            `Example ${k + 1} at t = 1`,
            surfacesOf(caseOf(name), solution, 51),
          );
        }),
    ),
  }),
  ...tables,
  claim({
    id: "tables-show-order-two",
    source: { paper, item: "Tables 2, 4 and 6" },
    says: "The tables confirm order two in time.",
    verdict: "refuted",
    correction: "They show order one.",
    evidence: shows(
      "From dt = 1e-4 to 1e-5 every printed error falls tenfold.",
      () =>
        STEP_TABLES.flatMap(([, , coarse, fine], k) =>
          (["max", "two"] as const).flatMap((norm) =>
            coarse[norm].map((error, i) =>
              near(
                `Table ${2 * k + 2}, u${i + 1}, ${norm} norm: order`,
                Math.log10(error / fine[norm][i]),
                1,
                { absolute: 0.1 },
              )
            )
          )
        ),
    ),
  }),
  claim({
    id: "accuracy",
    source: { paper, item: "Table 2" },
    says: "The errors of Example 1 with N = 30 and dt = 1e-5.",
    verdict: "bettered",
    remarks: "Ours are computed with ten times that step.",
    cost: 6,
    evidence: bettersTable({
      ...cellsOf(STEP_TABLES[0].slice(3)),
      compute: ({ norm, species }) => errors(EXAMPLES[0], 30, 1e-4)[norm][species - 1],
      limit: 4e-9,
    }),
  }),
  claim({
    id: "interpolation-degree",
    source: { paper, item: "Section 2.2" },
    says: "The nonlinear terms are interpolated at degree N - 2.",
    verdict: "bettered",
    evidence: shows(
      "Degree N, our default, is several times as accurate at N = 10.",
      () =>
        EXAMPLES.map((name) => {
          const [usual, fewer] = [{}, { fewerNodes: true }].map((options) =>
            Math.max(...errors(name, 10, 1e-3, options).max)
          );
          return above(`${name}: ratio of the largest errors`, fewer / usual, 4);
        }),
    ),
  }),
  claim({
    id: "cost-and-bound",
    source: { paper, item: "Section 2, Figures 2, 4 and 5" },
    says: "The errors are as plotted, and the transform costs O(N^2 log N) in 2D.",
    verdict: "not-checkable",
    evidence: shows(
      "Our copy has no figures, and the paper gives no timings. Only the unknowns can be counted.",
      () => {
        const { ode } = spectral.discretise(caseOf(EXAMPLES[0]).problem, {
          degree: 10,
          cells: 1,
          options: {},
        });
        return [equal("unknowns of three species at N = 10", ode.size, 3 * 9 ** 2)];
      },
    ),
  }),
];

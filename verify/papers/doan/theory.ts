/** The orders and the stability of the methods. */
import { range } from "../../../lib/math/vector.ts";
import { loadMethod } from "../../../lib/time/catalogue.ts";
import type { Check } from "../../check.ts";
import { claim } from "../../claim.ts";
import { shows } from "../../evidence.ts";
import { below, equal, type Fact, near } from "../../facts.ts";
import { oneStep, predictedFactor, steppedFactor } from "../../integrators/one_step.ts";
import { spikeMinimum } from "./differences.ts";
import { analysed, EXACTLY, paper, residualsText } from "./paper.ts";
import { factorFromDeterminants } from "./printed_forms.ts";

function limitFacts(name: string, order: number, embedded: number, atInfinity: number): Fact[] {
  const check = analysed(name);
  return [
    equal(`${name}: order`, check.order, order),
    equal(`${name}: embedded order`, check.embeddedOrder!, embedded),
    equal(`${name}: L-stable`, String(check.lStable), "true"),
    near(
      `${name}: R(-1e6)`,
      predictedFactor(check.stabilityFunction!, [-1e6, 0], [0, 0])[0],
      atInfinity,
      { relative: 2e-3 },
    ),
  ];
}

export const theoryClaims: readonly Check[] = [
  claim({
    id: "orders",
    source: { paper, item: "Section 3.2.3" },
    says: "Ros-ERK2,1 has order 1 and Ros-ERK3,2 has order 2.",
    verdict: "reproduced",
    evidence: shows(
      "The conditions hold exactly up to those orders, and the next ones fail.",
      () => {
        const [first, second] = [analysed("ros-erk21"), analysed("ros-erk32")];
        return [
          equal("order of Ros-ERK2,1", first.order, 1),
          equal("its residuals", residualsText(first), "e[e] -1/2; e[i] 1/2; i[e] -1/2; i[i] 1/2"),
          equal("order of Ros-ERK3,2", second.order, 2),
          equal(
            "its residuals, root i",
            residualsText(second, "i"),
            "i[e,e] -5/8; i[e,i] -7/8; i[e[i]] -1/3; i[i,i] -7/8; i[i[e]] 1/3; i[i[i]] 2/9",
          ),
          equal(
            "its residuals, root e",
            residualsText(second, "e"),
            "e[e,e] 1/2; e[e[i]] -1/3; e[i,i] 1/6; e[i[e]] 1/3; e[i[i]] 2/9",
          ),
          equal(
            "those of our embedded weights",
            residualsText(second, "", "embedded"),
            "e[e] -1/3; e[i] -5/9; i[e] -1/3; i[i] -5/9",
          ),
        ];
      },
    ),
  }),
  claim({
    id: "determinant",
    source: { paper, item: "Eq 3.2.4" },
    says: "The stability function is a quotient of two determinants.",
    verdict: "reproduced",
    evidence: shows(
      "For Ros-ERK3,2 at (-1, -1/2), the determinants and a real step both give 217/1024.",
      () => [
        near("determinants", factorFromDeterminants(-1, -0.5), 217 / 1024, EXACTLY),
        near(
          "one step",
          steppedFactor(loadMethod("ros-erk32"), [-1, 0], [-0.5, 0])[0],
          217 / 1024,
          EXACTLY,
        ),
      ],
    ),
  }),
  claim({
    id: "stability-function-21",
    source: { paper, item: "Section 3.2.3" },
    says: "Ros-ERK2,1 has R = (1 + ze/2)^2/(1 - zi/2)^2.",
    verdict: "reproduced",
    evidence: shows("The closed form is the printed one, multiplied out.", () => [
      equal(
        "R",
        analysed("ros-erk21").stabilityFunction!.text,
        "(1 + ze + 1/4*ze^2)/(1 - zi + 1/4*zi^2)",
      ),
    ]),
  }),
  claim({
    id: "l-stability",
    source: { paper, item: "Section 3.2.3" },
    says: "Both methods are L-stable in the stiff part.",
    verdict: "reproduced",
    evidence: shows(
      "Both are A-stable at ze = 0, and R vanishes at zi = -infinity for every ze.",
      () => [
        ...["ros-erk21", "ros-erk32"].map((name) =>
          equal(name, String(analysed(name).lStable && analysed(name).dampsForEveryZe), "true")
        ),
        ...[0.5, 2, 9].map((y) =>
          near(
            `Ros-ERK3,2: 1 - |R(iy, 0)|^2 at y = ${y}`,
            1 -
              Math.hypot(
                  ...predictedFactor(analysed("ros-erk32").stabilityFunction!, [0, y], [0, 0]),
                ) ** 2,
            y ** 4 * (4 * y ** 2 + 27) / (4 * (y ** 2 + 9) ** 3),
            EXACTLY,
          )
        ),
      ],
    ),
  }),
  claim({
    id: "ssp-constant",
    source: { paper, item: "Section 3.3" },
    says: "The SSP constant of Ros-SSP3,2, the least eta/theta, is 1.",
    verdict: "reproduced",
    evidence: shows(
      "The printed form attains the radius of absolute monotonicity of its explicit part.",
      () => {
        const { eta, explicit } = analysed("ros-ssp32").shuOsher!;
        const ratios = explicit.flatMap((row, k) =>
          row.flatMap((theta, j) => theta === 0 ? [] : [eta[k][j] / Math.abs(theta)])
        );
        return [
          near("least eta/theta", Math.min(...ratios), 1, EXACTLY),
          ...Object.entries({ "ros-ssp32": 1, "ros-erk21": 2, "ros-amf32": 2 })
            .map(([name, radius]) =>
              near(`radius of ${name}`, analysed(name).sspCoefficient!, radius, { absolute: 1e-8 })
            ),
        ];
      },
    ),
  }),
  claim({
    id: "proposition-3.3.1",
    source: { paper, item: "Proposition 3.3.1" },
    says:
      "If forward Euler and the stiff increments are strongly stable, a Ros-SSP step does not raise the norm.",
    verdict: "refuted",
    evidence: shows(
      "For f_i = u, f_e = 0 and h = 0.1 the hypotheses hold, yet one step takes 1 to 1.105.",
      () => {
        const method = loadMethod("ros-ssp32");
        const fields = { u: { stiff: "u", initial: 1 } };
        const reach = Math.max(
          ...analysed("ros-ssp32").shuOsher!.implicit!.map((row) =>
            row.reduce((sum, theta) => sum + Math.abs(theta), 0)
          ),
        );
        // With weights that pick one increment, a step returns 1 + K_k.
        const increment = (k: number): number => {
          if (method.scheme.family !== "ros-erk") {
            return NaN;
          }
          const implicit = { ...method.scheme.implicit, b: range(3).map((j) => +(j === k)) };
          return oneStep(
            { ...method, scheme: { ...method.scheme, implicit } },
            fields,
            0.1 * reach,
          )[0] - 1;
        };
        return [
          ...range(3).map((k) =>
            below(`|K_${k + 1}| at the step that the bound needs`, Math.abs(increment(k)), 1)
          ),
          near("the new value", oneStep(method, fields, 0.1)[0], 1.10521137, { absolute: 1e-8 }),
        ];
      },
    ),
  }),
  claim({
    id: "positivity",
    source: { paper, item: "Remark in section 3.3" },
    says: "An L-stable Rosenbrock method keeps the diffusion part positive.",
    verdict: "refuted",
    evidence: shows(
      "The stability function is negative on part of the real axis, and a spike undershoots.",
      () => [
        near(
          "R(-6, 0)",
          steppedFactor(loadMethod("ros-ssp32"), [-6, 0], [0, 0])[0],
          -5 / 27,
          EXACTLY,
        ),
        near(
          "least value after one step from a unit spike",
          spikeMinimum(loadMethod("ros-ssp32")),
          -0.023838,
          { absolute: 1e-6 },
        ),
      ],
    ),
  }),
  claim({
    id: "ros-amf",
    source: { paper, item: "Eq 3.4.3" },
    says: "Ros-AMF3,2 has order 2 for any matrix, and is L-stable.",
    verdict: "reproduced",
    evidence: shows(
      "The W conditions hold to order 2, and with the exact Jacobian it is L-stable.",
      () => {
        const { nextOrder } = analysed("ros-amf32");
        const residuals = {
          "f[f,f]": 0.25,
          "f[f[f]]": -0.5,
          "A[f[f]]": 0.5,
          "f[A[f]]": 1.58023,
          "A[A[f]]": -1.58023,
        };
        return [
          ...limitFacts("ros-amf32", 2, 1, -2.87e-6),
          ...Object.entries(residuals).map(([name, residual]) =>
            near(
              `residual of ${name}`,
              nextOrder.find(({ tree }) => tree === name)?.residual ?? 0,
              residual,
              { absolute: 5e-6 },
            )
          ),
        ];
      },
    ),
  }),
  claim({
    id: "comparators",
    source: { paper, item: "Tables 2.2.3 and 3.4.1" },
    says:
      "SDIRK54 has order 4 and TR-BDF2 order 2, each with an embedded order 3, and both are L-stable.",
    verdict: "reproduced",
    remarks: "Neither embedded method is A-stable.",
    evidence: shows("The conditions hold exactly to those orders.", () => [
      ...limitFacts("tr-bdf2", 2, 3, -4.83e-6),
      equal(
        "tr-bdf2: residuals",
        residualsText(analysed("tr-bdf2")),
        "f[f,f] 3*sqrt(2) - 4; f[f[f]] 3*sqrt(2) - 4",
      ),
      equal(
        "tr-bdf2: embedded |R(-infinity)|",
        Math.abs(analysed("tr-bdf2").embeddedRegion!.atInfinity),
        Infinity,
      ),
      ...limitFacts("sdirk54", 4, 3, 9.33e-6),
      equal(
        "sdirk54: a residual",
        residualsText(analysed("sdirk54"), "f[f,f,f,f]"),
        "f[f,f,f,f] 25/1536",
      ),
      equal(
        "sdirk54: another",
        residualsText(analysed("sdirk54"), "f[f[f[f[f]]]]"),
        "f[f[f[f[f]]]] -13/128",
      ),
      near(
        "sdirk54: embedded R(-infinity)",
        analysed("sdirk54").embeddedRegion!.atInfinity,
        10 / 3,
        EXACTLY,
      ),
    ]),
  }),
  claim({
    id: "third-order",
    source: { paper, item: "Section 3.2.3" },
    says: "The Ros-ERK examples reach order 2.",
    verdict: "bettered",
    remarks: "Ros-ERK4,3 is ours. Like the others, it loses order on very stiff problems.",
    evidence: shows(
      "With the same three solves, Ros-ERK4,3 has order 3, twice the SSP coefficient, and keeps steady states.",
      () => {
        const check = analysed("ros-erk43");
        return [
          equal("order", check.order, 3),
          equal("embedded order", check.embeddedOrder!, 2),
          equal("L-stable in the stiff part", String(check.lStable), "true"),
          equal("keeps steady states", String(check.keepsSteadyStates), "true"),
          near("SSP coefficient", check.sspCoefficient!, 2, { absolute: 1e-8 }),
        ];
      },
    ),
  }),
];

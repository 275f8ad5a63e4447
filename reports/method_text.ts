import type { FailedCondition, MethodCheck } from "../lib/analysis/check.ts";
import type { Region } from "../lib/analysis/stability/region.ts";
import { brief } from "../lib/format.ts";
import type { Table } from "../lib/results/results.ts";

function regionText(
  { aStable, lStable, alpha, realInterval, imaginaryInterval, atInfinity }: Region,
): string {
  const limit = Number.isFinite(atInfinity) ? `; R(-inf) = ${brief(atInfinity, 5)}` : "";
  if (aStable) return lStable ? "L-stable" : `A-stable${limit}`;
  const imaginary = `imaginary interval ${brief(imaginaryInterval, 6)}`;
  if (alpha !== null) return `A(${alpha.toFixed(2)} degrees)-stable; ${imaginary}${limit}`;
  return `real interval [${brief(-realInterval, 6)}, 0]; ${imaginary}${limit}`;
}

/** What a check found, as labelled lines. */
export function methodFacts(check: MethodCheck): [name: string, text: string][] {
  const { region, explicitRegion, embeddedRegion, stabilityFunction: R, orderWithJacobian } = check;
  const yesOrNo = (flag?: boolean): string | undefined =>
    flag === undefined ? undefined : flag ? "yes" : "no";
  const number = (value?: number | null): string | undefined =>
    value === null || value === undefined ? undefined : brief(value, 6);
  const flags = check.lStable ? "L-stable" : check.aStable ? "A-stable" : "not A-stable";
  const facts: [string, string | undefined][] = [
    [
      "order",
      `${check.order}${
        orderWithJacobian === undefined
          ? ""
          : ` with any matrix, ${orderWithJacobian} with the Jacobian`
      }`,
    ],
    ["embedded order", number(check.embeddedOrder)],
    ["precision", check.precision],
    ["principal error norm", number(check.principalErrorNorm)],
    ["stage order", number(check.stageOrder)],
    ["stiffly accurate", yesOrNo(check.stifflyAccurate)],
    [`R(${R?.variables.join(", ")})`, R?.text],
    [explicitRegion || !region ? "stiff part" : "stability", region ? regionText(region) : flags],
    ["R(-inf, ze) = 0 for all ze", yesOrNo(check.dampsForEveryZe)],
    ["explicit part", explicitRegion && regionText(explicitRegion)],
    ["embedded weights", embeddedRegion && regionText(embeddedRegion)],
    ["zero-stable", yesOrNo(check.zeroStable)],
    ["SSP coefficient", number(check.sspCoefficient)],
    ...check.warnings.map((warning): [string, string] => ["warning", warning]),
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== undefined);
}

const MOST_SHOWN = 12;

function conditionTable(caption: string, conditions: readonly FailedCondition[]): Table {
  const shown = conditions.length <= MOST_SHOWN
    ? conditions
    : conditions.toSorted((a, b) => Math.abs(b.residual) - Math.abs(a.residual)).slice(
      0,
      MOST_SHOWN,
    );
  return {
    caption: caption + (shown.length < conditions.length ? ` (the ${MOST_SHOWN} largest)` : ""),
    columns: ["weights", "tree", "residual", ""],
    rows: shown.map((
      { weights, tree, residual, exact },
    ) => [
      weights,
      tree,
      brief(residual, 6),
      exact && exact.length <= 30 && /\D\d/.test(exact.slice(1)) ? `= ${exact}` : "",
    ]),
  };
}

/** The failed conditions and the suspects or, where nothing failed, the next order and the Shu-Osher form. */
export function methodTables({ failed, suspects, nextOrder, shuOsher }: MethodCheck): Table[] {
  if (failed.length > 0) {
    const rows = suspects.map((
      { entry, givenText, suggestedText },
    ) => [entry, givenText, suggestedText]);
    const suspected = { caption: "Suspects", columns: ["entry", "given", "suggested"], rows };
    return [conditionTable("Failed conditions", failed), ...rows.length > 0 ? [suspected] : []];
  }
  const main = nextOrder.filter(({ weights }) => weights === "b");
  const tables = main.length > 0
    ? [conditionTable("Conditions that the next order would need", main)]
    : [];
  if (!shuOsher) return tables;
  const combination = (row: readonly number[] = [], symbol: string): string =>
    row.flatMap((entry, j) =>
      Math.abs(entry) < 1e-8 ? [] : [`${brief(entry, 6)} ${symbol}${j + 1}`]
    ).join(" + ").replaceAll("+ -", "- ");
  const { eta, explicit, implicit } = shuOsher;
  return [...tables, {
    caption: `Shu-Osher form, with Fj = h f(Yj)${
      implicit ? " for the nonstiff f and Kj the stiff increments" : ""
    }`,
    columns: ["stage", "eta", "theta, explicit", ...implicit ? ["theta, implicit"] : []],
    rows: eta.map((row, k) => [
      k + 1 < eta.length ? `Y${k + 2}` : "result",
      combination(row, "Y"),
      combination(explicit[k], "F"),
      ...implicit ? [combination(implicit[k], "K")] : [],
    ]),
  }];
}

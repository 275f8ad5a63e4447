import type { TopLevelSpec } from "vega-lite";
import { scientific } from "../../lib/format.ts";
import type { Study } from "../../lib/study/study.ts";
import { levelText, optionsText } from "../tables.ts";
import { errorChart, type Point } from "./errors.ts";

export const X_TITLES = {
  cells: "mesh size h",
  dt: "time step dt",
  degree: "polynomial degree",
} as const;

/** More studies than this crowd a chart. */
const MOST_TOGETHER = 8;

/** What tells one study from the others in its chart. */
const TRAITS: readonly ((study: Study) => string)[] = [
  (study) => study.case,
  (study) => study.solver,
  optionsText,
  (study) => study.integrator,
  (study) =>
    study.refined === "degree" || !study.levels[0].degree ? "" : `degree ${study.levels[0].degree}`,
];

export function errorTitle(reference: Study["reference"], isOde: boolean): string {
  return `${isOde ? "" : "L2 "}${reference === "self" ? "difference from a finer run" : "error"}`;
}

/** Studies in sets that can share a chart. */
export function studyFamilies(studies: readonly Study[]): Study[][] {
  return [...Map.groupBy(studies, ({ refined }) => refined).values()].flatMap((alike) => {
    const size = Math.ceil(alike.length / Math.ceil(alike.length / MOST_TOGETHER));
    return [...Map.groupBy(alike, (_, k) => Math.floor(k / size)).values()];
  });
}

/** Error against resolution, for studies that refine the same variable. */
export function convergenceChart(studies: readonly Study[]): TopLevelSpec | undefined {
  const [{ refined, solver }] = studies,
    isOde = studies.every(({ levels }) => levels[0].h === null);
  const varying = TRAITS.filter((trait) => new Set(studies.map(trait)).size > 1);
  const [points, slopes, seen] = [[] as Point[], new Map<string, number>(), [] as string[]];
  for (const study of studies) {
    for (const [field, { used, orders }] of Object.entries(study.fields)) {
      const traits = varying.map((trait) => trait(study)).filter(Boolean);
      const name = [...traits, ...Object.keys(study.fields).length > 1 ? [field] : []].join(", ") ||
        (varying.length > 0 ? "default" : field);
      const twins = seen.filter((other) => other === name).length;
      const series = twins > 0 ? `${name} (${twins + 1})` : name, order = study.expectedOrder;
      seen.push(name);
      if (order !== null && refined !== "degree") slopes.set(series, order);
      points.push(...study.levels.map((level, i) => {
        const error = level.errors[field].l2;
        const rate = refined !== "degree" && Number.isFinite(orders[i - 1])
          ? `; order ${orders[i - 1].toFixed(2)}`
          : "";
        const run = `${series}: error ${scientific(error, 3)} with ${
          levelText(level, refined)
        }${rate}${used[i] ? "" : "; set aside"}`;
        return {
          series,
          x: level[refined === "cells" ? "h" : refined]!,
          error,
          used: used[i],
          run,
        };
      }));
    }
  }
  const shared = TRAITS.filter((trait) => !varying.includes(trait)).map((trait) =>
    trait(studies[0])
  );
  return errorChart({
    title: shared.filter((text) => text !== "" && !(isOde && text === solver)).join(", "),
    xTitle: X_TITLES[refined],
    yTitle: errorTitle(
      studies.every(({ reference }) => reference === "self") ? "self" : "solution",
      isOde,
    ),
    xAxis: refined === "degree"
      ? "linear"
      : new Set(points.map(({ x }) => x)).size > 8
      ? "decades"
      : "levels",
    points,
    slopes,
  });
}

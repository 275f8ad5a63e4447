import type { TopLevelSpec } from "vega-lite";
import { brief } from "../lib/format.ts";
import type { Study } from "../lib/study/study.ts";
import { BASE } from "./chart.ts";
import { optionsText } from "./tables.ts";

interface Point {
  readonly series: string;
  readonly x: number;
  readonly error: number;
  readonly used: boolean;
}

const X_TITLES = { cells: "mesh size h", dt: "time step dt", degree: "polynomial degree" };

/** What tells one study from the others in its chart. */
const TRAITS: readonly ((study: Study) => string)[] = [
  (study) => study.case,
  (study) => study.solver,
  optionsText,
  (study) => study.integrator,
  (study) =>
    study.refined === "degree" || study.levels[0].degree === null
      ? ""
      : `degree ${study.levels[0].degree}`,
];

/**
 * Error against resolution for studies that refine the same variable. Dashed lines have the
 * expected slope, and levels that were set aside are hollow. There is no chart without an error to draw.
 */
export function convergenceChart(studies: readonly Study[]): TopLevelSpec | undefined {
  const [{ refined, reference, levels }] = studies;
  const varying = TRAITS.filter((trait) => new Set(studies.map(trait)).size > 1);
  const points: Point[] = [];
  const slopes: (Omit<Point, "used"> & { label: string })[] = [];
  for (const study of studies) {
    for (const [field, { used }] of Object.entries(study.fields)) {
      const names = varying.map((trait) => trait(study) || "default");
      const series = [
        ...names,
        ...names.length === 0 || Object.keys(study.fields).length > 1 ? [field] : [],
      ].join(", ");
      const own = study.levels
        .map((level, i) => ({
          series,
          x: level[refined === "cells" ? "h" : refined]!,
          error: level.errors[field].l2,
          used: used[i],
        }))
        .filter(({ error }) => error > 0 && error < Infinity);
      points.push(...own);
      const [from, to] = own.filter(({ used }) => used).slice(-2);
      const order = study.expectedOrder;
      if (!to || order === null || refined === "degree") continue;
      const error = to.error / 2.5;
      slopes.push({ series, x: to.x, error, label: String(order) });
      slopes.push({ series, x: from.x, error: error * (from.x / to.x) ** order, label: "" });
    }
  }
  if (points.length === 0) return undefined;

  const ticks = [...new Set(points.map(({ x }) => x))];
  const exponents = [...points, ...slopes].map(({ error }) => Math.log10(error));
  const [lowest, highest] = [
    Math.floor(Math.min(...exponents)),
    Math.floor(Math.max(...exponents)) + 1,
  ];
  const stride = Math.ceil((highest - lowest) / 10);
  const decades = Array.from(
    { length: Math.floor((highest - lowest) / stride) + 1 },
    (_, i) => Number(`1e${lowest + i * stride}`),
  );
  const shared = TRAITS.filter((trait) => !varying.includes(trait)).map((trait) =>
    trait(studies[0])
  );
  const isOde = levels[0].h === null;
  const colour = { field: "series", type: "nominal", title: null, sort: null } as const;
  return {
    ...BASE,
    title: {
      text: shared.filter((text) => text !== "" && !(isOde && text === studies[0].solver)).join(
        ", ",
      ),
      subtitle: [
        slopes.length > 0 && "dashed: expected order",
        points.some(({ used }) => !used) && "hollow: set aside",
      ]
        .filter(Boolean).join("; "),
    },
    encoding: {
      x: {
        field: "x",
        type: "quantitative",
        title: X_TITLES[refined],
        scale: {
          ...refined === "degree" ? { zero: false } : { type: "log" },
          nice: false,
          padding: 22,
        },
        axis: {
          values: ticks.map((tick) => Number(brief(tick, 6))),
          format: ".3~g",
          labelOverlap: true,
        },
      },
      y: {
        field: "error",
        type: "quantitative",
        title: `${isOde ? "" : "L2 "}${
          reference === "self" ? "difference from a finer run" : "error"
        }`,
        scale: { type: "log", domain: [10 ** lowest, 10 ** highest], nice: false },
        axis: { values: decades, labelExpr: "format(datum.value, '.0e')" },
      },
      color: colour,
    },
    layer: [
      { data: { values: slopes }, mark: { type: "line", strokeDash: [4, 3], strokeWidth: 1 } },
      {
        data: { values: slopes },
        mark: { type: "text", align: "right", dx: -4, fontSize: 11 },
        encoding: { text: { field: "label" } },
      },
      { data: { values: points }, mark: { type: "line", strokeWidth: 1.6 } },
      {
        data: { values: points.filter(({ used }) => used) },
        mark: { type: "point", filled: true, size: 50, opacity: 1, tooltip: true },
      },
      {
        data: { values: points.filter(({ used }) => !used) },
        mark: { type: "point", fill: "white", size: 50, opacity: 1, tooltip: true },
      },
    ],
  };
}

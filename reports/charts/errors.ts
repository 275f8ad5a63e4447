/** Errors on a logarithmic axis, against anything: what convergence and work-precision charts share. */
import type { TopLevelSpec } from "vega-lite";
import { brief } from "../../lib/format.ts";
import { BASE, COLOURS } from "./base.ts";

/** One run. */
export interface Point {
  readonly series: string;
  readonly x: number;
  readonly error: number;
  /** If not, it is drawn hollow. */
  readonly used: boolean;
  /** Its tooltip. */
  readonly run: string;
}

/** A chart of errors. */
export interface ErrorChart {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  /** A tick at each point, on a logarithmic or a linear axis, or a tick at each power of ten. */
  readonly xAxis: "levels" | "linear" | "decades";
  readonly points: readonly Point[];
  /** The expected order of each series that has one. */
  readonly slopes?: ReadonlyMap<string, number>;
  /** All series in the order of their colours, if charts are to share them. */
  readonly palette?: readonly string[];
}

/** Shapes tell the series apart without colour, as in print. */
const SHAPES = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "triangle-down",
  "cross",
  "triangle-right",
  "triangle-left",
];

function decadesOver(
  values: readonly number[],
  most: number,
): { domain: number[]; ticks: number[] } {
  const exponents = values.map(Math.log10);
  const [lowest, highest] = [
    Math.floor(Math.min(...exponents)),
    Math.floor(Math.max(...exponents)) + 1,
  ];
  const stride = Math.ceil((highest - lowest) / most);
  const ticks = Array.from(
    { length: Math.floor((highest - lowest) / stride) + 1 },
    (_, i) => Number(`1e${lowest + i * stride}`),
  );
  return { domain: [lowest, highest].map((exponent) => Number(`1e${exponent}`)), ticks };
}

/** Dashed lines of the reference slopes, below the last points that count. */
function slopeLines(
  points: readonly Point[],
  slopes: ErrorChart["slopes"] = new Map(),
): (Omit<Point, "used" | "run"> & { label: string })[] {
  return [...slopes].flatMap(([series, order]) => {
    const own = points.filter((point) => point.series === series && point.used), to = own.at(-1);
    if (!to || own.length < 2) return [];
    const from = own.findLast(({ x }) => x > 1.9 * to.x) ?? own[0];
    const error = to.error / 2.5;
    return [
      { series, x: to.x, error, label: brief(order) },
      { series, x: from.x, error: error * (from.x / to.x) ** order, label: "" },
    ].filter((end) => end.error > 1e-300 && end.error < 1e300);
  });
}

/** There is no chart without an error to draw. */
export function errorChart(given: ErrorChart): TopLevelSpec | undefined {
  const { title, xTitle, yTitle, xAxis } = given;
  const points = given.points.filter(({ x, error }) =>
    error > 1e-300 && error < 1e300 && x < Infinity && (x > 0 || xAxis === "linear")
  ).map((point, step) => ({ ...point, step }));
  if (points.length === 0) return undefined;
  const slopes = slopeLines(points, given.slopes);
  const names = [...new Set(points.map(({ series }) => series))];
  const places = names.map((name) => (given.palette ?? names).indexOf(name));
  const bySeries = (range: readonly string[]): object => ({
    field: "series",
    type: "nominal",
    title: null,
    scale: { domain: names, range: places.map((place) => range[place % range.length]) },
  });
  const longest = Math.max(...names.map(({ length }) => length));
  const y = decadesOver([...points, ...slopes].map(({ error }) => error), 9);
  const xs = [...new Set(points.map(({ x }) => x))], x = xAxis === "decades" && decadesOver(xs, 6);
  const marks = (used: boolean): object => ({
    data: { values: points.filter((point) => point.used === used) },
    mark: {
      type: "point",
      size: 48,
      opacity: 1,
      strokeWidth: 1.4,
      ...used ? { filled: true } : { fill: "white" },
    },
    encoding: { shape: bySeries(SHAPES), tooltip: { field: "run" }, description: { field: "run" } },
  });
  return {
    ...BASE,
    config: {
      ...BASE.config,
      legend: {
        ...BASE.config.legend,
        orient: "bottom",
        columns: Math.max(1, Math.floor(58 / (longest + 5))),
        labelLimit: 420,
      },
    },
    title: {
      text: title,
      subtitle: [
        slopes.length > 0 && "dashed: expected order",
        points.some(({ used }) => !used) && "hollow: set aside",
      ].filter(Boolean).join("; "),
    },
    encoding: {
      x: {
        field: "x",
        type: "quantitative",
        title: xTitle,
        scale: {
          type: xAxis === "linear" ? "linear" : "log",
          ...xAxis === "linear" && { zero: false },
          nice: false,
          padding: 22,
        },
        axis: x && x.ticks.length > 3
          ? { values: x.ticks, labelExpr: "format(datum.value, '~g')" }
          : x
          ? {
            values: x.ticks.flatMap((tick) => [tick, 2 * tick, 5 * tick]),
            labelExpr: "format(datum.value, '~g')",
            labelOverlap: true,
          }
          : {
            values: xs.map((tick) => Number(brief(tick, 6))),
            format: ".3~g",
            labelOverlap: true,
          },
      },
      y: {
        field: "error",
        type: "quantitative",
        title: yTitle,
        scale: { type: "log", domain: y.domain, nice: false },
        axis: { values: y.ticks, labelExpr: "format(datum.value, '.0e')" },
      },
      color: bySeries(COLOURS),
    },
    layer: [
      ...slopes.length === 0 ? [] : [
        {
          data: { values: slopes },
          mark: { type: "line", strokeDash: [4, 3], strokeWidth: 1, aria: false },
        },
        {
          data: { values: slopes.filter(({ label }) => label) },
          mark: { type: "text", align: "right", dx: -4, fontSize: 11, aria: false },
          encoding: { text: { field: "label" } },
        },
      ],
      {
        data: { values: points },
        mark: { type: "line", strokeWidth: 1.6, aria: false },
        encoding: { order: { field: "step" } },
      },
      ...[true, false].filter((used) => points.some((point) => point.used === used)).map(marks),
    ],
  } as TopLevelSpec;
}

import { contours } from "d3-contour";
import type { TopLevelSpec } from "vega-lite";
import type { Surfaces } from "../lib/results/results.ts";
import { range } from "../lib/math/vector.ts";
import { BASE } from "./chart.ts";

const BANDS = 15;
const SIDE = 230;

/** A closed contour, and the value of the band just inside it. */
interface Ring {
  readonly value: number;
  readonly x: number[];
  readonly y: number[];
}

function area(points: readonly number[][]): number {
  return Math.abs(
    points.reduce((sum, [x, y], k) => sum + x * points.at(k - 1)![1] - y * points.at(k - 1)![0], 0),
  );
}

/** Rings never cross, so painting the largest first fills every band and every hole. */
function rings({ x, y }: Surfaces, values: readonly number[], [low, high]: number[]): Ring[] {
  const step = (high - low) / (BANDS - 1);
  // The contours put sample k at k + 1/2.
  const position = (line: readonly number[], index: number): number => {
    const share = Math.max(0, Math.min(1, (index - 0.5) / (line.length - 1)));
    return line[0] + Math.round(1000 * share) / 1000 * (line[line.length - 1] - line[0]);
  };
  const tracer = contours().size([x.length, y.length]);
  return range(BANDS).flatMap((band) => {
    const polygons: number[][][][] = tracer.contour(values, low + (band - 0.5) * step).coordinates;
    return polygons.flatMap((polygon) =>
      polygon.map((points, k) => ({
        points,
        size: area(points),
        value: low + (k === 0 ? band : band - 1) * step,
      }))
    );
  }).sort((a, b) => b.size - a.size).map(({ points, value }) => ({
    value,
    x: points.map(([i]) => +position(x, i).toPrecision(10)),
    y: points.map(([, j]) => +position(y, j).toPrecision(10)),
  }));
}

/** Filled contours of each field, side by side. */
export function surfacesChart(picture: Surfaces): TopLevelSpec {
  const { title, x, y, surfaces } = picture;
  const [spanX, spanY] = [x, y].map((line) => [line[0], line[line.length - 1]]);
  const aspect = Math.max(0.25, Math.min(4, (spanY[1] - spanY[0]) / (spanX[1] - spanX[0])));
  const axis = (field: string, domain: number[]): object => ({
    field,
    type: "quantitative",
    scale: { domain, nice: false, zero: false },
    axis: { grid: false, tickCount: 5 },
  });
  const { width: _width, height: _height, ...base } = BASE;
  return {
    ...base,
    title,
    columns: 3,
    resolve: { scale: { fill: "independent" } },
    concat: surfaces.map(({ name, values }) => {
      const finite = values.filter(Number.isFinite);
      const [low, high] = [Math.min, Math.max].map((pick) =>
        finite.reduce((a, b) => pick(a, b), finite[0] ?? 0)
      );
      const domain = [low, Math.max(high, low + 1e-9 * (Math.abs(low) || 1))];
      return {
        width: Math.round(SIDE / Math.sqrt(aspect)),
        height: Math.round(SIDE * Math.sqrt(aspect)),
        data: { values: rings(picture, values, domain).map((ring, piece) => ({ ...ring, piece })) },
        transform: [{ flatten: ["x", "y"] }],
        mark: { type: "line", order: false, strokeWidth: 0 },
        encoding: {
          x: axis("x", spanX),
          y: axis("y", spanY),
          detail: { field: "piece" },
          fill: {
            field: "value",
            type: "quantitative",
            title: name,
            scale: { scheme: "viridis", domain },
            legend: { format: ".3~g", gradientLength: 140, tickCount: 5 },
          },
        },
      };
    }),
  } as TopLevelSpec;
}

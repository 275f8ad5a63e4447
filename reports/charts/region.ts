import { contours } from "d3-contour";
import type { TopLevelSpec } from "vega-lite";
import type { MethodCheck } from "../../lib/analysis/check.ts";
import { atFirstVariable, complexValue } from "../../lib/math/polynomial.ts";
import { BASE } from "./base.ts";

/** A region `|p(z)/q(z)| <= 1`. */
interface Shape {
  readonly name: string;
  readonly p: readonly number[];
  readonly q: readonly number[];
}

/** A square of the complex plane, centred on the real axis. */
interface Window {
  readonly left: number;
  readonly width: number;
}

const GRID = 96;
const STIFF_VALUES = [0, -1, -3, -10];

/** `-log |R|` at the centres of the grid's cells, row by row from the bottom. */
function margins({ p, q }: Shape, { left, width }: Window): number[] {
  return Array.from({ length: GRID * GRID }, (_, k) => {
    const x = left + (k % GRID + 0.5) * width / GRID;
    const y = (Math.floor(k / GRID) + 0.5 - GRID / 2) * width / GRID;
    const [[a, b], [c, d]] = [complexValue(q, x, y), complexValue(p, x, y)];
    return Math.max(-50, Math.min(50, Math.log((a * a + b * b) / (c * c + d * d)) / 2)) || 0;
  });
}

/** The smallest of a few squares about the origin that hold all of each outline. */
function windowOf(shapes: readonly Shape[]): Window {
  const holds = (half: number, centre: number): boolean =>
    shapes.every(({ p, q }) => {
      const signs = Array.from({ length: 60 }, (_, k) => {
        const [x, y] = [
          centre + half * Math.cos(k * Math.PI / 59),
          half * Math.sin(k * Math.PI / 59),
        ];
        return Math.hypot(...complexValue(p, x, y)) > Math.hypot(...complexValue(q, x, y));
      });
      const far = [p, q].map((polynomial) =>
        Math.hypot(...complexValue(polynomial, -1e3 * half, 0))
      );
      return signs.every((isUnstable) => isUnstable === far[0] > far[1]);
    });
  for (let half = 2; half < 3000; half = Math.ceil(1.2 * half)) {
    const centre = [-0.6, -0.3, 0, 0.3, 0.6].map((share) => share * half).find((centre) =>
      holds(0.9 * half, centre)
    );
    if (centre !== undefined) return { left: centre - half, width: 2 * half };
  }
  return { left: -8, width: 16 };
}

/** The outlines of regions, with the first one shaded. */
function regionChart(title: string, variable: string, shapes: readonly Shape[]): TopLevelSpec {
  const window = windowOf(shapes);
  const { left, width } = window;
  const round = (value: number): number => Number(value.toPrecision(4));
  const [xAt, yAt] = [left, -width / 2].map((from) => (cell: number) =>
    round(from + cell * width / GRID)
  );
  const grids = shapes.map((shape) => margins(shape, window));
  const shade = grids[0].flatMap((margin, k) => {
    const [column, row] = [k % GRID, Math.floor(k / GRID)];
    if (margin < 0 || (column > 0 && grids[0][k - 1] >= 0)) return [];
    let end = column;
    while (end < GRID && grids[0][row * GRID + end] >= 0) end++;
    return [{ x: xAt(column), x2: xAt(end), y: yAt(row), y2: yAt(row + 1) }];
  });
  let piece = 0;
  const outlines = grids.flatMap((grid, s) => {
    const rings: [number, number][][] = contours().size([GRID, GRID]).contour(grid, 0).coordinates
      .flat();
    return rings.flatMap((ring) => {
      piece++;
      // A ring is closed along the frame, which is no edge of the region.
      return ring.flatMap(([x, y], step) => {
        if (Math.min(x, y) > 0 && Math.max(x, y) < GRID) {
          return [{ name: shapes[s].name, piece, step, x: xAt(x), y: yAt(y) }];
        }
        piece++;
        return [];
      });
    });
  });
  const axis = (title: string, from: number): object => (
    {
      type: "quantitative",
      title,
      scale: { domain: [from, from + width], nice: false },
      axis: { tickCount: 6, zindex: 1, gridOpacity: 0.6 },
    }
  );
  const position = {
    x: { field: "x", ...axis(`Re ${variable}`, left) },
    y: { field: "y", ...axis(`Im ${variable}`, -width / 2) },
  };
  return {
    ...BASE,
    width: 260,
    title: {
      text: title,
      subtitle: `shaded: |R| <= 1${shapes.length > 1 ? ` for ${shapes[0].name}` : ""}`,
    },
    layer: [
      {
        data: { values: shade },
        mark: { type: "rect", color: "#d5e7f3", stroke: "#d5e7f3", strokeWidth: 0.6, aria: false },
        encoding: { ...position, x2: { field: "x2" }, y2: { field: "y2" } },
      },
      {
        data: { values: outlines },
        mark: { type: "line", strokeWidth: 1.6, aria: false },
        encoding: {
          ...position,
          order: { field: "step" },
          detail: { field: "piece" },
          color: {
            field: "name",
            type: "nominal",
            title: null,
            sort: null,
            ...shapes.length === 1 && { legend: null },
          },
        },
      },
    ],
  };
}

/** A method's stability region; for a split method, that of its stiff part, and that in `ze` for a range of `zi`. */
export function regionCharts(
  { method, stabilityFunction: R }: MethodCheck,
): { name: string; spec: TopLevelSpec }[] {
  if (!R) return [];
  const stiff = { name: "", p: R.numerator.map(([entry]) => entry), q: R.denominator };
  if (R.variables.length === 1) {
    return [{ name: "region", spec: regionChart(`${method}: stability`, "z", [stiff]) }];
  }
  const slices = STIFF_VALUES.map((zi) => (
    {
      name: `zi = ${zi}`,
      p: atFirstVariable(R.numerator, zi),
      q: [complexValue(R.denominator, zi, 0)[0]],
    }
  ));
  return [
    { name: "region", spec: regionChart(`${method}: stiff part`, "zi", [stiff]) },
    { name: "explicit-region", spec: regionChart(`${method}: explicit part`, "ze", slices) },
  ];
}

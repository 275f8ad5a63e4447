import { join } from "node:path";
import type { TopLevelSpec } from "vega-lite";
import { toJson } from "../lib/results/json.ts";
import type { Picture, Results } from "../lib/results/results.ts";
import { writeFile } from "../lib/results/write_file.ts";
import { toSvg } from "./chart.ts";
import { convergenceChart } from "./convergence_chart.ts";
import { curvesChart } from "./curves_chart.ts";
import { type Figure, reportPage } from "./page.ts";
import { regionCharts } from "./region_chart.ts";
import { surfacesChart } from "./surfaces_chart.ts";

/** Writes `results.json`, `index.html` and the source of each chart. */
export async function writeReport(folder: string, results: Results): Promise<void> {
  writeFile(join(folder, "results.json"), toJson(results) + "\n");
  const figures = new Map<string, Figure[]>();
  for (const { id, studies = [], pictures = [], method } of results.checks) {
    const specs = [
      ...[...Map.groupBy(studies, ({ refined }) => refined)].map(([name, alike]) => ({
        name,
        spec: convergenceChart(alike),
      })),
      ...pictures.map((picture, k) => ({ name: `picture-${k + 1}`, spec: pictureChart(picture) })),
      ...method ? regionCharts(method) : [],
    ];
    const own: Figure[] = [];
    for (const { name, spec } of specs) {
      if (!spec) continue;
      const source = `charts/${id.replace(/[^\w.-]/g, "_").slice(0, 120)}-${name}.vl.json`;
      writeFile(join(folder, source), toJson(spec, { compact: true }) + "\n");
      own.push({ svg: await toSvg(spec), source });
    }
    figures.set(id, own);
  }
  writeFile(join(folder, "index.html"), reportPage(results, figures));
}

/** A picture's samples, under a header. Names of fields are letters, digits and underscores, so they need no quoting. */
function csvRows(picture: Picture): (string | number)[][] {
  if ("surfaces" in picture) {
    const { x, y, surfaces } = picture;
    return [
      ["x", "y", ...surfaces.map(({ name }) => name)],
      ...surfaces[0].values.map((_, k) => [
        x[k % x.length],
        y[Math.floor(k / x.length)],
        ...surfaces.map(({ values }) => values[k]),
      ]),
    ];
  }
  const { xLabel, x, curves } = picture;
  return [
    [xLabel, ...curves.map(({ name, isExact }) => isExact ? `${name}_exact` : name)],
    ...x.map((at, i) => [at, ...curves.map(({ y }) => y[i])]),
  ];
}

function pictureChart(picture: Picture): TopLevelSpec {
  return "surfaces" in picture ? surfacesChart(picture) : curvesChart(picture);
}

/** Writes a picture as `solution.csv`, `solution.svg` and `solution.vl.json`, and returns the paths. */
export async function writePicture(folder: string, picture: Picture): Promise<string[]> {
  const spec = pictureChart(picture);
  const files = {
    "solution.csv": csvRows(picture).join("\n"),
    "solution.svg": await toSvg(spec),
    "solution.vl.json": toJson(spec, { compact: "surfaces" in picture }),
  };
  return Object.entries(files).map(([name, text]) => {
    writeFile(join(folder, name), text + "\n");
    return join(folder, name);
  });
}

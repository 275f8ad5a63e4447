import { join } from "node:path";
import { toJson } from "../lib/results/json.ts";
import type { Curves, Results } from "../lib/results/results.ts";
import { writeFile } from "../lib/results/write_file.ts";
import { toSvg } from "./chart.ts";
import { convergenceChart } from "./convergence_chart.ts";
import { curvesChart } from "./curves_chart.ts";
import { type Figure, reportPage } from "./page.ts";
import { regionCharts } from "./region_chart.ts";

/** Writes `results.json`, `index.html` and the source of each chart. */
export async function writeReport(folder: string, results: Results): Promise<void> {
  writeFile(join(folder, "results.json"), toJson(results) + "\n");
  const figures = new Map<string, Figure[]>();
  for (const { id, studies = [], method } of results.checks) {
    const specs = [
      ...[...Map.groupBy(studies, ({ refined }) => refined)].map(([name, alike]) => ({
        name,
        spec: convergenceChart(alike),
      })),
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

/** Writes curves as `solution.csv`, `solution.svg` and `solution.vl.json`, and returns the paths. */
export async function writeCurves(folder: string, curves: Curves): Promise<string[]> {
  const spec = curvesChart(curves);
  // Names of fields are letters, digits and underscores, so they need no quoting.
  const header = [
    curves.xLabel,
    ...curves.curves.map(({ name, isExact }) => isExact ? `${name}_exact` : name),
  ];
  const rows = curves.x.map((x, i) => [x, ...curves.curves.map(({ y }) => y[i])]);
  const files = {
    "solution.csv": [header, ...rows].join("\n"),
    "solution.svg": await toSvg(spec),
    "solution.vl.json": toJson(spec),
  };
  return Object.entries(files).map(([name, text]) => {
    writeFile(join(folder, name), text + "\n");
    return join(folder, name);
  });
}

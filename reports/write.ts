import { basename, join } from "node:path";
import type { TopLevelSpec } from "vega-lite";
import { toJson } from "../lib/results/json.ts";
import type { Drawing, Picture, Results, Sampled } from "../lib/results/results.ts";
import { writeFile } from "../lib/results/write_file.ts";
import { toSvg } from "./chart.ts";
import { convergenceChart } from "./convergence_chart.ts";
import { curvesChart } from "./curves_chart.ts";
import { type Figure, reportPage } from "./page.ts";
import { regionCharts } from "./region_chart.ts";
import { sparsityChart } from "./sparsity_chart.ts";
import { surfacesChart } from "./surfaces_chart.ts";
import { pvdText, vtuText } from "./vtk.ts";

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
function csvRows(picture: Sampled): (string | number)[][] {
  if ("surfaces" in picture) {
    const { x, y, surfaces } = picture;
    return [
      ["x", "y", ...surfaces.map(({ name }) => name)],
      ...surfaces[0].values.map((_, k) => [
        x[k % x.length],
        y[Math.floor(k / x.length)],
        ...surfaces.map(({ values }) => values[k]),
      ]).filter((row) => !picture.outline || !Number.isNaN(row[2])),
    ];
  }
  const { xLabel, x, curves } = picture;
  return [
    [xLabel, ...curves.map(({ name, isExact }) => isExact ? `${name}_exact` : name)],
    ...x.map((at, i) => [at, ...curves.map(({ y }) => y[i])]),
  ];
}

function pictureChart(picture: Picture): TopLevelSpec {
  if ("rows" in picture) return sparsityChart(picture);
  return "surfaces" in picture ? surfacesChart(picture) : curvesChart(picture);
}

/** Writes texts under one name, by their extension, and returns the paths. */
function writeAll(stem: string, texts: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(texts).flatMap(([extension, text]) => {
    if (text === undefined) return [];
    writeFile(`${stem}.${extension}`, text + "\n");
    return [`${stem}.${extension}`];
  });
}

/** Writes a solution as CSV, SVG, Vega-Lite and VTK files that are called `stem`, and returns the paths. */
export async function writeFrame(
  stem: string,
  picture: Sampled,
  drawing?: Drawing,
): Promise<string[]> {
  const spec = pictureChart(picture);
  return writeAll(stem, {
    csv: csvRows(picture).join("\n"),
    svg: await toSvg(spec),
    "vl.json": toJson(spec, { compact: "surfaces" in picture }),
    vtu: drawing && vtuText(drawing),
  });
}

/** Writes the file that shows ParaView some frames as a series in time, and returns its path. */
export function writeSeries(
  stem: string,
  frames: readonly { t: number; stem: string }[],
): string[] {
  const pvd = pvdText(frames.map(({ t, stem }) => ({ t, file: `${basename(stem)}.vtu` })));
  return writeAll(stem, { pvd });
}

import { toJson } from "../lib/results/json.ts";
import type { Results } from "../lib/results/results.ts";
import { summaryMarkdown } from "./export/github.ts";
import { junitText } from "./export/junit.ts";
import type { ReportFolder } from "./folder.ts";
import { addPages } from "./pages/mod.ts";
import { Site } from "./site.ts";

/** How to write a report. */
export interface ReportOptions {
  /** How its commands start. */
  readonly program?: string;
  /** How many workers may draw its charts. */
  readonly workers?: number;
}

/** Writes the results, and then the pages with their charts and tables. */
export async function writeReport(
  folder: ReportFolder,
  results: Results,
  { program = "adrbench", workers = 1 }: ReportOptions = {},
): Promise<void> {
  const data = new Map([
    ["results.json", toJson(results) + "\n"],
    ["junit.xml", junitText(results) + "\n"],
    ["summary.md", summaryMarkdown(results)],
  ]);
  folder.write(data);
  const site = new Site(program);
  addPages(site, results);
  const files = await site.finish(workers);
  folder.write(files);
  folder.keepOnly([...data.keys(), ...files.keys()]);
}

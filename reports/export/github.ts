/** What GitHub Actions shows of a run. */
import type { Results } from "../../lib/results/results.ts";
import { baselineText, summaryText, troublesOf } from "../summary.ts";
import { markdownTable, markdownText } from "./table_text.ts";

/** A step's summary may have 1 MiB. */
const [MOST_LISTED, LONGEST] = [100, 600];

/** A summary in Markdown. */
export function summaryMarkdown(results: Results): string {
  const troubles = troublesOf(results), more = troubles.length - MOST_LISTED;
  const rows = troubles.slice(0, MOST_LISTED).map((
    { id, kind, text },
  ) => [kind, id, text.slice(0, LONGEST)]);
  return [
    `## adrbench: ${troubles.length > 0 ? "failed" : "passed"}`,
    markdownText(
      `${summaryText(results)}. ${results.baseline ? baselineText(results.baseline) : ""}`,
    ).trim(),
    ...rows.length > 0 ? [markdownTable({ columns: ["What", "Check", "Why"], rows })] : [],
    ...more > 0 ? [`${more} more are in the report.`] : [],
    markdownText(`Digest: ${results.digest}`),
  ].join("\n\n") + "\n";
}

/** A workflow command for each thing that fails the run. */
export function annotations(results: Results): string[] {
  const escaped = (text: string, signs: RegExp): string => text.replace(signs, encodeURIComponent);
  return troublesOf(results).map(({ id, kind, text }) =>
    `::error title=${escaped(`${kind} in ${id}`, /[%:,\p{Cc}]/gu)}::${escaped(text, /[%\p{Cc}]/gu)}`
  );
}

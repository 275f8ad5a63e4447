import { counted } from "../lib/format.ts";
import type { CheckResult, Results, Table } from "../lib/results/results.ts";
import { holds, worst } from "../lib/study/verdict.ts";
import { Html, markup } from "./html.ts";
import { methodFacts, methodTables } from "./method_text.ts";
import { STYLE } from "./style.ts";
import { cellText, commandText, studyTable, textColumns } from "./tables.ts";

/** A drawn chart, and the file that holds its Vega-Lite source. */
export interface Figure {
  readonly svg: string;
  readonly source: string;
}

const GROUP_TITLES: ReadonlyMap<string, string> = new Map([
  ["property", "Properties on random problems"],
  ["order", "Orders on further cases"],
  ["integrator", "Integrators"],
  ["study", "Study"],
  ["check", "Method"],
  ["trees", "Trees and series"],
]);

/** How many checks got each verdict, in words. */
export function summaryText({ checks, summary }: Results): string {
  const counts = Object.entries(summary).flatMap(([verdict, count]) =>
    count > 0 ? [`${count} ${verdict}`] : []
  );
  return `${counted(checks.length, "check")}: ${counts.join(", ")}`;
}

/** The report as one page. `figures` holds each check's charts, by its id. */
export function reportPage(
  results: Results,
  figures: ReadonlyMap<string, readonly Figure[]>,
): string {
  const { checks, versions, seed, profile, digest } = results;
  const groups = [...Map.groupBy(checks, ({ id }) => id.split("/")[0])];
  const troubled = checks.filter(({ verdict }) => !holds(verdict));
  const isSingle = checks.length === 1;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>adrbench report</title>
<style>${new Html(STYLE)}</style>
<h1>adrbench report</h1>
<p class="headline ${worst(checks).verdict}">${
    isSingle ? `${checks[0].verdict}: ${checks[0].reason}` : summaryText(results)
  }</p>
${
    !isSingle && troubled.map(({ id, verdict, reason }) =>
      markup`<p><b class="${verdict}">${verdict}</b> <a href="#${id}">${id}</a>: ${reason}</p>`
    )
  }
${groups.length > 1 && overview(groups)}
${groups.map(([name, members]) => section(name, members, figures, isSingle))}
<h2>Reproduction</h2>
<p class="quiet">adrbench ${versions.adrbench} on Deno ${versions.deno} (${versions.target}), seed ${seed}${
    profile && `, ${profile} profile`
  }.
Every number is in <a href="results.json">results.json</a>. Digest: <code>${digest}</code></p>
</html>
`.markup;
}

function groupTitle(name: string, members: readonly CheckResult[]): string {
  return GROUP_TITLES.get(name) ?? (members.some(({ claim }) => claim) ? `Paper: ${name}` : name);
}

function overview(groups: readonly [string, CheckResult[]][]): Html {
  const rows = groups.map(([name, members]) => {
    const errata = members.filter(({ id }) => id.includes("/erratum/"));
    const verdicts = members.flatMap((check) =>
      errata.includes(check) ? [] : check.claim?.derived ?? []
    );
    const claims = [...Map.groupBy(verdicts, (verdict) => verdict)].sort(([, a], [, b]) =>
      b.length - a.length
    );
    return markup`<tr><td class="text"><a href="#${name}">${groupTitle(name, members)}</a>
<td class="${worst(members).verdict}">${
      members.filter(({ verdict }) => holds(verdict)).length
    } of ${members.length}
<td class="text">${claims.map(([verdict, { length }]) => `${length} ${verdict}`).join(", ")}
<td>${errata.length || ""}`;
  });
  return markup`<div class="scroll"><table>
<tr><th class="text">Part<th>Checks that hold<th class="text">Published claims<th>Errata${rows}</table></div>
<p class="quiet">The check of a published claim passes when this run derives the verdict on record again, whichever that is.</p>`;
}

function section(
  name: string,
  members: readonly CheckResult[],
  figures: ReadonlyMap<string, readonly Figure[]>,
  isSingle: boolean,
): Html {
  const paper = members.find(({ claim }) => claim)?.claim?.paper;
  const drawn = (checks: readonly CheckResult[], linked: boolean): Html =>
    markup`<div class="charts">${
      checks.flatMap(({ id }) =>
        (figures.get(id) ?? []).map(({ svg, source }) =>
          markup`<figure>${new Html(svg)}<figcaption class="quiet">${
            linked && markup`<a href="#${id}">${id}</a> · `
          }<a href="${source}">Vega-Lite source</a></figcaption></figure>`
        )
      )
    }</div>`;
  const charted = members.filter(({ id, pictures }) =>
    figures.get(id)?.length && !pictures?.length
  );
  const pictured = members.filter(({ pictures }) => pictures?.length);
  const featured = isSingle ? [] : [...charted.slice(0, 2), ...pictured.slice(0, 1)];
  return markup`<h2 id="${name}">${groupTitle(name, members)}</h2>
${paper && markup`<p class="quiet">${paper}</p>`}
${drawn(featured, true)}
${members.map((check) => entry(check, drawn([check], false), isSingle))}`;
}

function entry(check: CheckResult, charts: Html, isSingle: boolean): Html {
  const { id, title, verdict, reason, claim, method, tables = [], studies = [] } = check;
  return markup`<details${(isSingle || !holds(verdict)) && new Html(" open")}>
<summary id="${id}"><b class="${verdict}">${verdict}</b><code>${id}</code><span>${
    claim && `${claim.item}: `
  }${title}</span><span class="claim">${claim?.derived}</span></summary>
<div class="body">
${!isSingle && markup`<p>${reason}</p>`}
${claim?.correction && markup`<p><b>Correction.</b> ${claim.correction}</p>`}
${claim?.remarks && markup`<p><b>Remarks.</b> ${claim.remarks}</p>`}
${charts}
${
    method &&
    markup`<dl>${methodFacts(method).map(([name, text]) => markup`<dt>${name}<dd>${text}`)}</dl>`
  }
${[...method ? methodTables(method) : [], ...tables, ...studies.map(studyTable)].map(table)}
<p class="quiet">Run it again: <code>${commandText(check.command)}</code></p>
</div>
</details>
`;
}

function table({ caption, columns, rows }: Table): Html {
  const isText = textColumns({ columns, rows });
  const style = (j: number): Html => new Html(isText[j] ? ' class="text"' : "");
  return markup`<div class="scroll"><table>${caption && markup`<caption>${caption}</caption>`}
<tr>${columns.map((column, j) => markup`<th${style(j)}>${column}`)}
${
    rows.map((row) =>
      markup`<tr>${row.map((cell, j) => markup`<td${style(j)}>${cellText(cell)}`)}\n`
    )
  }</table></div>`;
}

/** The pages of a report, in their common frame. */
import { createHash } from "node:crypto";
import type { CheckResult, Results } from "../../lib/results/results.ts";
import { pictureChart } from "../charts/picture.ts";
import { Html, markup } from "../html.ts";
import type { Site } from "../site.ts";
import { evidence, gallery, problemPart } from "./check.ts";
import { equationStyle } from "./equations.ts";
import { comparisonsPage, groupPage } from "./lists.ts";
import { Outline } from "./outline.ts";
import { paperPage } from "./paper.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";
import { summaryPage, troubleList } from "./summary.ts";

/** Lets the page run its own script and nothing else, and fetch nothing. */
const POLICY =
  `default-src 'none'; style-src 'self' file: 'unsafe-inline'; font-src data:; img-src data:; script-src 'sha256-${
    createHash("sha256").update(SCRIPT).digest("base64")
  }'`;

/** Adds every page to the site. */
export function addPages(site: Site, results: Results): void {
  // Its name is taken before any check can take it.
  const comparisons = `${site.nameOf("comparisons")}.html`;
  const outline = new Outline(site, results), { groups, compared, isSingle } = outline;
  const menu = isSingle ? [] : [
    { file: "index.html", title: "Summary" },
    ...groups.filter(({ isPaper }) => isPaper),
    ...compared.length > 0 ? [{ file: comparisons, title: "Comparisons" }] : [],
    ...groups.filter(({ isPaper }) => !isPaper),
  ];
  const add = (file: string, title: string, content: Html, parent: string = file): void => {
    const links = menu.map((item) =>
      markup`<a href="${item.file}"${
        item.file === parent && new Html(' aria-current="page"')
      }>${item.title}</a>`
    );
    site.add(file, frame(results, title, links, content));
  };
  if (results.checks.some(({ problem }) => problem)) site.add("equations.css", equationStyle());
  if (isSingle) {
    return add("index.html", results.checks[0].title, checkPage(outline, results.checks[0]));
  }

  for (const group of groups) {
    add(group.file, group.title, (group.isPaper ? paperPage : groupPage)(outline, group));
    for (const check of group.checks) {
      const file = outline.pageOf(check);
      if (file) {
        add(
          file,
          check.problem?.name ?? check.method!.method,
          checkPage(outline, check),
          group.file,
        );
      }
    }
  }
  if (compared.length > 0) add(comparisons, "Comparisons", comparisonsPage(outline));
  add("index.html", "Verification report", summaryPage(outline));
}

/** The page of one case, one method, or the only check of a run. */
function checkPage(outline: Outline, check: CheckResult): Html {
  const { id, verdict, reason, problem, comparison } = check;
  const headline = markup`<p class="headline ${verdict}">${verdict}: ${reason}</p>`;
  if (!problem) return markup`${headline}${evidence(outline, check)}`;
  if (outline.isSingle) {
    return markup`${headline}${outline.results.baseline && troubleList(outline)}${
      evidence(outline, check)
    }<h2>The case</h2>${problemPart(outline, id, problem)}`;
  }
  const others = outline.results.checks.filter((other) => other !== check);
  const pictures = others.flatMap((other) =>
    (other.pictures ?? []).flatMap((picture, k) =>
      "case" in picture && picture.case === problem.name
        ? outline.site.chart(
          `${other.id} picture ${k + 1}`,
          () => pictureChart(picture),
          markup`<a href="${outline.linkTo(other.id)}">${other.id}</a>`,
        )
        : []
    )
  );
  const users = others.filter(({ studies }) =>
    studies?.some((study) => study.case === problem.name)
  );
  return markup`${problemPart(outline, id, problem)}${gallery(pictures)}
<h2>${comparison ? "The solvers side by side" : "Result"}</h2>
${verdict === "measured" ? markup`<p>${reason}</p>` : headline}
${evidence(outline, check)}
${
    users.length > 0 && markup`<h2>Studies on this case</h2><p class="links">${
      users.map((user) => markup`<a href="${outline.linkTo(user.id)}">${user.id}</a> `)
    }</p>`
  }`;
}

function frame(
  { versions, seed, profile, digest }: Results,
  title: string,
  links: readonly Html[],
  content: Html,
): string {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title} · adrbench</title>
<style>${new Html(STYLE)}</style>
${
    content.markup.includes('<div class="equation">') &&
    new Html('<link rel="stylesheet" href="equations.css">')
  }
<header><a class="brand" href="index.html">adrbench</a><nav>${links}</nav></header>
<main>
<h1>${title}</h1>
${content}
</main>
<footer>adrbench ${versions.adrbench} on Deno ${versions.deno} (${versions.target}), seed ${seed}${
    profile && `, ${profile} profile`
  }.
Every number is in <a href="results.json">results.json</a>. Digest: <code>${digest}</code></footer>
<div id="tooltip" role="tooltip" hidden></div>
<script>${new Html(SCRIPT)}</script>
</html>
`.markup;
}

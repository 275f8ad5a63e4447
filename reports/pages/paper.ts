/** A paper's page: each claim beside what was computed, the errata, and the checks of our own build. */
import type { CheckResult } from "../../lib/results/results.ts";
import { holds } from "../../lib/study/verdict.ts";
import { type Html, markup } from "../html.ts";
import { badge, checkRow, evidence } from "./check.ts";
import type { Group, Outline } from "./outline.ts";

const MEANINGS: Readonly<Record<string, string>> = {
  "reproduced": "we get the printed result, within a stated tolerance",
  "bettered": "the method, built correctly, is more accurate than printed",
  "refuted": "the program shows it false from the paper's own statements alone",
  "differs": "we get something else, but the cause is unknown or rests on a choice of ours",
  "not-checkable": "the paper leaves out what is needed",
};

/** A paper's checks by their kind. */
export function partsOf({ checks }: Group): Record<"claims" | "errata" | "others", CheckResult[]> {
  const kind = ({ id, claim }: CheckResult): string =>
    !claim ? "others" : id.includes("/erratum/") ? "errata" : "claims";
  return { claims: [], errata: [], others: [], ...Object.groupBy(checks, kind) };
}

function claimSection(outline: Outline, check: CheckResult): Html {
  const { id, title, verdict, reason, claim } = check;
  return markup`<section id="${outline.site.nameOf(id)}">
<h3>${claim!.item} ${claim!.derived && badge(claim!.derived)} ${
    !holds(verdict) && badge(verdict)
  }</h3>
<p class="says"><b>The paper, in our words.</b> ${title}</p>
<p class="reason"><b>Found.</b> ${reason}</p>
${evidence(outline, check)}</section>
`;
}

export function paperPage(outline: Outline, group: Group): Html {
  const { claims, errata, others } = partsOf(group), { site } = outline;
  const verdicts = new Set([...claims, ...errata].map(({ claim }) => claim!.derived as string));
  const contents = (name: string, checks: CheckResult[]): Html | false =>
    checks.length > 0 && markup`<h2>${name}</h2>${
      site.table(`${group.name} ${name}`, {
        columns: ["Item", "Verdict", "Statement"],
        rows: checks.map((
          { title, verdict, claim },
        ) => [claim!.item, holds(verdict) ? claim!.derived : verdict, title]),
      }, (i, j) => j === 0 ? `#${site.nameOf(checks[i].id)}` : undefined)
    }`;
  const sections = (name: string, checks: CheckResult[]): Html | false =>
    checks.length > 0 &&
    markup`<h2>${name}</h2>${checks.map((check) => claimSection(outline, check))}`;
  return markup`<p class="lead">${[...claims, ...errata][0].claim!.paper}</p>
<dl class="key">${
    Object.entries(MEANINGS).filter(([name]) => verdicts.has(name)).map(([name, meaning]) =>
      markup`<dt>${badge(name)}<dd>${meaning}`
    )
  }</dl>
${contents("Claims", claims)}
${contents("Errata", errata)}
${
    errata.length > 0 &&
    markup`<p class="quiet">We read a text copy of the paper, so an erratum of one character may be a fault of that copy.</p>`
  }
${sections("Evidence for the claims", claims)}
${sections("Evidence for the errata", errata)}
${
    others.length > 0 &&
    markup`<h2>Checks of our own build</h2>${others.map((check) => checkRow(outline, check))}`
  }`;
}

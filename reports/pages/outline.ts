/** Which page each check is shown on. */
import type { CheckResult, Results } from "../../lib/results/results.ts";
import type { Site } from "../site.ts";

/** The checks whose ids start alike, which have a page. */
export interface Group {
  readonly name: string;
  readonly title: string;
  /** What its checks test. */
  readonly about?: string;
  readonly file: string;
  readonly checks: readonly CheckResult[];
  readonly isPaper: boolean;
}

const KNOWN: ReadonlyMap<string, readonly [title: string, about?: string]> = new Map([
  ["own", ["Your checks", "The solvers, cases and methods that your configuration lists."]],
  ["case", ["Cases", "Each problem with its equation, its solution and the solvers that take it."]],
  ["property", [
    "Properties",
    "Laws that each solver must keep on random domains, meshes, degrees and boundaries.",
  ]],
  ["order", [
    "Orders",
    "Each solver's order on cases from no paper, with terms and boundaries that the papers leave out.",
  ]],
  ["trees", ["Trees", "The rooted trees and series that order conditions rest on."]],
  ["integrator", [
    "Integrators",
    "Each method is checked three ways: by its trees, by its measured order and by its stability function.",
  ]],
  ["audit", ["Audits", "Random manufactured problems that switch on one term at a time."]],
  ["false-alarms", [
    "False alarms",
    "Correct solvers on random manufactured problems, none of which may fail.",
  ]],
  ["fault", [
    "Seeded faults",
    "Each fault is put into a temporary copy of one module, and some check must fail.",
  ]],
  ["terms", ["Terms", "Random manufactured problems that switch on one term at a time."]],
  ["properties", ["Properties"]],
  ["cases", ["Built-in cases"]],
  ["study", ["Studies"]],
  ["compare", ["Compared cases"]],
  ["check", ["Methods"]],
]);

/** The pages of a report. That of a single check has only its first. */
export class Outline {
  readonly site: Site;
  readonly results: Results;
  readonly groups: readonly Group[];
  readonly isSingle: boolean;
  /** The checks with a comparison. */
  readonly compared: readonly CheckResult[];
  /** The labels of all that are compared, which keep their colours from chart to chart. */
  readonly palette: readonly string[];

  constructor(site: Site, results: Results) {
    const { checks, profile } = results;
    this.site = site;
    this.results = results;
    this.isSingle = checks.length === 1 && profile === undefined;
    this.groups = [...Map.groupBy(checks, ({ id }) => id.split("/")[0])].map(([name, own]) => {
      const topic = own.find(({ claim }) => claim)?.claim?.topic,
        [title = name, about] = KNOWN.get(name) ?? [];
      const file = `${site.nameOf(`${topic ? "paper" : "checks"} ${name}`)}.html`;
      return {
        name,
        title: topic ?? title,
        about,
        file,
        checks: own,
        isPaper: topic !== undefined,
      };
    });
    this.compared = checks.filter(({ comparison }) => comparison);
    const entries = this.compared.flatMap(({ comparison }) =>
      comparison!.entries.filter(({ levels }) => levels.length > 0)
    );
    const solvers = [
      ...new Set(
        this.compared.flatMap(({ comparison }) => comparison!.entries.map(({ solver }) => solver)),
      ),
    ];
    this.palette = [
      ...new Set(
        entries.sort((a, b) => solvers.indexOf(a.solver) - solvers.indexOf(b.solver)).map((
          { label },
        ) => label),
      ),
    ];
  }

  /** The file of a check that has a page to itself: a case or an integrator. */
  pageOf({ id, problem, method, claim }: CheckResult): string | undefined {
    if (this.isSingle) return "index.html";
    return problem || (method && !claim) ? `${this.site.nameOf(id)}.html` : undefined;
  }

  /** The address of a check, if this run has it. */
  linkTo(id: string): string | undefined {
    const group = this.groups.find(({ name }) => name === id.split("/")[0]);
    const check = group?.checks.find((check) => check.id === id);
    return check && (this.pageOf(check) ?? `${group!.file}#${this.site.nameOf(id)}`);
  }
}

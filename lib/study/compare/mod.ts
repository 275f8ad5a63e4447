import { brief, counted } from "../../format.ts";
import { InputError } from "../../input/error.ts";
import { Refusal } from "../../solvers/capabilities.ts";
import { describeFault } from "../../solvers/load.ts";
import type { Options } from "../../solvers/solver.ts";
import type { Snapshot } from "../engine.ts";
import type { Level } from "../level.ts";
import { wholeError } from "../norms.ts";
import type { Refined, Refinement } from "../plan.ts";
import { givenOptions, integratorName, prepare, type Setup, type Subject } from "../setup.ts";
import { type Judgement, worst } from "../verdict.ts";
import { type Entered, withAgreement } from "./agreement.ts";
import { Ladder } from "./ladder.ts";
import { resolutionsOf } from "./resolutions.ts";
import { timeComparison } from "./timing.ts";

/** A solver with its settings. */
export interface Contender extends Pick<Subject, "solver" | "options" | "integrator"> {
  /** Its own degree, in place of that of the comparison. */
  readonly degree?: number;
}

/** A comparison on one case. Where neither `cells`, `degree` nor `dt` is a list, the levels are searched for. */
export interface CompareOptions extends Refinement, Pick<Subject, "case" | "unlimited"> {
  /** What to compare. */
  readonly contenders: readonly Contender[];
  /** The error at which the search ends; 1e-8 when left out. */
  readonly accuracy?: number;
  /** How much work each contender may spend on it; 1, a few seconds, when left out. */
  readonly effort?: number;
  /** How often each run is timed; 3 when left out. */
  readonly repeats?: number;
  /** Hears of each level as it is found, with the fields of its run. */
  readonly onLevel?: (label: string, level: Level, solution: Snapshot) => void;
}

/** What one contender did. */
export interface Entry {
  /** What tells it from the others. */
  readonly label: string;
  /** The solver's name. */
  readonly solver: string;
  /** The solver's options that were given. */
  readonly options: Options;
  /** The integrator's name. */
  readonly integrator: string;
  /** The variable that was refined. */
  readonly refined: Refined;
  /** The order that it declares in that variable. */
  readonly expectedOrder: number | null;
  /** Its runs, from coarse to fine. */
  readonly levels: readonly Level[];
  /** Whether each has enough steps to show what its mesh or degree can do. */
  readonly used: readonly boolean[];
  /** Why it does not take the case, if it does not. */
  readonly refusal?: string;
  /** Why it broke down or was found wrong, if it was. */
  readonly failure?: string;
  /** The adrbench command that makes one of its runs, less the resolution. */
  readonly command?: readonly string[];
}

/** Errors and costs of several contenders on one case. */
export interface Comparison extends Judgement {
  /** The case's name. */
  readonly case: string;
  /** The case's parameters. */
  readonly parameters: Readonly<Record<string, number>>;
  /** What errors are measured against: the case's solution, or a finer run of the same contender. */
  readonly reference: "solution" | "self";
  /** One for each contender, in their order. */
  readonly entries: readonly Entry[];
  /** Each level's `seconds` is the median of so many runs after a warm-up; with 0, that of its first run. */
  readonly repeats: number;
}

const [ACCURACY, WORK, REPEATS] = [1e-8, 6e6, 3];

/** What each contender runs with. Steps are always given, so the integrator is the solver's own. */
export function setupsOf(
  given: Pick<CompareOptions, "case" | "contenders" | "unlimited">,
): Setup[] {
  return given.contenders.map((contender) =>
    prepare({ ...contender, case: given.case, unlimited: given.unlimited }, true)
  );
}

/**
 * Runs several solvers, variants or integrators on one case, each over a range of errors, and times them.
 *
 * @example Which is cheaper on a front?
 * ```ts
 * import { compare, findSolver, loadCase } from "@adrbench/adrbench";
 *
 * const { entries } = compare({
 *   case: loadCase("burgers-fisher"),
 *   contenders: [{ solver: findSolver("dlwg") }, { solver: findSolver("rdg"), degree: 4 }],
 *   accuracy: 1e-4,
 * });
 * for (const { label, levels } of entries) console.log(label, levels.at(-1)?.seconds);
 * ```
 */
export function compare(given: CompareOptions): Comparison {
  const { case: { problem, parameters, solution }, contenders, repeats = REPEATS } = given;
  const setups = setupsOf(given);
  const entered = setups.map((setup, k) => enter(setup, contenders[k], given));
  const entries = distinct(solution ? entered.map(({ entry }) => entry) : withAgreement(entered));
  const comparison: Comparison = {
    ...judge(entries, solution ? "errors" : "differences from finer runs"),
    case: problem.name,
    parameters,
    reference: solution ? "solution" : "self",
    entries,
    repeats: 0,
  };
  return repeats > 0 ? timeComparison(comparison, setups, repeats) : comparison;
}

function enter(setup: Setup, contender: Contender, given: CompareOptions): Entered {
  const { case: { problem }, solver, integrator } = setup;
  const options = givenOptions(setup, contender);
  const named = { solver: solver.name, options, integrator: integratorName(setup) };
  const labelWith = (degree?: number): string =>
    [
      problem.domain.length > 0 || contender.solver ? solver.name : "",
      degree !== undefined && problem.domain.length > 0 && solver.capabilities.degrees[1] > 0 &&
      `p = ${degree}`,
      ...Object.entries(options).map(([name, value]) => `${name}=${value}`),
      integrator?.name,
    ].filter(Boolean).join(", ");
  try {
    const { refined, levels, isSearch } = resolutionsOf(setup, contender.degree, given);
    const label = labelWith(refined === "degree" ? undefined : levels[0].degree);
    const ladder: Ladder = new Ladder(setup, {
      accuracy: isSearch ? given.accuracy ?? ACCURACY : 0,
      work: WORK * (given.effort ?? 1),
      isSearch,
      onLevel: (level) => given.onLevel?.(label, level, ladder.finest!),
    });
    ladder.climb(levels);
    const order = refined === "dt"
      ? integrator?.order
      : solver.order(levels[0].degree, setup.options);
    const entry = {
      label,
      ...named,
      refined,
      expectedOrder: refined !== "degree" && order || null,
      levels: ladder.levels,
      used: ladder.used,
      // A search may end on a run with too few steps, which is no fault of the method.
      failure: !isSearch || ladder.failure?.isFatal ? ladder.failure?.failure : undefined,
    };
    return { entry, finest: ladder.finest };
  } catch (error) {
    if (error instanceof InputError && !(error instanceof Refusal)) throw error;
    const cause = error instanceof Refusal
      ? { refusal: error.message.replace(`${problem.name}: `, "") }
      : { failure: describeFault(error).replace(/^The/, "the") };
    const label = labelWith(contender.degree);
    return {
      entry: {
        label,
        ...named,
        refined: "cells",
        expectedOrder: null,
        levels: [],
        used: [],
        ...cause,
      },
    };
  }
}

/** Two contenders may differ in what no label shows, such as a parameter of the integrator. */
function distinct(entries: readonly Entry[]): Entry[] {
  return entries.map((entry, k) => {
    const before = entries.slice(0, k).filter(({ label }) => label === entry.label).length;
    return before > 0 ? { ...entry, label: `${entry.label} (${before + 1})` } : entry;
  });
}

function judge(entries: readonly Entry[], what: string): Judgement {
  const runners = entries.filter(({ refusal }) => !refusal);
  if (runners.length === 0) {
    throw new InputError(
      `no solver takes this case: ${entries.map(({ refusal }) => refusal).join("; ")}`,
    );
  }
  const least = Math.min(...runners.flatMap(({ levels }) => levels.map(wholeError)));
  return worst<Judgement>([
    {
      verdict: "measured",
      reason: `${counted(runners.length, "method")} ran, with ${what} down to ${brief(least, 2)}.`,
    },
    ...runners.flatMap(({ label, levels, failure }): Judgement[] =>
      failure
        ? [{ verdict: "fail", reason: `With ${label}, ${failure}` }]
        : levels.length === 0
        ? [{
          verdict: "inconclusive",
          reason:
            `With ${label}, no run held within the work that is allowed. A study will show whether it blows up; if not, raise --effort.`,
        }]
        : []
    ),
  ]);
}

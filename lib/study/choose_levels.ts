/** What a study chooses for itself. Its own choice must never be what fails a method. */
import { differ, finerInSpace, hiddenOrder, isOffOrder, wrongLimit } from "./diagnosis.ts";
import { judgeFields, type Sequence } from "./fields.ts";
import { finer } from "./plan.ts";
import type { Runner } from "./runner.ts";
import type { Resolution } from "./setup.ts";

/** Levels that may be added once the solution is resolved, and before it is, by dimension. */
const EXTRA_LEVELS = 3;
const SEARCH_LEVELS = [12, 4, 2];
/** In 2D, the level after one of more unknowns would take many minutes. */
const MOST_TO_REFINE = 4e4;

/** Adds finer levels to the default ones until the order shows, and drops those too coarse to run. */
export function extendLevels(runner: Runner, start: Sequence, expected?: number): Sequence {
  const { setup, refined } = runner;
  let sequence = start;
  let [extra, search] = [EXTRA_LEVELS, SEARCH_LEVELS[setup.case.problem.domain.length]];
  for (;;) {
    const { measured, fields, field, isUnresolved } = sequence;
    const finest = measured[measured.length - 1];
    if (measured.some(({ trial }) => trial.run.isFatal)) break;
    const firstSound = measured.findLastIndex(({ level }) => level.failure) + 1;
    if (firstSound > 0 && firstSound <= measured.length - 3) {
      sequence = judgeFields(measured.slice(firstSound), refined, expected);
      continue;
    }
    const found = fields[field];
    if (firstSound > 0 || found.pattern === "blow-up") search--;
    else if (
      !isOffOrder(found) || !found.used[measured.length - 1] || hiddenOrder(runner, finest, field)
    ) break;
    else if (isUnresolved && !wrongLimit(measured[measured.length - 2], finest, field)) search--;
    else extra--;
    // More cells do not help where the steps are given, or where no number of steps did.
    if (extra < 0 || search < 0 || (finest.level.failure && refined !== "dt")) break;
    if (setup.case.problem.domain.length > 1 && finest.level.unknowns > MOST_TO_REFINE) break;
    const next = runner.record(finer(setup, finest.trial.resolution, refined));
    sequence = judgeFields([...measured, next], refined, expected);
  }
  return sequence;
}

/** Refines the mesh of a time study until it no longer shows in the finest error, or the steps turn unstable. */
export function fineEnough(
  runner: Runner,
  levels: readonly Resolution[],
): Pick<Resolution, "cells" | "degree"> {
  let resolution = levels[levels.length - 1];
  const { problem, solution } = runner.setup.case;
  if (problem.domain.length > 0 && solution) {
    let { errors } = runner.measure(resolution);
    for (let count = 0; count < 8 / problem.domain.length; count++) {
      const next = runner.measure(finerInSpace(runner, resolution));
      if (!errors.some(({ l2 }, i) => differ(l2, next.errors[i].l2, 0.01))) break;
      const coarsest = runner.measure({ ...next.trial.resolution, dt: levels[0].dt });
      const scales = coarsest.trial.scales();
      if (!coarsest.errors.every(({ l2 }, i) => l2 < 10 * scales[i])) break;
      [resolution, errors] = [next.trial.resolution, next.errors];
    }
  }
  return { cells: resolution.cells, degree: resolution.degree };
}

/** With no known solution a method's error is its distance from itself, which a wrong method can make small. */
import { brief } from "../../format.ts";
import type { Run } from "../engine.ts";
import { norms, wholeError } from "../norms.ts";
import { distances } from "../trial.ts";
import type { Entry } from "./mod.ts";

/** Two solutions disagree beyond this many times their errors, which a slow convergence underrates. */
const MARGIN = 20;
const ROUND_OFF = 1e-9;

/** An entry, with its finest run if it has one. */
export interface Entered {
  readonly entry: Entry;
  readonly finest?: Run;
}

/** The entries. Each that disagrees with most of the others fails, and keeps no level. */
export function withAgreement(entered: readonly Entered[]): Entry[] {
  const runners = entered.filter(({ finest }) => finest);
  return entered.map((own) => {
    const others = own.finest ? runners.filter((other) => other !== own) : [];
    const apart = others.map((other) => ({ other, gap: gapBetween(own, other) })).filter((
      { gap },
    ) => gap > 0);
    if (2 * apart.length <= others.length) return own.entry;
    const [{ other, gap }] = apart;
    const failure = `the solution is ${
      brief(gap, 2)
    } from that of ${other.entry.label}, far more than either moves under refinement. They converge to different solutions: study each on a manufactured case.`;
    return { ...own.entry, levels: [], used: [], failure };
  });
}

/** The distance between two finest runs if that is too large, and otherwise 0. */
function gapBetween(a: Entered, b: Entered): number {
  const [first, second] = [a.finest!, b.finest!];
  // At the points of either, as the other may only be able to interpolate.
  const gap = Math.min(
    ...[distances(first, second), distances(second, first)].map((all) =>
      Math.hypot(...all.map(({ l2 }) => l2))
    ),
  );
  const size = Math.hypot(
    ...first.evaluate(first.quadrature).map((values) => norms(first.quadrature, values).l2),
  );
  const errors = wholeError(a.entry.levels.at(-1)!) + wholeError(b.entry.levels.at(-1)!);
  return gap > MARGIN * errors + ROUND_OFF * size ? gap : 0;
}

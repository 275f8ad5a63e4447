/** A run in a few words, for the terminal, the first page and CI. */
import { counted } from "../lib/format.ts";
import type { Gate, Results } from "../lib/results/results.ts";
import { holds } from "../lib/study/verdict.ts";

/** Something that fails a run. */
export interface Trouble {
  readonly id: string;
  /** A verdict, or a kind of change from the baseline. */
  readonly kind: string;
  readonly text: string;
}

/** The checks that do not hold, and then the changes from the baseline. */
export function troublesOf({ checks, baseline }: Results): Trouble[] {
  return [
    ...checks.filter(({ verdict }) => !holds(verdict)).map(({ id, verdict, reason }) => ({
      id,
      kind: verdict,
      text: reason,
    })),
    ...(baseline?.changes ?? []).map(({ id, kind, what, before, after }) => ({
      id,
      kind,
      text: `${what}: was ${before}, is ${after}`,
    })),
  ];
}

/** How many checks got each verdict. */
export function summaryText({ checks, summary, shard }: Results): string {
  const counts = Object.entries(summary).flatMap(([verdict, count]) =>
    count > 0 ? [`${count} ${verdict}`] : []
  );
  return `${counted(checks.length, "check")}${
    shard ? ` in shard ${shard.index}/${shard.count}` : ""
  }${counts.length > 0 ? `: ${counts.join(", ")}` : ""}`;
}

/** How a run stands beside its baseline. */
export function baselineText({ compared, leftOut, added, changes }: Gate): string {
  return `Baseline: ${counted(changes.length, "change")} in ${counted(compared, "check")}${
    added.length > 0 ? `; ${added.length} new` : ""
  }${leftOut > 0 ? `; ${leftOut} not in this run` : ""}.`;
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../lib/input/error.ts";
import { gate, requireComparable } from "../lib/results/baseline.ts";
import { toJson } from "../lib/results/json.ts";
import { readResults } from "../lib/results/read.ts";
import type { CheckResult, Gate, Results } from "../lib/results/results.ts";
import { writeFile } from "../lib/results/write_file.ts";
import type { OutputFlags } from "./flags.ts";
import { callerPath, warn } from "./terminal.ts";

/** The flags of a command with a gate. */
export interface GateFlags extends OutputFlags {
  readonly baseline?: string;
}

/** Reads `--baseline`, if it is given, and returns the function that holds checks against it. */
export function readGate(
  { baseline: label, out }: GateFlags,
  run: Pick<Results, "seed" | "profile">,
): ((checks: readonly CheckResult[], isElsewhere: (id: string) => boolean) => Gate) | undefined {
  if (label === undefined) return undefined;
  const baseline = readResults(callerPath(label), label);
  requireComparable(label, baseline, run);
  const isReplaced = [out, join(out, "results.json")].map(callerPath)
    .some((path) =>
      existsSync(path) && Deno.realPathSync(path) === Deno.realPathSync(callerPath(label))
    );
  if (isReplaced && baseline.baseline?.changes.length) {
    throw new InputError(
      `${label}: these are the results of a run that failed its own baseline; to accept them, copy them out of ${out}`,
    );
  }
  return (checks, isElsewhere) => {
    const found = gate(baseline, checks, isElsewhere);
    if (isReplaced && found.changes.length > 0) {
      const copy = join(out, `baseline-${baseline.digest.replace(/\W/g, "").slice(0, 12)}.json`);
      writeFile(callerPath(copy), toJson(baseline) + "\n");
      warn(`warning: this run replaces its baseline, which is kept as ${copy}`);
    }
    return found;
  };
}

import { gate, joinGates, requireComparable } from "../lib/results/baseline.ts";
import { mergeResults } from "../lib/results/merge.ts";
import { readResults } from "../lib/results/read.ts";
import { digestOf, type Results } from "../lib/results/results.ts";
import type { OutputFlags } from "./flags.ts";
import { Output } from "./output.ts";
import { callerPath, warn } from "./terminal.ts";

/** Writes the report of some results files, and returns whether all their checks held. */
export async function reportCommand(
  paths: string[],
  flags: OutputFlags & { baseline?: string },
): Promise<boolean> {
  const read = (path: string): Results => readResults(callerPath(path), path);
  const parts = paths.map((label) => ({ label, results: read(label) }));
  const { checks, ...head } = mergeResults(parts);
  for (const { label, results } of parts) {
    if (digestOf(results.checks) !== results.digest) {
      warn(`warning: ${label}: its checks do not match its digest, so it was changed`);
    }
  }
  const baseline = flags.baseline === undefined ? undefined : read(flags.baseline);
  if (baseline) requireComparable(flags.baseline!, baseline, head);
  // A run that failed its gate must not pass by being reported again.
  const gates = parts.flatMap(({ results }) => results.baseline ?? []);
  const results = {
    ...head,
    baseline: baseline ? gate(baseline, checks) : joinGates(gates),
    checks,
  };
  const output = new Output(flags);
  await output.write(results);
  return output.conclude(results);
}

import type { CheckResult } from "../lib/results/results.ts";
import { runPool } from "../lib/study/pool.ts";
import type { Check, Context } from "./check.ts";
import { type Job, resultOf } from "./serve.ts";

/** How to run checks. */
export interface RunOptions extends Context {
  readonly workers: number;
  /** The seconds that one check may take. */
  readonly timeout: number;
  /** The worker module that knows the checks. */
  readonly module?: string;
  onStart?(id: string): void;
  onResult?(result: CheckResult): void;
}

/** Time for a worker to load, beyond that of its check. */
const START_UP_SECONDS = 30;

/** Runs checks on a pool of workers, and returns their results in the order of the checks. */
export async function runChecks(
  checks: readonly Check[],
  options: RunOptions,
): Promise<CheckResult[]> {
  const { profile, seed, timeout, workers, module = import.meta.resolve("./worker.ts") } = options;
  const results = await runPool<Job, CheckResult>({
    module,
    workers,
    jobs: checks.toSorted((a, b) => (b.cost ?? 0) - (a.cost ?? 0))
      .map(({ id, title }) => ({ id, title, profile, seed, timeout })),
    patience: timeout + START_UP_SECONDS,
    lost: (job, cause) =>
      resultOf(job, { verdict: "fail", reason: `The check was lost: ${cause}` }, 0),
    onStart: ({ id }) => options.onStart?.(id),
    onResult: options.onResult,
  });
  return checks.map(({ id }) => results.find((result) => result.id === id)!);
}

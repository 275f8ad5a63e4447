import { join } from "node:path";
import { InputError } from "../lib/input/error.ts";
import { toJson } from "../lib/results/json.ts";
import { type CheckResult, collectResults } from "../lib/results/results.ts";
import { ensureFolder } from "../lib/results/write_file.ts";
import { holds } from "../lib/study/verdict.ts";
import { summaryText } from "../reports/page.ts";
import { writeReport } from "../reports/write.ts";
import type { Profile } from "../verify/check.ts";
import { checks } from "../verify/registry.ts";
import { runChecks } from "../verify/run.ts";
import { selectChecks } from "../verify/select.ts";
import { numberFlag, type OutputFlags, wholeFlag } from "./flags.ts";
import { callerPath, print, status, warn } from "./terminal.ts";

interface VerifyFlags extends OutputFlags {
  readonly profile: Profile;
  readonly jobs?: string;
  readonly seed: string;
  readonly timeout: string;
}

/** Runs the checks, and returns whether all held. */
export async function verifyCommand(filters: string[], flags: VerifyFlags): Promise<boolean> {
  const { profile } = flags;
  const seed = wholeFlag("--seed", flags.seed, 0, 2 ** 32 - 1);
  const workers = wholeFlag(
    "--jobs",
    flags.jobs ?? String(Math.min(16, navigator.hardwareConcurrency)),
    1,
    256,
  );
  const timeout = numberFlag("--timeout", flags.timeout)!;
  if (!(timeout > 0 && timeout <= 1e6)) {
    throw new InputError(`--timeout takes seconds up to 1e6, not ${timeout}`);
  }
  const chosen = selectChecks(checks, filters, profile);
  const out = callerPath(flags.out);
  ensureFolder(out);

  const began = performance.now();
  const say = flags.json ? warn : print;
  const width = Math.max(...chosen.map(({ id }) => id.length));
  const running = new Set<string>();
  let done = 0;
  const showProgress = (): void => status(`[${done}/${chosen.length}] ${[...running].join(", ")}`);
  const found = await runChecks(chosen, {
    profile,
    seed,
    workers,
    timeout,
    onStart(id) {
      running.add(id);
      showProgress();
    },
    onResult(result) {
      running.delete(result.id);
      const count = `${++done}/${chosen.length}`.padStart(2 * String(chosen.length).length + 1);
      say(`${count}  ${line(result, width)}`);
      showProgress();
    },
  });

  const results = collectResults(found, { seed, profile });
  status("Writing the report");
  await writeReport(out, results);
  const troubled = found.filter(({ verdict }) => !holds(verdict));
  for (const { id, verdict, reason } of troubled) say(`\n${verdict}: ${id}\n  ${reason}`);
  say(
    `\n${summaryText(results)}, in ${((performance.now() - began) / 1000).toFixed(0)} s. Report: ${
      join(flags.out, "index.html")
    }`,
  );
  if (flags.json) print(toJson(results));
  return troubled.length === 0;
}

function line({ id, verdict, claim, fault, seconds }: CheckResult, width: number): string {
  const derived = claim?.derived
    ? `  claim ${claim.derived}`
    : fault?.caughtBy
    ? `  caught by ${fault.caughtBy}`
    : "";
  return `${verdict.padEnd(4)}  ${id.padEnd(width)} ${seconds.toFixed(1).padStart(5)} s${derived}`;
}

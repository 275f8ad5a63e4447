import { join } from "node:path";
import { checkMethod } from "../lib/analysis/check.ts";
import { toJson } from "../lib/results/json.ts";
import { collectResults } from "../lib/results/results.ts";
import { holds } from "../lib/study/verdict.ts";
import { loadMethodToCheck } from "../lib/time/catalogue.ts";
import { methodFacts, methodTables } from "../reports/method_text.ts";
import { tableText } from "../reports/tables.ts";
import { assignments, type OutputFlags } from "./flags.ts";
import { callerFolder, callerPath, print } from "./terminal.ts";

/** Analyses a method, and returns whether its claims held. */
export async function checkCommand(
  name: string,
  flags: Partial<OutputFlags> & { set?: string[] },
): Promise<boolean> {
  const began = performance.now();
  const result = checkMethod(
    loadMethodToCheck(name, assignments("--set", flags.set), callerFolder()),
  );
  const { verdict, reason } = result;
  const title = `${result.method} (${result.family})`;
  if (flags.out !== undefined) {
    const seconds = (performance.now() - began) / 1000;
    const check = {
      id: `check/${result.method}`,
      title,
      verdict,
      reason,
      method: result,
      command: Deno.args,
      seconds,
    };
    // Loading the chart libraries takes longer than most checks.
    const { writeReport } = await import("../reports/write.ts");
    await writeReport(callerPath(flags.out), collectResults([check]));
  }
  if (flags.json) print(toJson(result));
  else {
    const facts = methodFacts(result);
    const width = Math.max(...facts.map(([name]) => name.length)) + 2;
    print(`${title}\n\n${facts.map(([name, text]) => name.padEnd(width) + text).join("\n")}\n`);
    for (const table of methodTables(result)) print(`${table.caption}:\n${tableText(table)}\n`);
    print(`${verdict}: ${reason}`);
    if (flags.out !== undefined) print(`Report: ${join(flags.out, "index.html")}`);
  }
  return holds(verdict);
}

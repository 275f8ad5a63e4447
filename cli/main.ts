/**
 * The adrbench command line.
 *
 * @module
 */
import { CommanderError } from "commander";
import { InputError } from "../lib/input/error.ts";
import { program } from "./program.ts";
import { print, warn } from "./terminal.ts";

async function main(args: string[]): Promise<number> {
  let code = 0;
  try {
    await program((held) => code = held ? 0 : 1).parseAsync(args, { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof InputError)) {
      const { describeFault, isUsersFault } = await import("../lib/solvers/load.ts");
      if (!isUsersFault(error)) throw error;
      const reason = describeFault(error);
      print(
        args.includes("--json") ? JSON.stringify({ verdict: "fail", reason }) : `fail: ${reason}`,
      );
      return 1;
    }
    warn(`error: ${error.message}`);
    return 2;
  }
}

// A worker that was given up may still be running, so the process does not wait for its threads.
if (import.meta.main) Deno.exit(await main(Deno.args));

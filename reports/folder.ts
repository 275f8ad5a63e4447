/** A report's folder, which may also hold the user's own files. Those are never replaced or removed. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../lib/input/error.ts";
import { isMapping } from "../lib/input/schema.ts";
import { ensureFolder, writeFile } from "../lib/results/write_file.ts";

/** Lists the files that adrbench wrote, each with its hash. */
const LEDGER = "adrbench-files.json";

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

function textOf(path: string): string | undefined {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    return undefined;
  }
}

function jsonOf(path: string): Record<string, unknown> {
  try {
    const data = JSON.parse(textOf(path) ?? "");
    return isMapping(data) ? data : {};
  } catch {
    return {};
  }
}

/** A folder to write a report to. */
export class ReportFolder {
  readonly path: string;
  readonly #label: string;
  readonly #ledger: Map<string, unknown>;

  /** Makes the folder, and refuses it now if the report could not be saved in it. */
  constructor(path: string, label: string = path) {
    ensureFolder(path);
    this.path = path;
    this.#label = label;
    // A results file is ours wherever it was copied from.
    const isResults = "digest" in jsonOf(join(path, "results.json"));
    this.#ledger = new Map([
      ...isResults ? [["results.json", ""] as const] : [],
      ...Object.entries(jsonOf(join(path, LEDGER))),
    ]);
    this.#requireFree(["results.json", "index.html", "junit.xml", "summary.md"]);
  }

  #requireFree(names: readonly string[]): void {
    const foreign = names.find((name) =>
      !this.#ledger.has(name) && existsSync(join(this.path, name))
    );
    if (foreign) {
      throw new InputError(
        `${
          join(this.#label, foreign)
        }: adrbench did not write this file, and will not replace it; move it, or give another --out`,
      );
    }
  }

  /** Writes files by their paths in the folder. The ledger goes first, so that an interruption leaves none unlisted. */
  write(files: ReadonlyMap<string, string>): void {
    this.#requireFree([...files.keys()]);
    for (const [name, text] of files) this.#ledger.set(name, hashOf(text));
    this.#saveLedger();
    for (const [name, text] of files) writeFile(join(this.path, name), text);
  }

  /** Removes what earlier reports left, unless it has been changed since. */
  keepOnly(names: readonly string[]): void {
    const kept = new Set(names);
    for (const [name, hash] of this.#ledger) {
      if (kept.has(name) || !/^(?:(?:charts|tables)\/)?\w[\w.-]*$/.test(name)) continue;
      const text = textOf(join(this.path, name));
      if (text !== undefined && hashOf(text) !== hash) continue;
      if (text !== undefined) Deno.removeSync(join(this.path, name));
      this.#ledger.delete(name);
    }
    this.#saveLedger();
  }

  #saveLedger(): void {
    writeFile(
      join(this.path, LEDGER),
      JSON.stringify(Object.fromEntries(this.#ledger), null, 1) + "\n",
    );
  }
}

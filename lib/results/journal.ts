/** The checks that a run has finished, kept on disk as it goes, so that it can be resumed. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../input/error.ts";
import { toJson } from "./json.ts";
import type { CheckResult } from "./results.ts";
import { checkSchema } from "./schema.ts";
import { writeFile } from "./write_file.ts";

/** All that a check's result depends on, by the words for it. */
export type Identity = Readonly<Record<string, string | number>>;

const NAME = "adrbench-progress.jsonl";

/** A line for the run, and one for each finished check. A line that was cut short is passed over. */
export class Journal {
  /** What an earlier run finished, by id. A check that crashed or timed out is not finished. */
  readonly kept: Map<string, CheckResult> = new Map();
  readonly #path: string;

  /** Starts a journal in a folder or, to `resume`, goes on with the one that is there. */
  constructor(folder: string, identity: Identity, resume: boolean) {
    this.#path = join(folder, NAME);
    const text = existsSync(this.#path) ? Deno.readTextFileSync(this.#path) : undefined;
    if (text !== undefined && !text.startsWith(`{"${Object.keys(identity)[0]}":`)) {
      throw new InputError(
        `${this.#path}: adrbench did not write this file, and will not replace it`,
      );
    }
    if (resume && text) this.#read(text, identity);
    const lines = [identity, ...this.kept.values()].map((entry) =>
      toJson(entry, { compact: true }) + "\n"
    );
    writeFile(this.#path, lines.join(""));
  }

  #read(text: string, identity: Identity): void {
    const [head, ...lines] = text.split("\n").map((line) => {
      try {
        return JSON.parse(line);
      } catch {
        return undefined;
      }
    });
    const other = Object.keys(identity).find((key) => head?.[key] !== identity[key]);
    if (other) {
      throw new InputError(
        `--resume: the interrupted run's ${other} was ${head?.[other]}, and is now ${
          identity[other]
        }; run without --resume to start again`,
      );
    }
    for (const line of lines) {
      const { data: check } = checkSchema.safeParse(line);
      if (check && !check.isAborted) this.kept.set(check.id, check);
    }
  }

  add(check: CheckResult): void {
    try {
      Deno.writeTextFileSync(this.#path, toJson(check, { compact: true }) + "\n", { append: true });
    } catch (error) {
      throw new InputError(`${this.#path}: cannot be written: ${messageOf(error)}`);
    }
  }

  /** Removes it, once the results file holds all. */
  close(): void {
    if (existsSync(this.#path)) Deno.removeSync(this.#path);
  }
}

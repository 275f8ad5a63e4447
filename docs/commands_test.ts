import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { Workspace } from "../cli/testing.ts";
import { splitCommand } from "../lib/solvers/external/mod.ts";
import { PYTHON } from "../lib/testing.ts";

const ROOT = join(import.meta.dirname!, "..");
const pages = ["docs", "docs/methods"].flatMap((folder) =>
  [...Deno.readDirSync(join(ROOT, folder))].filter(({ name }) => name.endsWith(".md")).map((
    { name },
  ) => join(folder, name))
);

describe("the commands in the documentation", () => {
  for (const page of ["README.md", ...pages]) {
    const text = Deno.readTextFileSync(join(ROOT, page));
    for (const [, block] of text.matchAll(/^```sh\n(.*?)^```/gms)) {
      const lines = [...block.matchAll(/^deno task (?:adrbench |(?=verify ))(.+)$/gm)]
        .map(([, line]) => line).filter((line) => !line.endsWith("# minutes"));
      if (lines.length === 0) continue;
      it(`run, in ${page}: ${lines[0]}`, () => {
        const here = new Workspace();
        cpSync(join(ROOT, "examples"), join(here.folder, "examples"), { recursive: true });
        for (const line of lines) {
          const [command, comment = ""] = line.replace("exec:python3", `exec:${PYTHON}`).split(
            / +# /,
          );
          const [first, ...rest] = splitCommand(command);
          const { code, stderr } = here.run(first, ...rest);
          expect({ line, code, stderr: stderr.replace(/^t = .* left.*\n/gm, "") }).toEqual({
            line,
            code: comment.includes("exits with 1") ? 1 : 0,
            stderr: "",
          });
        }
        here.remove();
      });
    }
  }
});

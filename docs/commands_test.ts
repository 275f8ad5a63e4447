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
    for (const [, line] of text.matchAll(/^deno task (?:adrbench |(?=verify ))(.+)$/gm)) {
      if (line.endsWith("# minutes")) continue;
      it(`run: ${line}`, () => {
        const here = new Workspace();
        cpSync(join(ROOT, "examples"), join(here.folder, "examples"), { recursive: true });
        const [command, comment = ""] = line.replace("exec:python3", `exec:${PYTHON}`).split(
          / +# /,
        );
        const [first, ...rest] = splitCommand(command);
        const { code, stderr } = here.run(first, ...rest);
        here.remove();
        expect({ code, stderr: stderr.replace(/^t = .* left.*\n/gm, "") }).toEqual({
          code: comment.includes("exits with 1") ? 1 : 0,
          stderr: "",
        });
      });
    }
  }
});

import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { Workspace } from "../cli/testing.ts";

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
        const [command, comment = ""] = line.replaceAll("'", "").split(/ +# /);
        const { code, stderr } = here.run(command);
        here.remove();
        expect({ code, stderr: stderr.replace(/^t = .* left.*\n/gm, "") }).toEqual({
          code: comment.includes("exits with 1") ? 1 : 0,
          stderr: "",
        });
      });
    }
  }
});

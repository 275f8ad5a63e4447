import { expect } from "@std/expect";
import { afterEach, beforeEach, describe, it } from "@std/testing/bdd";
import { cpSync } from "node:fs";
import { outputOf, PYTHON } from "../lib/testing.ts";
import { Workspace } from "./testing.ts";

describe("a user's own solver, in a folder outside the checkout", () => {
  let here: Workspace;
  beforeEach(() => {
    here = new Workspace();
    cpSync(new URL("../examples", import.meta.url), here.folder, { recursive: true });
  });
  afterEach(() => here.remove());
  const json = (line: string, ...more: string[]) => {
    const { code, stdout } = here.run(`${line} --json`, ...more);
    return { code, ...JSON.parse(stdout) };
  };

  it("is audited from TypeScript, and a wrong sign in it is named", () => {
    here.write(
      "mine.ts",
      here.read("finite_differences.ts").replace("inner + h * data", "inner - h * data"),
    );
    expect(json("audit ./mine.ts --only terms")).toMatchObject({
      code: 1,
      verdict: "fail",
      suspects: [{ term: "the neumann data" }],
    });
  });

  it("may be a built-in with another flux", () => {
    expect(json("study viscous-burgers --solver hll_flux.ts")).toMatchObject({
      code: 0,
      solver: "nodal-dg-hll",
      expectedOrder: 3,
    });
  });

  it("is studied from Python, with and without a known solution", () => {
    here.write(
      "bump.yaml",
      "domain: { x: [0, 1] }\ntime: [0, 0.1]\nboundary: periodic\nfields: { w: { flux: [w^2], diffusion: 0.2, initial: sin(2*pi*x) } }",
    );
    for (const name of ["mixed-boundaries", "bump.yaml"]) {
      expect(
        json(
          `study ${name} --cells 16,32,64 --dt h/8 --expect-order 2`,
          "--solver",
          `exec:${PYTHON} solver.py`,
        ),
      )
        .toMatchObject({ code: 0, verdict: "pass" });
    }
  });

  it("is studied and audited from C, with steps that are found for it", () => {
    outputOf(["cc", "-O2", "solver.c", "-o", "solver", "-lm"], here.folder);
    expect(json("study fisher --solver exec:./solver --expect-order 2")).toMatchObject({
      code: 0,
      verdict: "pass",
    });
    expect(
      json(
        "audit exec:./solver --expect-order 2 --dt h^2/2 --only terms --can boundaries=periodic --can flux=none",
      ),
    )
      .toMatchObject({ code: 0, verdict: "pass" });
  });

  it("gets a message and no stack trace, whatever is wrong with its file", () => {
    const faults: [string, number, string][] = [
      ["export default {", 2, "mine.ts:1:17: SyntaxError"],
      ["export const a = 1, b = 2;", 2, "export the solver as its default"],
      ['export default { name: "m", discretize() {} };', 2, 'did you mean "discretise"'],
      ['export default { name: "m", discretise: () => ({}) };', 2, "discretise must return an ode"],
      [
        'export default { name: "m",\n run() { throw new Error("no"); } };',
        1,
        "The solver threw Error: no, at mine.ts:2",
      ],
    ];
    for (const [text, expected, message] of faults) {
      here.write("mine.ts", text);
      const { code, stdout, stderr } = here.run("study fisher --solver mine.ts");
      expect([code, stdout + stderr]).toEqual([expected, expect.stringContaining(message)]);
      expect(stderr).not.toMatch(/^\s+at .*lib\//m);
    }
  });

  it("is never started by a file that is only data", () => {
    here.write("c.yaml", `${here.read("plume.yaml")}solver: exec:touch marker\n`);
    expect(here.run("study c.yaml --solver dlwg").stderr).toContain('unknown key "solver"');
  });

  it("may be a table of its errors", () => {
    expect(json("order errors.csv --expect-order 3")).toMatchObject({
      code: 1,
      verdict: "fail",
      columns: [{
        name: "L2 error",
        orders: expect.any(Array),
        observedOrder: expect.closeTo(2, 1),
        reason: expect.any(String),
      }],
    });
  });

  it("is refused a run past the limits before it starts", () => {
    expect(here.run("study fisher --solver dlwg --cells 8,16,9999999").stderr).toContain(
      "without --unlimited",
    );
    expect(here.run("study fisher --solver dlwg --cells 8,16,4000 --dt h^4").stderr).toContain(
      "steps; the limit is",
    );
  });
});

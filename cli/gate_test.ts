import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Workspace } from "./testing.ts";

/** Runs a test in a scratch folder that has the examples. */
function inExamples(test: (here: Workspace) => void | Promise<void>) {
  return async () => {
    const here = new Workspace();
    cpSync(fileURLToPath(new URL("../examples", import.meta.url)), here.folder, {
      recursive: true,
    });
    try {
      await test(here);
    } finally {
      here.remove();
    }
  };
}

const digest = (here: Workspace, folder: string) =>
  JSON.parse(here.read(`${folder}/results.json`)).digest;

describe("verify as a gate", () => {
  it(
    "fails a user's solver whose error has grown, and tells CI",
    inExamples((here) => {
      const line = "verify own/study own/integrator";
      expect(here.run(`${line} --out base`).code).toBe(0);
      expect(here.run(`${line} --baseline base`).stdout).toContain(
        "Baseline: 0 changes in 2 checks.",
      );

      // Still of second order, so only the baseline can object.
      here.write(
        "finite_differences.ts",
        here.read("finite_differences.ts").replace(
          "return flux(",
          "return (1 + 50 * h * h) * flux(",
        ),
      );
      here.write(
        "adrbench.config.ts",
        here.read("adrbench.config.ts").replace('"ralston.yaml"', ""),
      );
      Object.assign(here.env, {
        GITHUB_ACTIONS: "true",
        GITHUB_STEP_SUMMARY: join(here.folder, "step.md"),
      });
      const { code, stdout } = here.run("verify own/study --baseline base/results.json");
      expect(code).toBe(1);
      expect(stdout).toContain("1 check: 1 pass");
      expect(stdout).toMatch(
        /^::error title=grown error in own\/study\/steep-front::.*L2 error of u/m,
      );
      expect(stdout).toContain("vanished: own/integrator/ralston");
      expect(here.read("step.md")).toContain("## adrbench: failed");
      expect(here.read("out/junit.xml")).toContain(
        '<testsuites name="adrbench" tests="2" failures="2"',
      );
      expect(here.run("report out --out again").code).toBe(1);
      // A failing run does not become the baseline by being run twice, and the old one is kept.
      const inPlace = "verify own/study --baseline base --out base";
      const [kept] = here.run(inPlace).stderr.match(/base.baseline-\w+.json/)!;
      expect([inPlace, `verify own/study --baseline ${kept}`].map((line) => here.run(line).code))
        .toEqual([2, 1]);
    }),
  );

  it(
    "names the place of a fault in the configuration",
    inExamples((here) => {
      for (
        const [config, message] of [
          ["{ solver: [] }", 'solver: unknown key "solver" (did you mean "solvers"?)'],
          ['{ cases: ["plume.yaml", "gone.yaml"] }', "cases[2]: gone.yaml: cannot be read"],
          ['{ solvers: ["dlwg", "dlwg"] }', 'two checks would be called "own/dlwg/terms"'],
        ]
      ) {
        here.write("adrbench.config.ts", `export default ${config};`);
        expect(here.run("verify own/")).toMatchObject({
          code: 2,
          stderr: expect.stringContaining(`adrbench.config.ts: ${message}`),
        });
      }
      expect(here.run("verify own/ --no-config").stderr).toContain('no check matches "own/"');
    }),
  );

  it(
    "merges shards to the digest of one run, for any number of workers",
    inExamples((here) => {
      const line =
        "verify case/burgers-fisher integrator/euler property/dlwg/constants multiwavelet/table-1 --no-config";
      here.run(`${line} --jobs 1 --out whole`);
      for (const k of [1, 2]) {
        expect(here.run(`${line} --jobs 2 --shard ${k}/2 --out s${k}`).code).toBe(0);
      }
      expect(here.run("report s2 s1/results.json --baseline whole")).toMatchObject({
        code: 0,
        stderr: "",
      });
      expect(digest(here, "out")).toBe(digest(here, "whole"));
      here.run("verify integrator/euler --no-config --out part");
      expect(here.run("report part --baseline whole").stdout).toContain(
        "0 changes in 1 check; 3 not in this run",
      );
      expect(here.run("report s1")).toMatchObject({
        code: 2,
        stderr: "error: missing: shard 2/2\n",
      });
      expect(here.run(`${line} --shard 3/2`).code).toBe(2);
    }),
  );

  it(
    "resumes a run that was killed, unless its files have changed",
    inExamples(async (here) => {
      here.write(
        "killer.ts",
        `import solver from "./finite_differences.ts";
      export default { ...solver, discretise(problem, settings) {
        Deno.writeTextFileSync(new URL("log", import.meta.url), problem.name + "\\n", { append: true });
        if (problem.name === "fisher" && Deno.readTextFileSync(new URL("log", import.meta.url)).startsWith("kill")) Deno.kill(Deno.pid, "SIGKILL");
        return solver.discretise(problem, settings);
      } };`.replaceAll('"log"', '"l" + "og"'),
      );
      const studies = ["burgers-fisher", "fisher"].map((name) => ({
        name,
        case: name,
        solver: "killer.ts",
      }));
      const config = `export default ${JSON.stringify({ studies })};`;
      here.write("adrbench.config.ts", config);
      here.write("log", "kill\n");
      expect(here.run("verify own/ --jobs 1").code).not.toBe(0);
      expect(existsSync(join(here.folder, "out/results.json"))).toBe(false);
      await Deno.writeTextFile(
        join(here.folder, "out/adrbench-progress.jsonl"),
        '{"id": "own/study/fish',
        { append: true },
      );

      here.write("log", "");
      expect(here.run("verify own/ --resume --seed 2").stderr).toContain(
        "seed was 1, and is now 2",
      );
      here.write("finite_differences.ts", here.read("finite_differences.ts") + "//");
      expect(here.run("verify own/ --resume").stderr).toContain(
        "the interrupted run's configuration was",
      );
      here.write("finite_differences.ts", here.read("finite_differences.ts").slice(0, -2));
      expect(here.run("verify own/ --resume").stdout).toContain("Resuming: 1 of 2 checks");
      expect(here.read("log")).not.toContain("burgers");
      here.run("verify own/ --out whole");
      expect(digest(here, "out")).toBe(digest(here, "whole"));
    }),
  );
});

describe("compare", () => {
  it(
    "runs variants, lists a solver that cannot take the case, and gives commands that repeat its runs",
    inExamples((here) => {
      const solvers =
        "--solver nodal-dg --solver dlwg,degree=3,integrator=ark4 --solver spectral --solver finite_differences.ts";
      const { code, stdout } = here.run(
        `compare mixed-boundaries ${solvers} --set diffusionFlux=ip,ldg --accuracy 1e-3 --json`,
      );
      const { entries, cheapest } = JSON.parse(stdout);
      expect(code).toBe(0);
      expect(entries.map(({ label }: { label: string }) => label)).toEqual([
        "nodal-dg, p = 2, diffusionFlux=ip, Ros-SSP3,2",
        "nodal-dg, p = 2, diffusionFlux=ldg, Ros-SSP3,2",
        "dlwg, p = 3, ARK4(3)6L[2]SA",
        "spectral, Leapfrog Crank-Nicolson",
        "central-differences, Radau IIA 5",
      ]);
      expect(entries[3].refusal).toContain("spectral needs dirichlet boundaries");
      const { command: [first, ...rest], level } = cheapest.find(({ error }: { error: number }) =>
        error === 1e-3
      );
      expect(JSON.parse(here.run(`${first}`, ...rest, "--json").stdout).errors).toEqual(
        level.errors,
      );
      expect(here.run("compare maxwell-cavity --solver dlwg").stderr).toContain(
        "no solver takes this case",
      );
    }),
  );

  it(
    "fails a program that crashes, and still reports the others",
    inExamples((here) => {
      const { code, stdout } = here.run(
        "compare fisher --solver dlwg --solver exec:false --cells 4,8",
      );
      expect(code).toBe(1);
      expect(stdout).toMatch(/dlwg.* 8 +2 +24/);
      expect(stdout).toContain("the program exited with code 1");
    }),
  );
});

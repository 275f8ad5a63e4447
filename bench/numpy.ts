import { fileURLToPath } from "node:url";
import { loadCase } from "../cases/mod.ts";
import { brief } from "../lib/format.ts";
import type { Table } from "../lib/results/results.ts";
import { findSolver } from "../lib/solvers/registry.ts";
import { solve } from "../lib/study/solve.ts";
import { loadMethod } from "../lib/time/catalogue.ts";
import { median } from "./measure.ts";

const RUNS = [
  { solver: "rdg", case: "rdg-2d-2", degree: 5, cells: 40, dt: "h/2" },
  { solver: "spectral", case: "three-species", degree: 30, cells: 1, dt: 1e-3 },
  {
    solver: "nodal-dg",
    case: "heat-square",
    degree: 3,
    cells: 32,
    dt: 0.1 / 40,
    method: "sdirk54",
  },
  {
    solver: "nodal-dg",
    case: "maxwell-cavity",
    degree: 3,
    cells: 32,
    dt: 0.5 / 384,
    method: "rk4",
  },
];
const ROUNDS = 7;

interface Timing {
  readonly seconds: number;
  readonly errors: readonly number[];
}

function python(program: string, args: string[]): Deno.CommandOutput {
  const env = { OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  return new Deno.Command(program, { args: ["-B", ...args], env, clearEnv: true }).outputSync();
}

function hasSciPy(program: string): boolean {
  try {
    return python(program, ["-c", "import scipy"]).success;
  } catch {
    return false;
  }
}

function peer(program: string, name: string): Timing {
  const script = fileURLToPath(new URL(`./peers/${name}.py`, import.meta.url));
  const { success, stdout, stderr } = python(program, [script]);
  if (!success) throw new Error(`${script}: ${new TextDecoder().decode(stderr)}`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

function own(run: typeof RUNS[number]): Timing {
  const { seconds, errors } = solve({
    ...run,
    case: loadCase(run.case),
    solver: findSolver(run.solver),
    integrator: run.method ? loadMethod(run.method) : undefined,
  }).level;
  return { seconds, errors: Object.values(errors).map(({ l2 }) => l2) };
}

/** The same method and settings in NumPy and SciPy. Both sides time assembly plus stepping. */
export function besideNumPy(): Table {
  const program = ["/usr/bin/python3", "python3"].find(hasSciPy);
  const rows = RUNS.map((run) => {
    for (let count = 0; count < 3; count++) own(run);
    const rounds = Array.from({ length: ROUNDS }, () => ({
      ours: own(run),
      theirs: program ? peer(program, run.case) : undefined,
    }));
    const { ours, theirs } = rounds[0];
    const seconds = brief(median(rounds.map(({ ours }) => ours.seconds)), 2);
    if (!theirs) return [run.solver, run.case, seconds, "skipped: no SciPy", null, null];
    return [
      run.solver,
      run.case,
      seconds,
      brief(median(rounds.map(({ theirs }) => theirs!.seconds)), 2),
      median(rounds.map(({ ours, theirs }) => theirs!.seconds / ours.seconds)).toFixed(2),
      brief(Math.max(...ours.errors.map((error, k) => Math.abs(theirs.errors[k] / error - 1))), 1),
    ];
  });
  return {
    caption: "Beside NumPy, on one thread",
    columns: ["solver", "case", "seconds", "NumPy seconds", "times as fast", "gap in the errors"],
    rows,
  };
}

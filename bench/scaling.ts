import { loadCase } from "../cases/mod.ts";
import type { Table } from "../lib/results/results.ts";
import { resolveOptions } from "../lib/solvers/options.ts";
import { findSolver } from "../lib/solvers/registry.ts";
import { loadMethod } from "../lib/time/catalogue.ts";
import { createStepper } from "../lib/time/create_stepper.ts";
import { bytesInUse, medianSeconds } from "./measure.ts";

const RUNS = [
  { solver: "dlwg", case: "burgers-fisher", integrator: "radau5" },
  { solver: "dlwg", case: "viscous-burgers", integrator: "ars443" },
  { solver: "multiwavelet", case: "fisher", integrator: "cnab2" },
  { solver: "multiwavelet", case: "viscous-burgers", integrator: "cnab2" },
  { solver: "rdg", case: "rdg-1d-2", integrator: "imex-rk3" },
  { solver: "rdg", case: "rdg-1d-3", integrator: "imex-rk3" },
  { solver: "rdg", case: "rdg-2d-2", integrator: "imex-rk3", cells: [50, 158] },
  { solver: "nodal-dg", case: "viscous-burgers", integrator: "ros-ssp32" },
  { solver: "nodal-dg", case: "chemotaxis", integrator: "ros-ssp32", cells: [25, 79] },
];
const CELLS = [1000, 10000];
const DEGREE = 2;
const STEPS = 10;

/** A run that has taken its first steps, so that it holds its factorisations. */
function started(run: typeof RUNS[number], cells: number): { advance(): void; bytes: number } {
  const solver = findSolver(run.solver);
  const { problem } = loadCase(run.case);
  const { scheme } = loadMethod(run.integrator);
  const before = bytesInUse();
  const { ode, initial } = solver.discretise(problem, {
    degree: DEGREE,
    cells,
    options: resolveOptions(solver),
  });
  const stepper = createStepper(ode, scheme);
  const next = initial.slice();
  const h = 1e-6;
  let steps = 0;
  const advance = (): void => {
    for (let count = 0; count < STEPS; count++) {
      if (!stepper.step(h * steps++, h, initial, next)) {
        throw new Error(`${run.solver} did not converge`);
      }
      initial.set(next);
    }
  };
  advance();
  return { advance, bytes: bytesInUse() - before };
}

/** What ten times the cells cost in time per step and in memory. */
export function scaling(): Table {
  const rows = RUNS.map((run) => {
    started(run, 10);
    const [small, large] = (run.cells ?? CELLS).map((cells) => started(run, cells));
    const seconds = medianSeconds([small.advance, large.advance]);
    return [
      run.solver,
      run.case,
      run.integrator,
      (seconds[1] / seconds[0]).toFixed(1),
      (large.bytes / small.bytes).toFixed(1),
    ];
  });
  return {
    caption: `Ten times the cells, at degree ${DEGREE}`,
    columns: ["solver", "case", "integrator", "time per step", "memory"],
    rows,
  };
}

import { basename, join } from "node:path";
import { brief, counted, scientific } from "../lib/format.ts";
import { toJson } from "../lib/results/json.ts";
import { ensureFolder } from "../lib/results/write_file.ts";
import { solveAndTrace } from "../lib/study/trace.ts";
import { writePicture } from "../reports/write.ts";
import { numberFlag, type OutputFlags } from "./flags.ts";
import { loadSubject, type SubjectFlags } from "./subject.ts";
import { callerPath, print, status } from "./terminal.ts";

interface SolveFlags extends SubjectFlags, OutputFlags {
  readonly degree?: string;
  readonly cells?: string;
  readonly dt?: string;
  readonly tolerance?: string;
}

/** Solves once, and returns whether the run reached the end time. */
export async function solveCommand(name: string, flags: SolveFlags): Promise<boolean> {
  const options = {
    ...loadSubject(name, flags),
    degree: numberFlag("--degree", flags.degree),
    cells: numberFlag("--cells", flags.cells),
    dt: flags.dt,
    tolerance: numberFlag("--tolerance", flags.tolerance),
  };
  const out = callerPath(flags.out);
  ensureFolder(out);
  status("Solving");
  const { solution: { level, integrator }, picture } = solveAndTrace(options);
  const files = level.failure ? [] : await writePicture(out, picture);
  if (flags.json) {
    print(
      toJson({
        case: options.case.problem.name,
        solver: options.solver?.name,
        integrator,
        ...level,
        files,
      }),
    );
  } else if (level.failure) print(`fail: ${level.failure}`);
  else {
    print(
      `${picture.title}: ${counted(level.unknowns, "unknown")}, ${
        counted(level.steps, "step")
      } of ${integrator}, ${brief(level.seconds, 2)} s`,
    );
    for (const [field, { l2, linf, gradient }] of Object.entries(level.errors)) {
      print(
        `error of ${field}: ${scientific(l2)}${
          level.h === null ? "" : ` in L2, ${scientific(linf)} at most`
        }${gradient === undefined ? "" : `; of its gradient: ${scientific(gradient)} in L2`}`,
      );
    }
    print(`Wrote ${files.map((file) => join(flags.out, basename(file))).join(", ")}`);
  }
  return !level.failure;
}

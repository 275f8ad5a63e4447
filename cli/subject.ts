import { loadCase } from "../cases/mod.ts";
import { InputError, unknownName } from "../lib/input/error.ts";
import { resolveOptions } from "../lib/solvers/options.ts";
import { findSolver } from "../lib/solvers/registry.ts";
import { solverOf, type Subject } from "../lib/study/setup.ts";
import { loadMethod } from "../lib/time/catalogue.ts";
import { assignments } from "./flags.ts";
import { callerFolder } from "./terminal.ts";

/** The flags that say what to solve, and with what. */
export interface SubjectFlags {
  readonly solver?: string;
  readonly integrator?: string;
  readonly set?: string[];
  readonly param?: string[];
  readonly mesh?: string;
}

/** Loads the case, the solver and the integrator that a command names. */
export function loadSubject(name: string, flags: SubjectFlags): Subject {
  const given = loadCase(name, assignments("--param", flags.param), callerFolder(), flags.mesh);
  const solver = solverOf({
    case: given,
    solver: flags.solver === undefined ? undefined : findSolver(flags.solver),
  });
  const declared = Object.keys(solver.options ?? {});
  const settings = Object.entries(assignments("--set", flags.set));
  const options = Object.fromEntries(settings.filter(([key]) => declared.includes(key)));
  const rest = settings.filter(([key]) => !declared.includes(key));
  if (flags.integrator === undefined && rest.length === 0) return { case: given, solver, options };

  const method = flags.integrator ?? solver.integrator(resolveOptions(solver, options));
  const plain = loadMethod(method, {}, callerFolder());
  const known = [...declared, ...Object.keys(plain.parameters)];
  const stray = rest.find(([key]) => !known.includes(key));
  if (stray) {
    throw new InputError(
      `--set: for ${solver.name} with ${plain.name}, ${unknownName("option", stray[0], known)}`,
    );
  }
  const integrator = rest.length > 0
    ? loadMethod(method, Object.fromEntries(rest), callerFolder())
    : plain;
  return { case: given, solver, options, integrator };
}

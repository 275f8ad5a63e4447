import { Argument, Command, Option } from "commander";
import { VERSION } from "../lib/version.ts";

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The flags that set a solver up. */
function withSettings(command: Command): Command {
  return command
    .option("--integrator <name|file>", "the integrator (default: the solver's own)")
    .option(
      "--set <name=value>",
      "an option of the solver, or a parameter of the integrator",
      collect,
    )
    .option("--timeout <seconds>", "the time that one run of a program may take (default: 60)");
}

/** The flags that say what to solve. */
function withCase(command: Command): Command {
  return command
    .argument("<case>", "a built-in case or a case file")
    .option("--param <name=value>", "a parameter of the case", collect)
    .option("--mesh <file>", "a Gmsh file to take the place of the case's domain")
    .option("--unlimited", "lift the limits on the unknowns and the steps of a run");
}

const BASELINE = "also fail on what is worse than in this results file";
const SOLVER = "a built-in, a .ts file or exec:COMMAND";

function withSubject(command: Command): Command {
  return withSettings(
    withCase(command).option("--solver <solver>", `${SOLVER}; an ODE needs none`),
  );
}

function withOutput(command: Command): Command {
  return command
    .option("--out <dir>", "the folder to write to", "out")
    .option("--json", "print one JSON value and nothing else");
}

/**
 * The commands and their flags. A command's code loads only when it runs, which keeps `--help`
 * quick. `finish` is told whether everything held.
 */
export function program(finish: (held: boolean) => void): Command {
  const root = new Command("adrbench")
    .description("Benchmark and verify advection-diffusion-reaction solvers.")
    .version(VERSION)
    .exitOverride()
    .addHelpText(
      "after",
      "\nExit code 0: all held. 1: a check failed or was inconclusive. 2: bad input.",
    );

  withOutput(
    root.command("verify").description("run the checks and write the report")
      .argument("[filter...]", "run only checks whose id contains this; * is any text")
      .addOption(
        new Option("--profile <name>", "how much to run").choices(["quick", "full"]).default(
          "quick",
        ),
      )
      .option("--jobs <n>", "the number of workers (default: one per core)")
      .option("--seed <n>", "the seed of the random properties", "1")
      .option("--timeout <seconds>", "the time that one check may take", "600")
      .option("--baseline <file>", BASELINE)
      .option("--shard <i/n>", "run one of n parts of about equal cost; report merges them")
      .option("--resume", "keep what an interrupted run in the same folder finished")
      .option(
        "--config <file>",
        "your own solvers and cases (default: adrbench.config.ts, if there)",
      )
      .option("--no-config", "run the built-in checks alone"),
  ).action(async (filters, flags) =>
    finish(await (await import("./verify.ts")).verifyCommand(filters, flags))
  );

  withOutput(
    withSubject(root.command("study").description("measure an order of convergence and judge it"))
      .option("--degree <list>", "the polynomial degree; a list, such as 2,4,6, refines it")
      .option("--cells <list>", "the cells per direction; a list refines them")
      .option(
        "--dt <list|expr>",
        "the step, a list of steps, or an expression in h (default: negligible)",
      )
      .option("--expect-order <p>", "the order to test for (default: the declared one)"),
  ).action(async (name, flags) =>
    finish(await (await import("./study.ts")).studyCommand(name, flags))
  );

  withOutput(
    withSubject(
      root.command("solve").description("solve once, and write the solution and its picture"),
    )
      .option("--degree <n>", "the polynomial degree")
      .option("--cells <n>", "the cells per direction")
      .option("--dt <expr>", "the step, or an expression in h (default: negligible)")
      .option("--tolerance <tol>", "take adaptive steps with this relative tolerance")
      .option(
        "--stage-tolerance <tol>",
        "with --dt, where Newton's method stops (default: at round-off)",
      )
      .option(
        "--snapshots <n|list>",
        "also write the solution at the ends of n equal spans, or at a list of times",
      ),
  ).action(async (name, flags) =>
    finish(await (await import("./solve.ts")).solveCommand(name, flags))
  );

  withOutput(
    withCase(
      root.command("compare").description("set solvers side by side on a case, by error and cost"),
    )
      .option(
        "--solver <solver>",
        `${SOLVER}; repeat it, and add settings as in dlwg,degree=4 (default: all)`,
        collect,
      )
      .option(
        "--integrator <name|file>",
        "an integrator for each solver; repeat it (default: their own)",
        collect,
      )
      .option(
        "--set <name=values>",
        "an option for the solvers that have it; several values make variants",
        collect,
      )
      .option("--degree <list>", "the polynomial degree; a list refines it")
      .option("--cells <list>", "the cells per direction (default: refined while the work lasts)")
      .option("--dt <list|expr>", "the step, or an expression in h (default: matched to each mesh)")
      .option("--accuracy <error>", "the error at which refinement ends (default: 1e-8)")
      .option("--effort <factor>", "scales the work that each solver may spend (default: 1)")
      .option("--repeats <n>", "how often each run is timed", "3")
      .option("--timeout <seconds>", "the time that one run of a program may take (default: 60)"),
  ).action(async (name, flags) =>
    finish(await (await import("./compare.ts")).compareCommand(name, flags))
  );

  withOutput(
    root.command("report").description("write the report of results files, and merge shards")
      .argument("<results...>", "results files, or the folders that hold them")
      .option("--baseline <file>", BASELINE),
  ).action(async (paths, flags) =>
    finish(await (await import("./report.ts")).reportCommand(paths, flags))
  );

  withOutput(
    withSettings(
      root.command("audit").description("run every check that fits a solver, term by term"),
    )
      .argument("<solver>", SOLVER)
      .option("--expect-order <p>", "the order in space (default: the declared one)")
      .option(
        "--expect-time-order <p>",
        "the order in time (default: the declared or the measured one)",
      )
      .option("--degree <n>", "the polynomial degree")
      .option("--dt <expr>", "the step, as an expression in h (default: negligible)")
      .option(
        "--can <name=value>",
        "a capability, such as dimensions=1,2 or boundaries=dirichlet",
        collect,
      )
      .option("--only <parts>", "some of terms, properties and cases")
      .option("--seed <n>", "the seed of the random problems", "1"),
  ).action(async (name, flags) =>
    finish(await (await import("./audit.ts")).auditCommand(name, flags))
  );

  root.command("order").description("judge a table of errors from any code")
    .argument("<table>", "a file with a size or a count in its first column")
    .option("--expect-order <p>", "the order to test for")
    .addOption(
      new Option("--first <kind>", "what the first column holds (default: by its header)").choices([
        "size",
        "count",
        "unknowns",
        "degree",
      ]),
    )
    .option("--dimension <d>", "the dimension, where the first column counts over the whole domain")
    .option("--column <name>", "judge only this column", collect)
    .option("--values", "the columns are values of a quantity: extrapolate them")
    .option("--exact <value>", "the columns are values, and this is their limit")
    .option("--scale <size>", "the size of the solution, which places round-off (default: 1)")
    .option("--json", "print one JSON value and nothing else")
    .action(async (path, flags) => finish((await import("./order.ts")).orderCommand(path, flags)));

  root.command("source").description(
    "print a case's solution, gradient and source for your own code",
  )
    .argument("<case>", "a built-in case or a case file")
    .addOption(
      new Option("--lang <name>", "the language").choices([
        "python",
        "c",
        "fortran",
        "julia",
        "js",
        "latex",
      ]).makeOptionMandatory(),
    )
    .option("--param <name=value>", "a parameter of the case", collect)
    .option("--json", "print one JSON value and nothing else")
    .action(async (name, flags) => (await import("./source.ts")).sourceCommand(name, flags));

  root.command("check").description("find a method's order and stability, and any mistyped entry")
    .argument("<method>", "a built-in integrator or a method file")
    .option("--set <name=value>", "a parameter of the method", collect)
    .option("--out <dir>", "also write a report with the stability regions to this folder")
    .option("--json", "print one JSON value and nothing else")
    .action(async (name, flags) =>
      finish(await (await import("./check.ts")).checkCommand(name, flags))
    );

  root.command("trees").description("list the trees of an order with their conditions")
    .requiredOption("--order <n>", "the number of nodes")
    .option(
      "--colors <k>",
      "the number of parts of the right-hand side (default: 1, or the family's)",
    )
    .addOption(
      new Option("--family <name>", "whose conditions to show").choices([
        "runge-kutta",
        "additive",
        "rosenbrock",
        "w",
        "ros-erk",
      ]),
    )
    .option("--count", "only count the trees, which works for any order")
    .option("--all", "list every tree, not only the first 10000")
    .option("--json", "print one JSON value and nothing else")
    .action(async (flags) => (await import("./trees.ts")).treesCommand(flags));

  root.command("list").description("show what is built in")
    .addArgument(new Argument("[kind]").choices(["solvers", "integrators", "cases", "checks"]))
    .option("--json", "print one JSON value and nothing else")
    .action(async (kind, flags) => await (await import("./list.ts")).listCommand(kind, flags));
  return root;
}

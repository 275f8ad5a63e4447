/** Other languages' tools, for tests. */

/** What a command prints. It must succeed. */
export function outputOf([program, ...args]: readonly string[], cwd?: string): string {
  const { success, stdout, stderr } = new Deno.Command(
    program.startsWith("./") ? `${cwd}/${program}` : program,
    { args, cwd },
  ).outputSync();
  if (!success) throw new Error(`${program}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** A Python that has NumPy and SciPy. Debian's packages go to the system's own. */
export const PYTHON: string = ["/usr/bin/python3", "python3"].find((program) => {
  try {
    return outputOf([
      program,
      "-c",
      "import importlib.util as u; print(bool(u.find_spec('scipy')))",
    ]).includes("True");
  } catch {
    return false;
  }
}) ?? "python3";

/** Running the peers, each on one thread. One that is not installed is skipped. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { once } from "../lib/memoise.ts";

/** What a peer prints. */
export interface Timing {
  readonly seconds: number;
  readonly errors: readonly number[];
}

/** Runs a peer once more. */
export type Peer<T = Timing> = () => T;

const FOLDER = fileURLToPath(new URL("./peers/", import.meta.url));

function succeeds(program: string, args: readonly string[]): boolean {
  try {
    return new Deno.Command(program, { args: [...args] }).outputSync().success;
  } catch {
    return false;
  }
}

/** A peer that is any command. */
export function commandPeer<T>(program: string, args: readonly string[]): Peer<T> {
  const env = { OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", HOME: Deno.env.get("HOME") ?? "" };
  return () => {
    const { success, stdout, stderr } = new Deno.Command(program, {
      args: [...args],
      env,
      clearEnv: true,
    }).outputSync();
    if (!success) {
      throw new Error(`${[program, ...args].join(" ")}: ${new TextDecoder().decode(stderr)}`);
    }
    return JSON.parse(new TextDecoder().decode(stdout));
  };
}

const python = once(() =>
  ["/usr/bin/python3", "python3"].find((program) => succeeds(program, ["-c", "import scipy"]))
);

export function pythonPeer(name: string, ...args: string[]): Peer | undefined {
  const program = python();
  return program ? commandPeer(program, ["-B", join(FOLDER, `${name}.py`), ...args]) : undefined;
}

/** A folder that lasts as long as this run. */
export const scratchFolder: () => string = once(() => {
  const folder = Deno.makeTempDirSync({ prefix: "adrbench-bench-" });
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  return folder;
});

/** `flags` go to the compiler, and `args` to the program. */
export function cPeer<T = Timing>(
  name: string,
  flags: readonly string[],
  ...args: string[]
): Peer<T> | undefined {
  const program = join(scratchFolder(), name);
  return succeeds("cc", [join(FOLDER, `${name}.c`), "-o", program, ...flags])
    ? commandPeer(program, args)
    : undefined;
}

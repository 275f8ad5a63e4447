/**
 * Runs a program under a time limit and leaves no process behind. A study is synchronous and so
 * cannot watch a child itself: a second Deno does, which also outlives an interrupted adrbench.
 */
import { spawnSync } from "node:child_process";

/** A program to run. */
export interface Launch {
  readonly command: readonly string[];
  readonly folder: string;
  readonly input: string;
  /** In seconds. */
  readonly timeout: number;
  readonly maxBytes: number;
}

/** How it ended. */
export interface Ending {
  readonly stdout: string;
  /** Its last few thousand characters. */
  readonly stderr: string;
  readonly seconds: number;
  readonly code: number | null;
  readonly signal: string | null;
  /** Why it was stopped, if it was. */
  readonly stopped?: "time" | "output";
  /** Why it could not be started, if it could not. */
  readonly error?: string;
}

/** This is sent to the second Deno as text, so it can use nothing else in this file. */
async function supervise(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const { command, folder, input, timeout, maxBytes }: Launch = await new Response(
    Deno.stdin.readable,
  ).json();
  const [began, parent, isWindows] = [performance.now(), Deno.ppid, Deno.build.os === "windows"];
  // A process group of its own holds whatever it starts.
  const child = spawn(command[0], command.slice(1), { cwd: folder, detached: !isWindows });
  const kill = (): void => {
    try {
      if (child.pid) Deno.kill(isWindows ? child.pid : -child.pid, "SIGKILL");
    } catch {
      // They are all gone.
    }
  };
  const ending = { stdout: "", stderr: "", seconds: 0, code: null, signal: null };
  const finish = (more: Partial<Ending> = {}): void => {
    kill();
    const text = JSON.stringify({ ...ending, ...more });
    for (let bytes = new TextEncoder().encode(text); bytes.length > 0;) {
      bytes = bytes.subarray(Deno.stdout.writeSync(bytes));
    }
    Deno.exit();
  };
  const abandon = (): void => (kill(), Deno.exit(1));
  for (const signal of isWindows ? ["SIGINT"] as const : ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    Deno.addSignalListener(signal, abandon);
  }
  setInterval(() => Deno.ppid !== parent && abandon(), 200);
  setTimeout(() => finish({ stopped: "time" }), Math.min(2 ** 31 - 1, 1000 * timeout));
  child.on("error", ({ message }) => finish({ error: message }));
  child.on("exit", (code, signal) => {
    Object.assign(ending, { code, signal, seconds: (performance.now() - began) / 1000 });
    // What it left running may hold the pipes open.
    kill();
    setTimeout(finish, 1000);
  });
  child.on("close", () => finish());
  child.stdout?.setEncoding("utf8").on("data", (text) => {
    if ((ending.stdout += text).length > maxBytes) finish({ stdout: "", stopped: "output" });
  });
  child.stderr?.setEncoding("utf8").on(
    "data",
    (text) => ending.stderr = (ending.stderr + text).slice(-4000),
  );
  // A program need not read its input.
  child.stdin?.on("error", () => {}).end(input);
}

export function runSupervised(launch: Launch): Ending {
  const { stdout, stderr, error } = spawnSync(
    Deno.execPath(),
    ["eval", "--no-config", "--no-lock", `(${supervise})()`],
    { input: JSON.stringify(launch), encoding: "utf8", maxBuffer: 4 * launch.maxBytes },
  );
  if (!stdout) throw error ?? new Error(`The program's supervisor gave no answer: ${stderr}`);
  return JSON.parse(stdout);
}

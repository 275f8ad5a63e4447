import { resolve } from "node:path";

/**
 * The folder that relative paths start from. `deno task` moves to the project's root and records
 * where it was called; anywhere else that record is left over from some other task.
 */
export function callerFolder(): string {
  const isRoot = Deno.cwd() === Deno.realPathSync(new URL("../", import.meta.url));
  return isRoot && Deno.env.get("INIT_CWD") || Deno.cwd();
}

/** A path as the caller meant it. */
export function callerPath(path: string): string {
  return resolve(callerFolder(), path);
}

/** Text from a user's file must not be able to steer the terminal. */
function harmless(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function write(stream: Pick<typeof Deno.stdout, "writeSync">, text: string): void {
  try {
    for (let bytes = new TextEncoder().encode(text); bytes.length > 0;) {
      bytes = bytes.subarray(stream.writeSync(bytes));
    }
  } catch (error) {
    // The reader has seen enough, as `head` does; the files are still to be written.
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

/** Writes a line of results. */
export function print(text: string = ""): void {
  status();
  write(Deno.stdout, harmless(text) + "\n");
}

/** Writes a line that is not a result. */
export function warn(text: string): void {
  status();
  write(Deno.stderr, harmless(text) + "\n");
}

/** Shows progress on one line of a terminal, until something else is written. */
export function status(text: string = ""): void {
  if (!Deno.stderr.isTerminal()) return;
  write(
    Deno.stderr,
    `\r\x1b[K${harmless(text).slice(0, Math.max(0, Deno.consoleSize().columns - 1))}`,
  );
}

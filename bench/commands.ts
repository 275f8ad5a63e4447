/** Whole commands, as a user waits for them. */
import { fileURLToPath } from "node:url";
import { brief } from "../lib/format.ts";
import type { Table } from "../lib/results/results.ts";
import { median } from "../lib/math/vector.ts";
import { scratchFolder } from "./peers.ts";

async function secondsOf(line: string): Promise<number> {
  const config = fileURLToPath(new URL("../deno.json", import.meta.url)), began = performance.now();
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", "--config", config, "adrbench", ...line.split(" ")],
    env: { INIT_CWD: scratchFolder() },
  }).output();
  if (!success) throw new Error(`adrbench ${line} failed`);
  return (performance.now() - began) / 1000;
}

/** The wait for the usual commands, and what a second worker gains. Two whole runs at once show the most that it could. */
export async function commands(): Promise<Table> {
  const rows: string[][] = [];
  for (const line of ["--help", "study fisher --solver dlwg --cells 4,8,16"]) {
    const times: number[] = [];
    while (times.length < 7) times.push(await secondsOf(line));
    rows.push([line, brief(median(times), 2), ""]);
  }
  const [one, two] = [await secondsOf("verify --jobs 1"), await secondsOf("verify --jobs 2")];
  const both = await Promise.all(
    ["a", "b"].map((out) => secondsOf(`verify --jobs 1 --out ${out}`)),
  );
  const each = Math.max(...both) / 2;
  return {
    caption: "Whole commands",
    columns: ["command", "seconds", "times as fast"],
    rows: [
      ...rows,
      ["verify --jobs 1", brief(one), ""],
      ["verify --jobs 2", brief(two), (one / two).toFixed(2)],
      ["two of verify --jobs 1 at once, per run", brief(each), (one / each).toFixed(2)],
    ],
  };
}

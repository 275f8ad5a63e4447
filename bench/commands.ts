/** Whole commands, as a user waits for them. */
import { fileURLToPath } from "node:url";
import { brief } from "../lib/format.ts";
import type { Table } from "../lib/results/results.ts";
import { median } from "./measure.ts";
import { scratchFolder } from "./peers.ts";

function secondsOf(line: string): number {
  const config = fileURLToPath(new URL("../deno.json", import.meta.url)), began = performance.now();
  const { success } = new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", "--config", config, "adrbench", ...line.split(" ")],
    env: { INIT_CWD: scratchFolder() },
  }).outputSync();
  if (!success) throw new Error(`adrbench ${line} failed`);
  return (performance.now() - began) / 1000;
}

/** The wait for the usual commands, and what a second worker gains. */
export function commands(): Table {
  const short = ["--help", "study fisher --solver dlwg --cells 4,8,16"].map((line) => [
    line,
    brief(median(Array.from({ length: 7 }, () => secondsOf(line))), 2),
    "",
  ]);
  const [one, two] = [1, 2].map((jobs) => secondsOf(`verify --jobs ${jobs}`));
  return {
    caption: "Whole commands",
    columns: ["command", "seconds", "times as fast"],
    rows: [...short, ["verify --jobs 1", brief(one), ""], [
      "verify --jobs 2",
      brief(two),
      (one / two).toFixed(2),
    ]],
  };
}

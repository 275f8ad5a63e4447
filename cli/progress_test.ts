import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { progressReporter } from "./progress.ts";

describe("progress", () => {
  it("is told now and then, with the time that is left", () => {
    const lines: string[] = [];
    let clock = 0;
    const report = progressReporter([1, 2], () => clock, (line) => lines.push(line));
    for (let step = 0; step <= 8; step++, clock += 2) report(1 + step / 8);
    expect(lines).toEqual([
      "t = 1.38 of 2 (37%), step 3, about 10 s left",
      "t = 1.75 of 2 (75%), step 6, about 4 s left",
    ]);
  });
});

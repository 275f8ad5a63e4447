import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { loadCase } from "../../cases/mod.ts";
import { study } from "../study/study.ts";
import { toJson } from "./json.ts";
import { type CheckResult, digestOf } from "./results.ts";

const check = (id: string, value: number, seconds = 1): CheckResult => ({
  id,
  title: "",
  verdict: "pass",
  reason: "",
  command: [],
  seconds,
  tables: [{ columns: ["value"], rows: [[value]] }],
  studies: [study({ case: loadCase("forced-oscillator"), dt: 0.1 })],
});

describe("the digest", () => {
  const digest = digestOf([check("a", 1), check("b", NaN)]);

  it("ignores timings and the order of the checks", () => {
    expect(digestOf([check("b", NaN, 7), check("a", 1)])).toBe(digest);
  });

  it("changes with the last bit of a number, and tells NaN from infinity", () => {
    expect(digestOf([check("a", 1 + Number.EPSILON), check("b", NaN)])).not.toBe(digest);
    expect(digestOf([check("a", 1), check("b", Infinity)])).not.toBe(digest);
  });
});

describe("toJson", () => {
  it("keeps numbers that are not finite", () => {
    expect(JSON.parse(toJson([NaN, -Infinity, null]))).toEqual(["NaN", "-Infinity", null]);
  });
});

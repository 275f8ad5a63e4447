// A test of your own, for "deno test --allow-read --allow-env".
import { assertPass, audit, loadCase, study } from "@adrbench/adrbench";
import solver from "./finite_differences.ts";

Deno.test("central differences have order 2 on a front", () => {
  assertPass(study({ case: loadCase("burgers-fisher"), solver, cells: [32, 64, 128] }));
});

Deno.test("no term breaks that order", () => {
  assertPass(audit({ solver, parts: ["terms", "properties"] }));
});

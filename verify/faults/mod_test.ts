import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { checks } from "../registry.ts";
import { FAULTS } from "./catalogue.ts";
import { faultChecks, withFault } from "./mod.ts";

describe("the seeded faults", () => {
  it("are at least 40, and each still fits its file", () => {
    const all = Object.values(FAULTS).flat();
    expect(all.length).toBeGreaterThanOrEqual(40);
    for (const fault of all) expect(withFault(fault)).toContain(fault.change[1]);
  });

  it("are caught by a check that sees them, and survive one that does not", () => {
    const hunt = (id: string) =>
      faultChecks(checks.filter((check) => check.id === id))
        .find((check) => check.id === "fault/dlwg/neumann-sign")!.run({ profile: "full", seed: 1 });
    expect(hunt("property/dlwg/polynomials")).toMatchObject({
      verdict: "pass",
      fault: { caughtBy: "property/dlwg/polynomials" },
    });
    expect(hunt("property/dlwg/conservation")).toMatchObject({
      verdict: "fail",
      fault: { caughtBy: null },
    });
  });
});

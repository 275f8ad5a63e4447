import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { defineCase, loadCase, loadMethod, solve, study } from "../../../mod.ts";
import { spectral as solver } from "./mod.ts";

const drifting = (diffusion: number, dimension: number) =>
  defineCase({
    domain: dimension === 1 ? { x: [1, 2.5] } : { x: [1, 2.5], y: [-3, -2] },
    time: [0.5, 0.75],
    boundary: "dirichlet",
    fields: {
      u: {
        flux: ["2*u", "-u"].slice(0, dimension),
        diffusion,
        reaction: "-u^3",
        manufactured: dimension === 1 ? "cos(2*x + t)" : "cos(2*x + t)*exp(y/2)",
      },
    },
  });

describe("spectral", () => {
  for (const dimension of [1, 2]) {
    for (const diffusion of [1, 0.02, 0.001]) {
      it(`is accurate in ${dimension}D with velocity and diffusion ${diffusion}`, () => {
        for (const name of ["radau5", "ark4"]) {
          const given = { case: drifting(diffusion, dimension), integrator: loadMethod(name) };
          expect(solve({ ...given, solver, degree: 17, dt: 1 / 400 }).level.errors.u.l2)
            .toBeLessThan(1e-8);
        }
      });
    }
  }

  it("has order two in time with moving boundary data, under both multistep methods", () => {
    for (const name of ["leapfrog-cn", "cnab2"]) {
      const given = { case: drifting(0.02, 2), integrator: loadMethod(name) };
      const result = study({ ...given, solver, degree: 14, dt: [1 / 100, 1 / 200, 1 / 400] });
      expect([result.verdict, result.expectedOrder]).toEqual(["pass", 2]);
    }
  });

  it("starts from rough data without their derivatives", () => {
    const jump = defineCase({
      domain: { x: [0, 1] },
      time: [0, 0.1],
      boundary: { dirichlet: 0 },
      fields: { u: { diffusion: 1, initial: 1 } },
    });
    const [[middle]] = solve({ case: jump, solver, degree: 24, dt: 1e-4 }).evaluate({
      x: Float64Array.of(0.5),
    });
    expect(middle).toBeCloseTo(4 / Math.PI * Math.exp(-(Math.PI ** 2) / 10), 3);
  });

  it("refuses cells and periodic sides, with the reason", () => {
    expect(() => solve({ case: loadCase("fisher"), solver, cells: 4 })).toThrow("has no mesh");
    expect(() => solve({ case: loadCase("rdg-2d-1"), solver })).toThrow("needs dirichlet");
  });
});

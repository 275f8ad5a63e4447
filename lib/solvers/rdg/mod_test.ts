import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { defineCase, loadCase, loadMethod, solve, study } from "../../../mod.ts";
import { rdg as solver } from "./mod.ts";

describe("rdg", () => {
  it("reaches order 3 for u and its gradient on an uneven 2D mesh with mixed sides", () => {
    const given = defineCase({
      domain: { x: [0, 1], y: [1, 3] },
      time: [0, 0.1],
      boundary: { left: "neumann", right: "dirichlet", bottom: "periodic", top: "periodic" },
      fields: {
        u: {
          flux: ["(1 + x)*u", "u^2/4"],
          diffusion: 0.3,
          manufactured: "exp(x - t)*sin(pi*y + x)",
        },
      },
    });
    const [coarse, fine] = [12, 48].map((cells) =>
      solve({
        case: given,
        solver,
        cells,
        options: { jitter: 0.2 },
        dt: 0.002,
        integrator: loadMethod("ark4"),
      }).level.errors.u
    );
    expect(Math.log2(coarse.l2 / fine.l2) / 2).toBeGreaterThan(2.8);
    expect(Math.log2(coarse.gradient! / fine.gradient!) / 2).toBeGreaterThan(2.4);
  });

  it("solves a 1D system whose fluxes couple the fields", () => {
    const given = defineCase({
      domain: { x: [0, "2*pi"] },
      time: [0, 0.5],
      boundary: "periodic",
      fields: {
        u: { flux: ["v"], exact: "sin(x - t)" },
        v: { flux: ["u"], exact: "sin(x - t)" },
      },
    });
    expect(study({ case: given, solver, cells: [16, 32, 64], dt: "h/4" }).verdict).toBe("pass");
  });

  it("gains from stage-consistent boundary values in 2D too", () => {
    const given = defineCase({
      domain: { x: [0, 1], y: [0, 1] },
      time: [0, 1],
      boundary: "dirichlet",
      fields: { u: { diffusion: 1, reaction: "u - u^3", manufactured: "sin(x + 2*y + 2*t)" } },
    });
    const [exact, stage] = ["exact", "stage"].map((boundary) =>
      solve({ case: given, solver, degree: 5, cells: 8, dt: 1 / 40, options: { boundary } }).level
        .errors.u.gradient!
    );
    expect(stage).toBeLessThan(exact / 3);
  });

  it("stops a blow-up, with its time and the likely cause", () => {
    const { level } = solve({
      case: loadCase("rdg-1d-4"),
      solver,
      degree: 5,
      cells: 256,
      dt: "2*h",
    });
    expect(level.failure).toMatch(/at t = 0\.[0-2].*the step/);
  });

  it("refuses a degree or a mesh that has no reconstruction", () => {
    expect(() => solve({ case: loadCase("rdg-1d-1"), solver, degree: 3 })).toThrow("2, 5 or 8");
    expect(() => solve({ case: loadCase("rdg-1d-1"), solver, cells: 2 })).toThrow("3 cells");
  });
});

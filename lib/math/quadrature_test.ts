import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { legendreBasis } from "./legendre.ts";
import { gaussRule } from "./quadrature.ts";
import { dot } from "./vector.ts";

describe("gaussRule", () => {
  it("integrates degree 2n - 1 exactly, and degree 2n not", () => {
    for (const count of [1, 2, 3, 8, 29, 100]) {
      const { nodes, weights } = gaussRule(count);
      const integral = (degree: number) =>
        dot(weights, nodes.map((s) => legendreBasis(degree + 1, s)[degree]));
      expect(integral(0)).toBeCloseTo(1, 13);
      for (let degree = 1; degree < 2 * count; degree++) {
        expect(integral(degree)).toBeCloseTo(0, 12);
      }
      expect(Math.abs(integral(2 * count))).toBeGreaterThan(0.1);
    }
  });
});

describe("legendreBasis", () => {
  it("gives the derivatives of sqrt(5) (6s^2 - 6s + 1)", () => {
    [-0.26, -2.4, 12, 0].forEach((value, derivative) =>
      expect(legendreBasis(3, 0.3, derivative)[2]).toBeCloseTo(Math.sqrt(5) * value, 13)
    );
  });
});

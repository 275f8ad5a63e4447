import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { range } from "../../math/vector.ts";
import { builtIn, checkText } from "../testing.ts";

const table = (text: string) => checkText(`family: runge-kutta\n${text}`);
const theta = (value: string) => table(`A: [[${value}]]\nb: [1]`);

describe("stability", () => {
  it("gives the known function, intervals and error norm of RK4", () => {
    expect(checkText(builtIn("rk4"))).toMatchObject({
      stabilityFunction: { text: "1 + z + 1/2*z^2 + 1/6*z^3 + 1/24*z^4" },
      region: {
        realInterval: expect.closeTo(2.785293563405, 11),
        imaginaryInterval: expect.closeTo(Math.sqrt(8), 11),
        alpha: null,
      },
      principalErrorNorm: expect.closeTo(0.0145046, 7),
      stageOrder: 1,
      sspCoefficient: 0,
    });
  });

  it("tells A-stability from L-stability, and from a miss that no sample would see", () => {
    expect(theta("1")).toMatchObject({ aStable: true, lStable: true, sspCoefficient: Infinity });
    expect(theta("1/2")).toMatchObject({ aStable: true, lStable: false, sspCoefficient: 2 });
    expect(theta("1/2 - 10^-30")).toMatchObject({
      aStable: false,
      region: { realInterval: expect.closeTo(1e30, -20) },
    });
  });

  it("is not fooled by a pole on the left when the imaginary axis is stable", () => {
    expect(table("A: [[-1]]\nb: [-1]").region).toMatchObject({
      imaginaryInterval: Infinity,
      aStable: false,
    });
  });

  it("ignores the pole of a stage that nothing uses", () => {
    expect(table("A: [[1], [0, -1]]\nb: [1, 0]")).toMatchObject({
      lStable: true,
      stabilityFunction: { text: "1/(1 - z)" },
    });
  });

  it("finds the angle of a method that is only A(alpha)-stable", () => {
    // The three-stage L-stable SDIRK of order 3 with the small root, for which Hairer and Wanner give 75.6 degrees.
    const { region } = table(
      `parameters: { g: 0.158983899988676546782594752265, p: -3/2*g^2 + 4*g - 1/4, q: 3/2*g^2 - 5*g + 5/4 }
A: [[g], [(1 - g)/2, g], [p, q, g]]
b: [p, q, g]`,
    );
    expect(region).toMatchObject({ aStable: false, atInfinity: 0, alpha: expect.closeTo(75.6, 1) });
  });

  it("passes over the points where a Chebyshev method touches 1", () => {
    const b = range(6).map((k) => `1/(36*(1 - cos(${2 * k + 1}*pi/12)))`);
    const { region } = checkText(
      JSON.stringify({ family: "runge-kutta", A: b.map((_, i) => b.slice(0, i)), b }),
    );
    expect(region!.realInterval).toBeCloseTo(72, 9);
  });

  it("gives stage order and stiff accuracy", () => {
    expect(checkText(builtIn("radau5"))).toMatchObject({ stageOrder: 3, stifflyAccurate: true });
    expect(checkText(builtIn("gauss4"))).toMatchObject({ stageOrder: 2, stifflyAccurate: false });
    expect(["rodas3", "ros3p"].map((name) => checkText(builtIn(name)).stifflyAccurate)).toEqual([
      true,
      false,
    ]);
  });

  it("gives known SSP coefficients, and Shu and Osher's form", () => {
    expect(checkText(builtIn("ssprk104")).sspCoefficient).toBe(6);
    expect(checkText(builtIn("tr-bdf2")).sspCoefficient).toBeCloseTo(1 + Math.SQRT2, 8);
    const { eta, explicit } = checkText(builtIn("ssprk33")).shuOsher!;
    [1, 0, 0, 3 / 4, 1 / 4, 0, 1 / 3, 0, 2 / 3].forEach((weight, k) =>
      expect(eta.flat()[k]).toBeCloseTo(weight, 12)
    );
    [1, 0, 0, 0, 1 / 4, 0, 0, 0, 2 / 3].forEach((weight, k) =>
      expect(explicit.flat()[k]).toBeCloseTo(weight, 12)
    );
  });

  it("warns of a blind estimate and of drift, and only where they are", () => {
    const warnings = (name: string) => checkText(builtIn(name)).warnings.join(" ");
    expect(warnings("ros3p")).toContain("blind on linear problems");
    expect(warnings("ros-erk32")).toContain("moves off steady states");
    for (const name of ["rodas3", "ros34pw2", "ros-erk43", "ark4", "dopri5"]) {
      expect(warnings(name)).toBe("");
    }
  });

  it("decides a multistep method's stability from its polynomials", () => {
    const start = builtIn("cnab2").slice(builtIn("cnab2").indexOf("start:"));
    const bdf = (alpha: string, explicit: string) =>
      checkText(
        `family: multistep\nalpha: [${alpha}]\nimplicit: [1]\nexplicit: [0, ${explicit}]\n${start}`,
      );
    expect(checkText(builtIn("cnab2"))).toMatchObject({ aStable: true, lStable: false });
    expect(bdf("3/2, -2, 1/2", "2, -1")).toMatchObject({ order: 2, lStable: true });
    expect(bdf("11/6, -3, 3/2, -1/3", "3, -3, 1")).toMatchObject({
      aStable: false,
      zeroStable: true,
    });
  });
});

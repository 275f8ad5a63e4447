import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { gridPoints } from "../mesh/grid.ts";
import { compileFunction, sample } from "./compile.ts";
import { parseExpr, withVariables } from "./parse.ts";

const EXPRESSIONS = [
  "sin(x + y - 2*t)*cos((x - 3*y)/2 + t^2)",
  "sinh(x + y - t^2) + cosh(x/2 - y) + exp(x - y*t)",
  "exp(900*x - 900*y - 1800) + sinh(30*x - 30*y)/cosh(30*x - 30*y)",
  "sqrt(x^2 + y^2)*t + tanh(x*y)*x + sin(x*y + t)",
  "x*t",
  "y",
  "3",
];

describe("a kernel on a grid", () => {
  for (const text of EXPRESSIONS) {
    it(`gives the values of ${text}`, () => {
      const expr = parseExpr(text, withVariables(["x", "y", "t"], new Map()));
      const points = gridPoints([Float64Array.of(-1, 0.3, 1), Float64Array.of(-1, 0.9, 1, 0)]);
      const plain = compileFunction(expr, ["x", "y", "t"]);
      sample([expr], points, 0.7)[0].forEach((value, k) =>
        expect(value).toBeCloseTo(plain(points.x[k], points.y![k], 0.7), 13)
      );
    });
  }
});

import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { BandedMatrix } from "./banded.ts";
import { factorBanded } from "./banded_lu.ts";
import { maxNorm } from "./vector.ts";

describe("factorBanded", () => {
  it("leaves a residual at round-off on random bands that need row swaps", () => {
    const shape = [fc.integer({ min: 1, max: 30 }), fc.nat(8), fc.nat(999)] as const;
    fc.assert(
      fc.property(...shape, (size, bandwidth, variant) => {
        const matrix = new BandedMatrix(size, bandwidth);
        for (let i = 0; i < size; i++) {
          for (let j = Math.max(0, i - bandwidth); j < Math.min(size, i + bandwidth + 1); j++) {
            matrix.add(
              i,
              j,
              Math.sin(1 + variant + i * i * 7 + j * j * j + i * j) * (i === j ? 1e-3 : 1),
            );
          }
        }
        const right = new Float64Array(size).map((_, i) => Math.cos(i));
        const [x, product] = [right.slice(), right.slice()];
        factorBanded(matrix)(x);
        matrix.multiply(x, product);
        expect(maxNorm(product.map((entry, i) => entry - right[i]))).toBeLessThan(
          1e-13 * (1 + maxNorm(x)),
        );
      }),
      { seed: 1 },
    );
  });

  it("refuses an entry outside the band", () => {
    expect(() => new BandedMatrix(5, 1).add(0, 2, 1)).toThrow("outside bandwidth 1");
  });
});

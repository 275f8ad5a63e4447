import { BandedMatrix } from "../math/banded.ts";
import { factorBanded } from "../math/banded_lu.ts";
import type { Jacobian } from "./split_ode.ts";

/** The shifted solves of a banded Jacobian, where the mass matrix is the identity. */
export function bandedJacobian(matrix: BandedMatrix): Jacobian {
  const { size, bandwidth } = matrix;
  return {
    multiply: (v, out) => matrix.multiply(v, out),
    factor(shift) {
      const shifted = matrix.clone();
      for (let k = 0; k < shifted.data.length; k++) shifted.data[k] *= -shift;
      for (let i = 0; i < size; i++) shifted.add(i, i, 1);
      return factorBanded(shifted);
    },
    // Real and imaginary parts alternate, which makes a real system of twice the size and band.
    factorComplex(re, im) {
      const shifted = new BandedMatrix(2 * size, 2 * bandwidth + 1);
      matrix.forEach((i, j, value) => {
        shifted.add(2 * i, 2 * j, -re * value);
        shifted.add(2 * i, 2 * j + 1, im * value);
        shifted.add(2 * i + 1, 2 * j, -im * value);
        shifted.add(2 * i + 1, 2 * j + 1, -re * value);
      });
      for (let i = 0; i < 2 * size; i++) shifted.add(i, i, 1);
      const solve = factorBanded(shifted);
      const pairs = new Float64Array(2 * size);
      return (real, imaginary) => {
        for (let i = 0; i < size; i++) {
          pairs[2 * i] = real[i];
          pairs[2 * i + 1] = imaginary[i];
        }
        solve(pairs);
        for (let i = 0; i < size; i++) {
          real[i] = pairs[2 * i];
          imaginary[i] = pairs[2 * i + 1];
        }
      };
    },
  };
}

import { BandedMatrix } from "../math/banded.ts";
import { factorBanded } from "../math/banded_lu.ts";
import type { Jacobian } from "./split_ode.ts";

/** The shifted solves of a banded Jacobian. The mass matrix, the identity by default, must fit its band. */
export function bandedJacobian(matrix: BandedMatrix, mass?: BandedMatrix): Jacobian {
  const forEachMass = (visit: (i: number, j: number, value: number) => void): void => {
    if (mass) mass.forEach(visit);
    else for (let i = 0; i < matrix.size; i++) visit(i, i, 1);
  };
  const { size, bandwidth } = matrix;
  return {
    multiply: (v, out) => matrix.multiply(v, out),
    factor(shift) {
      const shifted = matrix.clone();
      for (let k = 0; k < shifted.data.length; k++) shifted.data[k] *= -shift;
      forEachMass((i, j, value) => shifted.add(i, j, value));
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
      forEachMass((i, j, value) => {
        shifted.add(2 * i, 2 * j, value);
        shifted.add(2 * i + 1, 2 * j + 1, value);
      });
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

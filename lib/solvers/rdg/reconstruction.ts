/** The polynomial of degree k = 3m + 2 whose Legendre moments 0..m are given on three cells (section 3.1). */
import { inverse, Matrix } from "ml-matrix";
import { legendreBasis } from "../../math/legendre.ts";
import { gaussRule } from "../../math/quadrature.ts";
import { dot, range, total } from "../../math/vector.ts";

/**
 * The moments, on three cells of these widths, of the orthonormal Legendre polynomials of the cell
 * `own` among them (eq A.1). Row `c (m + 1) + a` is moment `a` of cell `c`.
 */
export function momentMatrix(degree: number, widths: readonly number[], own: number): Matrix {
  const moments = (degree + 1) / 3;
  const { nodes, weights } = gaussRule(degree + 1);
  const start = (cell: number): number => total(widths.slice(0, cell));
  return new Matrix(widths.flatMap((width, cell) => {
    const basis = [...nodes].map((s) =>
      legendreBasis(degree + 1, (start(cell) - start(own) + s * width) / widths[own])
    );
    return range(moments).map((a) => {
      const tests = nodes.map((s, q) => weights[q] * legendreBasis(moments, s)[a]);
      return range(degree + 1).map((n) => dot(tests, basis.map((values) => values[n])));
    });
  }));
}

/** The matrix from the moments on three cells to the Legendre coefficients on the cell `own`. */
export function reconstruction(degree: number, widths: readonly number[], own: number): number[][] {
  const moments = (degree + 1) / 3;
  // The first coefficients are the cell's own moments; saying so exactly keeps the scheme conservative to round-off.
  return inverse(momentMatrix(degree, widths, own)).to2DArray()
    .map((row, n) => n < moments ? row.map((_, column) => +(column === own * moments + n)) : row);
}

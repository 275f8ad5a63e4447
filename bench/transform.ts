import FFT from "fft.js";
import { brief } from "../lib/format.ts";
import { noise } from "../lib/math/random.ts";
import { Arena } from "../lib/math/simd/arena.ts";
import { denseMap } from "../lib/math/simd/tensor_map.ts";
import { maxNorm } from "../lib/math/vector.ts";
import type { Table } from "../lib/results/results.ts";
import { chebyshevToLegendre, toChebyshev } from "../lib/solvers/spectral/chebyshev.ts";
import { medianSeconds } from "./measure.ts";

/** The Chebyshev coefficients of each row, written as columns. */
function cosineTransform(top: number): (values: Float64Array, out: Float64Array) => void {
  const fft = new FFT(2 * top);
  const [even, spectrum] = [new Float64Array(2 * top), new Float64Array(4 * top)];
  return (values, out) => {
    for (let row = 0; row <= top; row++) {
      for (let i = 0; i <= top; i++) {
        even[i] = even[(2 * top - i) % (2 * top)] = values[row * (top + 1) + i];
      }
      fft.realTransform(spectrum, even);
      for (let k = 0; k <= top; k++) {
        out[k * (top + 1) + row] = spectrum[2 * k] / (k % top === 0 ? 2 * top : top);
      }
    }
  };
}

/** Algorithm 1 in 2D with an FFT for its cosine transform, against the one precomputed map that the solver uses. */
export function transforms(): Table {
  const rows = [8, 16, 32, 64, 128, 256].map((top) => {
    const arena = new Arena();
    const toLegendre = chebyshevToLegendre(top);
    const [whole, last] = [toLegendre.mmul(toChebyshev(top)), toLegendre].map((factor) =>
      denseMap(arena, [factor, factor])
    );
    const [values, half, chebyshev, byMap, byFft] = [0, 1, 2, 3, 4].map(() =>
      arena.block((top + 1) ** 2)
    );
    values.data.forEach((_, i) => values.data[i] = noise(1, i));
    const transform = cosineTransform(top);
    const repeated = (task: () => void) => (): void => {
      for (let count = 0; count < 3e5 / top ** 2; count++) task();
    };
    const [mapSeconds, fftSeconds] = medianSeconds([
      repeated(() => whole.apply(values, byMap)),
      repeated(() => {
        transform(values.data, half.data);
        transform(half.data, chebyshev.data);
        last.apply(chebyshev, byFft);
      }),
    ]);
    const gap = maxNorm(byMap.data.map((value, i) => value - byFft.data[i]));
    return [top, (fftSeconds / mapSeconds).toFixed(1), brief(gap, 1)];
  });
  return {
    caption: "From values at Chebyshev points to Legendre coefficients",
    columns: ["degree", "time with an FFT, over that of the map", "largest gap"],
    rows,
  };
}

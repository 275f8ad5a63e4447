import { memoise } from "../memoise.ts";

/** Nodes in ascending order and their weights, on [0, 1]. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The Gauss-Legendre rule with `count` nodes, exact to degree `2 count - 1`. Its arrays are shared. */
export const gaussRule: (count: number) => Rule = memoise((count: number): Rule => {
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; 2 * i < count; i++) {
    let z = Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
    let slope = 0;
    // Newton's method from this guess reaches round-off in five steps for any count.
    for (let iteration = 0; iteration < 7; iteration++) {
      let previous = 1, value = z;
      for (let k = 2; k <= count; k++) {
        const next = ((2 * k - 1) * z * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
      }
      slope = count * (previous - z * value) / (1 - z * z);
      z -= value / slope;
    }
    nodes[i] = (1 - z) / 2;
    nodes[count - 1 - i] = (1 + z) / 2;
    weights[i] = weights[count - 1 - i] = 1 / ((1 - z * z) * slope * slope);
  }
  return { nodes, weights };
});

/** The first `count` entries of the van der Corput sequence: evenly spread, and on no grid. */
export function spreadSamples(count: number, base: number): Float64Array {
  return Float64Array.from({ length: count }, (_, index) => {
    let value = 0;
    for (let rest = index + 1, unit = 1 / base; rest > 0; unit /= base) {
      value += unit * (rest % base);
      rest = Math.floor(rest / base);
    }
    return value;
  });
}

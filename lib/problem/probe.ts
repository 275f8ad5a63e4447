import { brief } from "../format.ts";
import { InputError } from "../input/error.ts";
import { spreadSamples } from "../math/quadrature.ts";
import type { Points } from "../mesh/points.ts";
import { compileKernel } from "../symbolic/compile.ts";
import type { Expr } from "../symbolic/expr.ts";
import type { Problem } from "./problem.ts";

const SAMPLES = 2048;
/** Odd bases keep the points off the middle and the quarters, where data often jump. */
const SHARES = [3, 5, 7].map((base) => spreadSamples(SAMPLES, base));

/** Evaluates expressions at points that are spread through a problem's domain and time span. */
export class Probe {
  readonly #points: Points;
  readonly #times: Float64Array;
  readonly #dimension: number;

  constructor({ domain, time }: Pick<Problem, "domain" | "time">) {
    const spread = ([from, to]: readonly [number, number], axis: number): Float64Array =>
      SHARES[axis].map((share) => from + (to - from) * share);
    this.#points = { x: spread(domain[0] ?? [0, 0], 0), y: domain[1] && spread(domain[1], 1) };
    this.#times = spread(time, 2);
    this.#dimension = domain.length;
  }

  /** The same probe, held on the side where the coordinate `direction` is `position`. */
  static onSide(
    { domain, time }: Pick<Problem, "domain" | "time">,
    direction: number,
    position: number,
  ): Probe {
    return new Probe({ domain: domain.with(direction, [position, position]), time });
  }

  /** The first few positions. */
  positions(count: number): Points {
    return { x: this.#points.x.subarray(0, count), y: this.#points.y?.subarray(0, count) };
  }

  /** An expression's value at each point. */
  values(expr: Expr): Float64Array {
    const values = new Float64Array(SAMPLES);
    if (expr.op === "number") return values.fill(expr.value);
    compileKernel([expr], this.#points, ["t"])(0, [this.#times], [values]);
    return values;
  }

  /** Like `values`, but a value that is not finite is an input error. */
  finiteValues(expr: Expr, what: string): Float64Array {
    const values = this.values(expr);
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new InputError(`${what} is ${values[bad]} at ${this.place(bad)}`);
    return values;
  }

  /** The largest finite magnitude of an expression, and where it is. */
  peak(expr: Expr): { size: number; place: string } {
    const values = this.values(expr);
    let [size, where] = [0, 0];
    for (let i = 0; i < SAMPLES; i++) {
      if (Math.abs(values[i]) > size && Number.isFinite(values[i])) {
        [size, where] = [Math.abs(values[i]), i];
      }
    }
    return { size, place: this.place(where) };
  }

  /** A point's coordinates, for a message. */
  place(index: number): string {
    const { x, y } = this.#points;
    const space = [`x = ${brief(x[index])}`, `y = ${brief(y?.[index] ?? 0)}`];
    return [...space.slice(0, this.#dimension), `t = ${brief(this.#times[index])}`].join(", ");
  }
}

/** What is integrated over some sites, point by point, with its derivatives. */
import { maxNorm, vectors } from "../../math/vector.ts";
import { compileKernel, type Kernel } from "../../symbolic/compile.ts";
import { differentiate } from "../../symbolic/differentiate.ts";
import { type Expr, hasSteps, isZero, product, sum, uses } from "../../symbolic/expr.ts";
import type { Operand, Sites } from "./sites.ts";

/** One term of `M u'`: the integral of `expr` times an operand of the test function. */
export interface Term {
  readonly sites: Sites;
  readonly test: Operand;
  readonly expr: Expr;
}

/** A term that no expression gives: a function of the time and of the values of `args`. */
export interface ComputedTerm extends Omit<Term, "expr"> {
  readonly args: readonly Expr[];
  compute(t: number, values: Float64Array): number;
}

/** Like a `Kernel`, from the values of `trials`. */
export interface Integrand {
  readonly sites: Sites;
  /** What each output is tested with. */
  readonly tests: readonly Operand[];
  readonly trials: readonly Operand[];
  /** Whether it may change with time. */
  readonly moves: boolean;
  readonly apply: Kernel;
  /** The derivatives that are not always zero. */
  slopes(): Slopes;
}

export interface Slopes {
  readonly pairs: readonly { readonly test: Operand; readonly trial: Operand }[];
  /** Whether they depend on neither the state nor the time. */
  readonly areConstant: boolean;
  /** Writes an output per pair. */
  readonly apply: Kernel;
}

/** The integrands of some terms. Those on the same sites are evaluated together. */
export function integrandsOf(terms: readonly (Term | ComputedTerm)[]): Integrand[] {
  const stated = terms.flatMap((term) => "expr" in term && !isZero(term.expr) ? [term] : []);
  return [
    ...[...Map.groupBy(stated, ({ sites }) => sites)].map(([sites, own]) => symbolic(sites, own)),
    ...terms.flatMap((term) => "args" in term ? [computed(term)] : []),
  ];
}

function usedBy(exprs: readonly Expr[], name: string): boolean {
  return exprs.some((expr) => uses(expr, [name]));
}

/** A kernel of the trials, which is compiled on first use. */
function kernelOf(sites: Sites, trials: readonly Operand[], exprs: readonly Expr[]): Kernel {
  const constants = [...sites.constants].filter(([name]) => usedBy(exprs, name));
  const names = [...trials.map(({ name }) => name), ...constants.map(([name]) => name)];
  const all = [...trials.map(() => new Float64Array(0)), ...constants.map(([, values]) => values)];
  let kernel: Kernel | undefined;
  return (t, inputs, outputs) => {
    for (let k = 0; k < inputs.length; k++) all[k] = inputs[k];
    (kernel ??= compileKernel(exprs, sites.points, names))(t, all, outputs);
  };
}

function symbolic(sites: Sites, terms: readonly Term[]): Integrand {
  const byTest = Map.groupBy(terms, ({ test }) => test);
  const tests = [...byTest.keys()];
  const exprs = [...byTest.values()].map((own) =>
    product(sites.measure, sum(...own.map(({ expr }) => expr)))
  );
  const trials = sites.operands.filter(({ name }) => usedBy(exprs, name));
  return {
    sites,
    tests,
    trials,
    moves: usedBy(exprs, "t"),
    apply: kernelOf(sites, trials, exprs),
    slopes() {
      const pairs = tests.flatMap((test, k) =>
        trials.map((trial) => ({ test, trial, slope: differentiate(exprs[k], trial.name) }))
      ).filter(({ slope }) => !isZero(slope));
      const slopes = pairs.map(({ slope }) => slope);
      const names = trials.map(({ name }) => name);
      return {
        pairs,
        areConstant: !slopes.some((slope) => uses(slope, ["t", ...names])) &&
          !exprs.some((expr) => hasSteps(expr, names)),
        apply: kernelOf(sites, trials, slopes),
      };
    },
  };
}

function computed({ sites, test, args, compute }: ComputedTerm): Integrand {
  const trials = sites.operands.filter(({ name }) => usedBy(args, name));
  const prepare = kernelOf(sites, trials, [...args, sites.measure]);
  const length = sites.points.x.length;
  const [columns, values] = [vectors(args.length + 1, length), new Float64Array(args.length)];
  const apply: Kernel = (t, inputs, [out]) => {
    prepare(t, inputs, columns);
    for (let p = 0; p < length; p++) {
      for (let k = 0; k < values.length; k++) values[k] = columns[k][p];
      out[p] = columns[values.length][p] * compute(t, values);
    }
  };
  const differences: Kernel = (t, inputs, outputs) => {
    const below = new Float64Array(length);
    inputs.forEach((input, k) => {
      const step = 1e-6 * (maxNorm(input) || 1), out = outputs[k];
      apply(t, inputs.with(k, input.map((value) => value + step)), [out]);
      apply(t, inputs.with(k, input.map((value) => value - step)), [below]);
      for (let p = 0; p < length; p++) out[p] = (out[p] - below[p]) / (2 * step);
    });
  };
  const pairs = trials.map((trial) => ({ test, trial }));
  return {
    sites,
    tests: [test],
    trials,
    moves: true,
    apply,
    slopes: () => ({ pairs, areConstant: false, apply: differences }),
  };
}

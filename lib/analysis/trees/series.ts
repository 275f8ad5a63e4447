/** N-series: expansions in powers of the step, with one term per tree (Doan 2012, section 3.1). */
import { addScaled } from "../../math/vector.ts";
import { compileVector } from "../../symbolic/compile.ts";
import { differentiate } from "../../symbolic/differentiate.ts";
import { constant, type Expr, product, sum } from "../../symbolic/expr.ts";
import { cardinality, childrenOf, factorial, type Forest, type Tree } from "./forest.ts";

/** The coefficient `Phi` of each tree. The exact solution has 1 for all. */
export type Coefficients = (tree: Tree) => number;

/** An autonomous system with one part per colour, and the point to expand about. */
export interface Expansion {
  readonly variables: readonly string[];
  readonly parts: readonly (readonly Expr[])[];
  readonly point: Float64Array;
}

/** The value of each tree's elementary differential (Definition 3.1.5). */
export function elementaryDifferentials({ variables, parts, point }: Expansion): (tree: Tree) => Float64Array {
  const values = new Map<Tree, Float64Array>();
  const along = (exprs: readonly Expr[], direction: Float64Array): Expr[] =>
    exprs.map((expr) => sum(...variables.map((name, j) => product(constant(direction[j]), differentiate(expr, name)))));
  const valueOf = (tree: Tree): Float64Array => {
    if (!values.has(tree)) {
      const value = new Float64Array(point.length);
      compileVector(childrenOf(tree).map(valueOf).reduce(along, parts[tree.colour]), variables)(0, point, value);
      values.set(tree, value);
    }
    return values.get(tree)!;
  };
  return valueOf;
}

/** The coefficient of `h^order` in the series `sum Phi(t) alpha(t) F(t) h^rho / rho!` (Definition 3.1.6). */
export function seriesTerm(
  forest: Forest,
  order: number,
  coefficients: Coefficients,
  differential: (tree: Tree) => Float64Array,
): Float64Array {
  const trees = forest.level(order);
  const term = new Float64Array(differential(trees[0]).length);
  for (const tree of trees) addScaled(term, coefficients(tree) * cardinality(tree) / factorial(order), differential(tree));
  return term;
}

/** Theorem 3.1.1: the series of `h f(g)` for one colour's `f`, from that of a `g` with `g(0) = y`. */
export function derivedSeries(coefficients: Coefficients, colour: number): Coefficients {
  return (tree) =>
    tree.colour === colour ? childrenOf(tree).reduce((value, child) => value * coefficients(child), tree.order) : 0;
}

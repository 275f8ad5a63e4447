import { hasColour, paletteOf, type Tree } from "../trees/forest.ts";
import { sortedChildren } from "../trees/notation.ts";
import { type OneStep, type TreeRule, treeRule } from "./tree_rule.ts";

/** The rule of a family, with names in place of coefficients. */
export function namedRule(
  family: OneStep["family"],
  colours: number = 2,
): TreeRule<string, string> {
  const names = paletteOf(colours).colours;
  const named = (key: string, part?: number): string =>
    part === undefined ? key : `${key}_${names[part]}`;
  return treeRule(family, {
    matrix: named,
    weights: (part) => named("b", part),
    add: (a, b) => `(${a} + ${b})`,
  }, colours);
}

/** A tree's order condition, as in `b . (c * A c) = 1/8`. Products and powers go entry by entry. */
export function conditionText(tree: Tree, rule: TreeRule<string, string>): string {
  const grouped = (text: string): string => /^[\w^]+$/.test(text) ? text : `(${text})`;
  const stages = (node: Tree): string[] => {
    const factors = sortedChildren(node, rule.palette).map((child) => {
      const matrix = rule.edge(node.colour, child.colour, node.childCount === 1);
      if (child.order > 1) return `${matrix} ${whole(child)}`;
      return /^A(_|$)/.test(matrix) ? `c${matrix.slice(1)}` : `${matrix} 1`;
    });
    return [...Map.groupBy(factors, (factor) => factor)]
      .map(([factor, { length }]) => length > 1 ? `${grouped(factor)}^${length}` : factor);
  };
  const whole = (node: Tree): string => {
    const factors = stages(node);
    return factors.length > 1 ? `(${factors.join(" * ")})` : factors[0] ?? "1";
  };
  const target = hasColour(tree, rule.palette.unary)
    ? "0"
    : tree.density === 1
    ? "1"
    : `1/${tree.density}`;
  return `${rule.weights(tree.colour)} . ${whole(tree)} = ${target}`;
}

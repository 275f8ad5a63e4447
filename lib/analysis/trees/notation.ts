import { childrenOf, type Palette, type Tree } from "./forest.ts";

/** The children, the smaller first and then by name. */
export function sortedChildren(tree: Tree, palette: Palette): Tree[] {
  const children = childrenOf(tree);
  if (children.length < 2) return children;
  return children.map((child) => ({ child, text: treeText(child, palette) }))
    .sort((a, b) => a.child.order - b.child.order || (a.text < b.text ? -1 : +(a.text > b.text)))
    .map(({ child }) => child);
}

/** A tree as its root's colour with its subtrees in brackets: `i[e,i[e]]`. */
export function treeText(tree: Tree, palette: Palette): string {
  const children = sortedChildren(tree, palette).map((child) => treeText(child, palette));
  return palette.colours[tree.colour] + (children.length > 0 ? `[${children.join(",")}]` : "");
}

/** A tree's elementary differential: `f_i''(f_e, f_i'(f_e))`. */
export function differentialText(tree: Tree, palette: Palette): string {
  const { colours, unary } = palette;
  const children = sortedChildren(tree, palette).map((child) => differentialText(child, palette));
  const name = colours.length === 1 || unary !== undefined
    ? colours[tree.colour]
    : `f_${colours[tree.colour]}`;
  if (children.length === 0) return name;
  const primes = tree.colour === unary
    ? ""
    : children.length < 4
    ? "'".repeat(children.length)
    : `^(${children.length})`;
  return `${name}${primes}(${children.join(", ")})`;
}

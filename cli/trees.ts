import { conditionText, namedRule } from "../lib/analysis/order/condition_text.ts";
import type { OneStep } from "../lib/analysis/order/tree_rule.ts";
import {
  cardinality,
  countTrees,
  Forest,
  MAX_TREES,
  treesUpTo,
} from "../lib/analysis/trees/forest.ts";
import { differentialText, treeText } from "../lib/analysis/trees/notation.ts";
import { counted } from "../lib/format.ts";
import { InputError } from "../lib/input/error.ts";
import { toJson } from "../lib/results/json.ts";
import { tableText } from "../reports/tables.ts";
import { wholeFlag } from "./flags.ts";
import { print } from "./terminal.ts";

interface TreesFlags {
  readonly order: string;
  readonly colors?: string;
  readonly family?: OneStep["family"];
  readonly count?: boolean;
  readonly all?: boolean;
  readonly json?: boolean;
}

const MOST_LISTED = 10_000;

/** Lists or counts the trees of one order. */
export function treesCommand(flags: TreesFlags): void {
  const order = wholeFlag("--order", flags.order, 1, 500);
  const colours = flags.colors === undefined
    ? undefined
    : wholeFlag("--colors", flags.colors, 1, 1000);
  const family = flags.family ?? ((colours ?? 1) === 1 ? "runge-kutta" : "additive");
  const rule = namedRule(family, family === "additive" ? colours : undefined);
  const { palette } = rule;
  if (colours !== undefined && colours !== palette.colours.length) {
    throw new InputError(
      `--colors: the ${family} family has ${palette.colours.length}, not ${colours}`,
    );
  }
  const exact = countTrees(palette, order)[order - 1];
  const count = exact <= Number.MAX_SAFE_INTEGER ? Number(exact) : String(exact);
  if (!flags.count && treesUpTo(palette, order) > MAX_TREES) {
    const many = String(count).length > 20 ? `over 1e${String(count).length - 1}` : count;
    throw new InputError(
      `order ${order} has ${many} trees, and at most ${MAX_TREES} fit in memory with the smaller ones; --count counts them`,
    );
  }
  const listed = flags.count
    ? []
    : new Forest(palette).level(order).slice(0, flags.all ? undefined : MOST_LISTED);
  const trees = listed.map((tree) => ({
    tree: treeText(tree, palette),
    density: tree.density,
    symmetry: tree.symmetry,
    cardinality: cardinality(tree),
    differential: differentialText(tree, palette),
    condition: conditionText(tree, rule),
  }));
  if (flags.json) {
    return print(
      toJson({ order, colors: palette.colours, family, count, trees }, { compact: true }),
    );
  }
  if (trees.length > 0) {
    print(`${tableText({ columns: Object.keys(trees[0]), rows: trees.map(Object.values) })}\n`);
  }
  const rest = trees.length > 0 && trees.length < exact
    ? `; --all lists those after the first ${MOST_LISTED}`
    : "";
  print(`${count} ${exact === 1n ? "tree" : "trees"} with ${counted(order, "node")}${rest}`);
}

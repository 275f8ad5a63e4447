/** An expression as a short sum of fixed shapes in space, each times a function of time. */
import { apply, type Expr, fold, isZero, ONE, product, sum, valueOf } from "./expr.ts";
import { separateWaves } from "./separate.ts";

/** One term of that sum. */
export interface Shape {
  readonly time: Expr;
  readonly space: Expr;
}

/** With more terms than this, the sum costs as much as the expression. */
const MOST_SHAPES = 16;

/** Shapes by the sorted numbers of the factors of their function of time. */
type Shapes = ReadonlyMap<string, Shape>;

/** The terms, if there are few. `isModest` is as for `separateWaves`. They may cancel, which is for the caller to test. */
export function shapesOf(expr: Expr, isModest: (a: Expr) => boolean): Shape[] | undefined {
  const numbers = new Map<string, number>();
  const numberOf = fold<number>((node, args) => {
    const key = "args" in node ? `${node.op} ${args}` : JSON.stringify(node);
    return numbers.get(key) ?? numbers.set(key, numbers.size).get(key)!;
  });
  const [usesTime, usesSpace] = [true, false].map((isTime) =>
    fold<boolean>((node, args) =>
      node.op === "symbol" ? (node.name === "t") === isTime : args.includes(true)
    )
  );
  const ofTime = (time: Expr): Shapes => new Map([[`${numberOf(time)}`, { time, space: ONE }]]);
  const ofSpace = (space: Expr): Shapes => new Map([["", { time: ONE, space }]]);

  const found = fold<Shapes | undefined>((node, [a, b]) => {
    if (!usesTime(node)) return ofSpace(node);
    const whole = usesSpace(node) ? undefined : ofTime(node);
    if (!("args" in node) || !a) return whole;
    const minusOne = ofSpace(apply("negate", ONE)), right = node.args[1];
    // Constant factors go to the shapes, so that -cos(t) and 2 cos(t) are one function of time.
    if (node.op === "negate") return multiplied(a, minusOne);
    if (node.op === "multiply") return multiplied(a, b) ?? whole;
    if (whole) return whole;
    if (node.op === "add") return added([a, b]);
    if (node.op === "subtract") return added([a, multiplied(b, minusOne)]);
    if (node.op === "divide" && !(usesTime(right) && usesSpace(right))) {
      return multiplied(a, (usesTime(right) ? ofTime : ofSpace)(apply("divide", ONE, right)));
    }
    const exponent = node.op === "pow" ? valueOf(right)! : NaN;
    return [2, 3, 4].includes(exponent)
      ? new Array<Shapes | undefined>(exponent).fill(a).reduce(multiplied)
      : undefined;
  })(separateWaves(["x", "y"], ["t"], isModest)(expr));
  return found && [...found.values()].filter(({ space }) => !isZero(space));
}

function added(
  parts: readonly (Iterable<readonly [string, Shape]> | undefined)[],
): Shapes | undefined {
  if (parts.includes(undefined)) return undefined;
  const all = new Map<string, Shape>();
  for (const [key, { time, space }] of parts.flatMap((part) => [...part!])) {
    all.set(key, { time, space: all.has(key) ? sum(all.get(key)!.space, space) : space });
  }
  return all.size <= MOST_SHAPES ? all : undefined;
}

function multiplied(a?: Shapes, b?: Shapes): Shapes | undefined {
  return a && b && added([...a].map(([first, p]) =>
    [...b].map(([second, q]) =>
      [
        `${first} ${second}`.split(" ").filter(Boolean).sort().join(" "),
        { time: product(p.time, q.time), space: product(p.space, q.space) },
      ] as const
    )
  ));
}

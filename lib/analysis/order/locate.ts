/** Finds the entries of a table whose change restores its claimed order. */
import { dot, range } from "../../math/vector.ts";
import { doubles } from "../arithmetic.ts";
import { asDoubles } from "../evaluate.ts";
import { type PreciseTable, randomSign, type Values } from "../precise_table.ts";
import { asDecimal, asSimpleFraction } from "../recognise.ts";
import { conditionsOf, nodeResiduals, type WeightKey } from "./conditions.ts";
import { findOrders, isAffordable } from "./find_order.ts";
import { type Measure, tolerancesOf, vanishing } from "./judged.ts";
import { repeatedUnknowns, singleUnknowns, type Unknown } from "./unknowns.ts";

/** An entry that, changed alone, gives the method its claimed order. */
export interface Suspect {
  /** As in `explicit.A[5][3]`, counted from 1, or `parameters.gamma`. */
  readonly entry: string;
  /** Its value in the file. */
  readonly given: number;
  /** The value that restores the order. */
  readonly suggested: number;
  /** The file's text. */
  readonly givenText: string;
  /** The suggestion as a fraction where it is a simple one, and otherwise to the digits that are known. */
  readonly suggestedText: string;
}

/** The order that each set of weights should have. */
export type Claims = Readonly<Partial<Record<WeightKey, number>>>;

/** The stated nodes less the row sums. */
export const nodeMeasure: Measure = (scheme, arithmetic) =>
  nodeResiduals(scheme, arithmetic).map(({ residual }) => residual);

/** So many conditions of each order are enough to pin one entry down, and quick to evaluate again and again. */
const SAMPLED = 24;

/** The nodes, and the conditions with the largest residuals at each claimed order up to `depth`. */
function claimedUpTo(table: PreciseTable, claims: Claims, depth: number): Measure {
  const { fixed, values } = table;
  const given = conditionsOf(table.scheme(values.nominal), fixed);
  const groups = (Object.keys(claims) as WeightKey[]).flatMap((key) =>
    range(Math.min(claims[key]!, depth)).map((k) => {
      const sizes = given.residuals(k + 1, key).map((residual) =>
        Math.abs(fixed.toNumber(residual))
      );
      return {
        key,
        order: k + 1,
        only: range(sizes.length).sort((a, b) => sizes[b] - sizes[a]).slice(
          0,
          k + 1 < depth && k > 4 ? 3 : SAMPLED,
        ),
      };
    })
  );
  return (scheme, arithmetic) => {
    const { residuals } = conditionsOf(scheme, arithmetic);
    return [
      ...nodeMeasure(scheme, arithmetic),
      ...groups.flatMap(({ key, order, only }) => residuals(order, key, only)),
    ];
  };
}

/**
 * The suspects, given the lowest order at which a claim fails. Each entry is solved for from the
 * conditions up to there in doubles, polished to full precision, and then tested on every claim.
 */
export function locateTypos(table: PreciseTable, claims: Claims, firstFailure: number): Suspect[] {
  if (!isAffordable(table.method.scheme, Math.max(0, ...Object.values(claims)))) return [];
  const search = new Search(table, claims, firstFailure);
  const suspects = singleUnknowns(table).flatMap((unknown) => search.repairs(unknown));
  return suspects.length > 0
    ? suspects
    : repeatedUnknowns(table).flatMap((unknown) => search.repairs(unknown));
}

/** Below this, doubles do not see a change, and the conditions are as good as linear in it. */
const TINY = 1e-7;

/** A value in the style of the entry that it replaces. */
function suggestion(
  table: PreciseTable,
  { text, precise }: Unknown,
  value: bigint,
  uncertainty: number,
): string {
  const { fixed, values: { nominal, deviations } } = table;
  const negated = precise(-value).every((entry, i) =>
    Math.abs(fixed.toNumber(entry - nominal[i])) <= uncertainty
  );
  if (negated && /^-?[\d.\/e]+(e-\d+)?$/i.test(text)) {
    return text.startsWith("-") ? text.slice(1) : `-${text}`;
  }
  const fraction = asSimpleFraction(fixed, value, uncertainty);
  const ends = fraction && 10n ** 12n % BigInt(fraction.split("/")[1] ?? 1) === 0n;
  if (ends && text.includes(".")) return asDecimal(fixed, value, 1e-12).replace(/\.?0+(?=$|e)/, "");
  return fraction ??
    asDecimal(fixed, value, Math.max(uncertainty, deviations.length > 0 ? 0 : 1e-20));
}

class Search {
  readonly #table: PreciseTable;
  readonly #claims: Claims;
  /** Further orders pin a value down better, and may hold an entry where the first hardly do. */
  readonly #deeper: Measure;
  readonly #measure: Measure;
  readonly #residuals: number[];
  readonly #tolerances: number[];
  /** The condition that fails by the widest margin. */
  readonly #worst: number;

  constructor(table: PreciseTable, claims: Claims, depth: number) {
    this.#table = table;
    this.#claims = claims;
    this.#measure = claimedUpTo(table, claims, depth);
    this.#deeper = claimedUpTo(table, claims, Math.max(depth, 4));
    this.#residuals = this.#precise(this.#measure, table.values.nominal);
    this.#tolerances = tolerancesOf(table, table.values, this.#measure, this.#residuals.length);
    const margins = this.#residuals.map((residual, k) =>
      Math.abs(residual) > this.#tolerances[k] ? Math.abs(residual) : 0
    );
    this.#worst = margins.reduce((best, margin, k) => margin > margins[best] ? k : best, 0);
  }

  repairs(unknown: Unknown): Suspect[] {
    return this.#candidates(unknown).flatMap((start) => this.#confirm(unknown, start) ?? [])
      .filter((found, i, all) =>
        all.findIndex(({ suggestedText }) => suggestedText === found.suggestedText) === i
      );
  }

  #precise(measure: Measure, values: readonly bigint[]): number[] {
    const { fixed } = this.#table;
    return measure(this.#table.scheme(values), fixed).map((value) => fixed.toNumber(value));
  }

  #rough(measure: Measure, unknown: Unknown, value: number): number[] {
    return measure(this.#table.scheme(unknown.doubles(value)), doubles);
  }

  #slopes(measure: Measure, unknown: Unknown, value: number): number[] {
    const step = 1e-5 * (Math.abs(value) + 1e-2);
    const [above, below] = [step, -step].map((shift) =>
      this.#rough(measure, unknown, value + shift)
    );
    return above.map((entry, k) => (entry - below[k]) / (2 * step));
  }

  /** Values that nearly clear the conditions up to the first failure. */
  #candidates(unknown: Unknown): number[] {
    const [residuals, worst] = [this.#residuals, this.#worst];
    const size = Math.abs(residuals[worst]);
    const tolerance = this.#tolerances.reduce((largest, entry) => Math.max(largest, entry));
    const clears = (rest: number[]): boolean =>
      rest.every((entry) => Math.abs(entry) <= 1e-3 * size + 10 * tolerance);
    const { value } = unknown;
    if (size < TINY) {
      const slopes = this.#slopes(this.#measure, unknown, value);
      const shift = -residuals[worst] / slopes[worst];
      return Math.abs(shift) < 1e-2 &&
          clears(residuals.map((entry, k) => entry + shift * slopes[k]))
        ? [value + shift]
        : [];
    }
    const at = (x: number): number => this.#rough(this.#measure, unknown, x)[worst];
    const here = at(value);
    if (at(value + 0.37) === here) return [];
    // The condition is a polynomial in the entry, and a lost sign or digit may be far from its nearest root.
    const roots: number[] = [];
    for (const start of [value + 1e-3, -value - 1e-3, 10 * value + 1]) {
      let [x, fx, y, fy] = [value, here, start, at(start)];
      for (let count = 0; count < 40 && Math.abs(fy) > 1e-7 * size && Math.abs(y) < 1e9; count++) {
        [x, fx, y] = [y, fy, y - fy * (y - x) / (fy - fx)];
        fy = at(y);
      }
      if (
        Math.abs(fy) <= 1e-4 * size &&
        !roots.some((root) => Math.abs(root - y) < 1e-3 * Math.abs(y - value))
      ) roots.push(y);
    }
    return roots.filter((root) => clears(this.#rough(this.#measure, unknown, root)));
  }

  #confirm(unknown: Unknown, start: number): Suspect | undefined {
    const table = this.#table;
    const { fixed, noise, values: { deviations } } = table;
    const measure = this.#deeper;
    const slopes = this.#slopes(measure, unknown, start);
    const steepest = Math.max(...slopes.map(Math.abs));
    const tolerances = tolerancesOf(
      table,
      { nominal: unknown.precise(fixed.from(start)), deviations },
      measure,
      slopes.length,
    );
    const least = Math.max(noise, 1e-2 * Math.max(...tolerances));
    const weights = slopes.map((slope, k) =>
      Math.abs(slope) < 1e-6 * steepest ? 0 : slope * (least / Math.max(least, tolerances[k])) ** 2
    );
    const curvature = dot(weights, slopes);
    if (!(curvature > 0)) return undefined;
    const uncertainty = noise +
      Math.max(...slopes.map((_, k) => Math.abs(weights[k]) * tolerances[k])) / curvature;

    let value = fixed.from(start);
    for (let count = 0; count < 40; count++) {
      const shift = dot(weights, this.#precise(measure, unknown.precise(value))) / curvature;
      if (!(Math.abs(shift) < 1e9)) return undefined;
      value -= fixed.from(shift);
      if (Math.abs(shift) < 1e-6 * uncertainty) break;
    }

    const nominal = unknown.precise(value);
    const spread = unknown.precise(value + fixed.from(uncertainty)).map((entry, i) =>
      entry - nominal[i]
    );
    const repaired: Values = {
      nominal,
      deviations: deviations.map((deviation, sample) => {
        const share = fixed.from(randomSign(sample, -2) / 4);
        return deviation.map((shift, i) => shift + fixed.multiply(share, spread[i]));
      }),
    };
    if (vanishing(table, repaired, nodeMeasure).includes(false)) return undefined;
    const keys = Object.keys(this.#claims) as WeightKey[];
    const found = findOrders(table, repaired, keys, { most: this.#claims });
    if (found.some(({ order }, k) => order < this.#claims[keys[k]]!)) return undefined;

    const suggestedText = suggestion(table, unknown, value, uncertainty);
    const suggested = asDoubles.literal(suggestedText);
    return {
      entry: unknown.name,
      given: unknown.value,
      suggested,
      givenText: unknown.text,
      suggestedText,
    };
  }
}

/** The ways in which a claim's verdict is derived. */
import { brief } from "../lib/format.ts";
import type { Table } from "../lib/results/results.ts";
import type { Context } from "./check.ts";
import type { Evidence } from "./claim.ts";
import { describeTolerance, type Fact, isNear, type Tolerance, weigh } from "./facts.ts";

/** The settings that index a table. */
export type Settings = Readonly<Record<string, number | string>>;

/** Every combination of the settings, with the last running fastest, as a table is read. */
export function combinations<T extends Settings>(
  over: { readonly [Key in keyof T]: readonly T[Key][] },
): T[] {
  return Object.entries(over).reduce<object[]>(
    (rows, [key, values]) =>
      rows.flatMap((row) => values.map((value: unknown) => ({ ...row, [key]: value }))),
    [{}],
  ) as T[];
}

/** Printed numbers, and how to compute each. */
export interface PrintedTable<T extends Settings> {
  readonly at: readonly T[];
  /** One per entry of `at`. A null is left out, such as a cell that has an erratum of its own. */
  readonly printed: readonly (number | null)[];
  compute(settings: T): number;
}

interface Cell {
  readonly printed: number;
  readonly computed: number;
}

function computeCells<T extends Settings>(
  { at, printed, compute }: PrintedTable<T>,
): { cells: Cell[]; table: Table } {
  if (at.length !== printed.length) {
    throw new Error(`${printed.length} printed values for ${at.length} cells`);
  }
  const cells = at.flatMap((settings, i) => {
    const value = printed[i];
    return value === null ? [] : [{ settings, printed: value, computed: compute(settings) }];
  });
  const rows = cells.map((
    { settings, printed, computed },
  ) => [...Object.values(settings), printed, computed, computed / printed]);
  return {
    cells,
    table: { columns: [...Object.keys(at[0]), "Printed", "Computed", "Ratio"], rows },
  };
}

/** `reproduced` if every cell is within tolerance, and otherwise `differs`. */
export function matchesTable<T extends Settings>(
  given: PrintedTable<T> & { readonly tolerance: Tolerance },
): Evidence {
  return () => {
    const { cells, table } = computeCells(given);
    const matched =
      cells.filter(({ printed, computed }) => isNear(computed, printed, given.tolerance)).length;
    const worst = Math.max(
      ...cells.map(({ printed, computed }) => Math.abs(computed / printed - 1)),
    );
    return {
      derived: matched === cells.length ? "reproduced" : "differs",
      reason: `${matched} of ${cells.length} printed values are matched within ${
        describeTolerance(given.tolerance)
      }; the largest relative gap is ${brief(worst, 2)}.`,
      tables: [table],
    };
  };
}

/** `bettered` if every error is below the printed one and below `limit`, and otherwise `differs`. */
export function bettersTable<T extends Settings>(
  given: PrintedTable<T> & { readonly limit?: number },
): Evidence {
  return () => {
    const { cells, table } = computeCells(given);
    const better =
      cells.filter(({ printed, computed }) => computed < Math.min(printed, given.limit ?? Infinity))
        .length;
    const largest = (key: keyof Cell): string => brief(Math.max(...cells.map((cell) => cell[key])));
    const limit = given.limit ? ` and below ${brief(given.limit)}` : "";
    return {
      derived: better === cells.length ? "bettered" : "differs",
      reason:
        `${better} of ${cells.length} errors are below the printed ones${limit}; the largest is ${
          largest("computed")
        }, against ${largest("printed")} printed.`,
      tables: [{ ...table, errorColumn: table.columns.indexOf("Computed") }],
    };
  };
}

/** The verdict on record, if every fact that it rests on holds. `finding` says what they show. */
export function shows(finding: string, facts: (context: Context) => readonly Fact[]): Evidence {
  return (context, recorded) => {
    const { verdict, reason, ...shown } = weigh(facts(context));
    return verdict === "pass"
      ? { ...shown, derived: recorded, reason: finding }
      : { ...shown, derived: null, reason };
  };
}

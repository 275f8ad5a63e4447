import { judgeDecay } from "./decay_verdict.ts";
import type { Level } from "./level.ts";
import { judgeOrder } from "./order_verdict.ts";
import type { Refined } from "./plan.ts";
import type { Measured } from "./runner.ts";
import type { SeriesVerdict } from "./series.ts";
import { worst } from "./verdict.ts";

/** The levels of a study, with the verdict on each field. */
export interface Sequence {
  readonly measured: readonly Measured[];
  readonly fields: readonly SeriesVerdict[];
  /** The field that decides. */
  readonly field: number;
  /** Whether that field's finest error is still a large part of the solution. */
  readonly isUnresolved: boolean;
}

/** The size that shrinks when `refined` is refined. */
function sizeOf(level: Level, refined: Refined): number {
  return refined === "cells" ? level.h! : refined === "dt" ? level.dt : 1 / (level.degree! + 1);
}

/** Judges each field's L2 error. */
export function judgeFields(
  measured: readonly Measured[],
  refined: Refined,
  expected?: number,
): Sequence {
  const sizes = measured.map(({ level }) => sizeOf(level, refined));
  const finest = measured[measured.length - 1];
  const scales = finest.trial.scales();
  const fields = scales.map((scale, field) => {
    const series = { sizes, scale, errors: measured.map(({ errors }) => errors[field].l2) };
    return refined === "degree" && expected === undefined
      ? judgeDecay(series)
      : judgeOrder(series, expected);
  });
  const field = deciding(fields);
  return { measured, fields, field, isUnresolved: !(finest.errors[field].l2 < scales[field] / 10) };
}

/** The field with the worst verdict and the lowest order. One that is lost in round-off cannot object. */
function deciding(fields: readonly SeriesVerdict[]): number {
  const inexact = fields.filter(({ pattern }) => pattern !== "exact");
  const telling = inexact.filter(({ pattern }) => pattern !== "round-off");
  const byOrder = (telling.length > 0 ? telling : inexact).toSorted((a, b) =>
    (a.observedOrder ?? 0) - (b.observedOrder ?? 0)
  );
  // A system converges at the order of its slowest field; the others may well be faster.
  const slowest = byOrder.filter(({ pattern }, i) => i === 0 || pattern !== "high");
  return slowest.length > 0 ? fields.indexOf(worst(slowest)) : 0;
}

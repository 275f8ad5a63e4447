import { createHash } from "node:crypto";
import config from "../../deno.json" with { type: "json" };
import type { MethodCheck } from "../analysis/check.ts";
import type { NodeMesh } from "../mesh/points.ts";
import type { Study } from "../study/study.ts";
import type { Judgement, Verdict } from "../study/verdict.ts";
import { toJson } from "./json.ts";

/** What becomes of a published claim. */
export type ClaimVerdict = "reproduced" | "bettered" | "refuted" | "differs" | "not-checkable";

/** Numbers that back a verdict. */
export interface Table {
  readonly caption?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (number | string | null)[])[];
}

/** Curves over a common axis, such as a solution beside the exact one. */
export interface Curves {
  readonly title: string;
  readonly xLabel: string;
  readonly x: readonly number[];
  readonly curves: readonly {
    readonly name: string;
    readonly isExact: boolean;
    readonly y: readonly number[];
  }[];
}

/** Fields on a grid, with `x` running fastest. */
export interface Surfaces {
  readonly title: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly surfaces: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** The boundary, in loops of points with the domain on their left, if that is not the whole grid. Values outside are NaN. */
  readonly outline?: readonly (readonly (readonly number[])[])[];
}

/** Fields at the nodes of a mesh, at one time. */
export interface Drawing {
  readonly t: number;
  readonly mesh: NodeMesh;
  readonly fields: readonly { readonly name: string; readonly values: Float64Array }[];
}

/** Where a square matrix is not zero. */
export interface Sparsity {
  readonly title: string;
  /** The size of its diagonal blocks. */
  readonly block: number;
  /** The columns of the entries in each row. */
  readonly rows: readonly (readonly number[])[];
}

/** A solution, sampled to be drawn. */
export type Sampled = Curves | Surfaces;

/** Anything that a check draws. */
export type Picture = Sampled | Sparsity;

/** A paper's statement, and what became of it. */
export interface ClaimRecord {
  /** The paper, cited in full. */
  readonly paper: string;
  /** The table, equation or theorem. */
  readonly item: string;
  /** The verdict on record. */
  readonly verdict: ClaimVerdict;
  /** The verdict that this run derived; null if the evidence supports none. */
  readonly derived: ClaimVerdict | null;
  /** For an erratum, what the paper should say. */
  readonly correction?: string;
  /** Choices of ours, inferences and cautions. */
  readonly remarks?: string;
}

/** A seeded fault, and what became of it. */
export interface FaultRecord {
  /** A solver, or the steppers. */
  readonly subject: string;
  readonly says: string;
  readonly file: string;
  /** The first check that failed; null if it survived. */
  readonly caughtBy: string | null;
}

/** What a check finds. */
export interface Outcome extends Judgement {
  /** Whether it crashed or ran out of time. */
  readonly isAborted?: boolean;
  readonly claim?: ClaimRecord;
  readonly fault?: FaultRecord;
  readonly tables?: readonly Table[];
  readonly studies?: readonly Study[];
  readonly pictures?: readonly Picture[];
  readonly method?: MethodCheck;
}

/** A check's entry in the results file. */
export interface CheckResult extends Outcome {
  readonly id: string;
  readonly title: string;
  /** The arguments of the adrbench command that runs it again. */
  readonly command: readonly string[];
  readonly seconds: number;
}

/** The content of `results.json`. */
export interface Results {
  readonly format: 1;
  readonly versions: Readonly<Record<string, string>>;
  readonly seed: number;
  readonly profile?: string;
  /** SHA-256 over the checks, less their timings and commands. */
  readonly digest: string;
  readonly summary: Readonly<Record<Verdict, number>>;
  readonly checks: readonly CheckResult[];
}

/** The version of adrbench. */
const VERSION: string = config.version;

/** The seed of a run that names none. */
const DEFAULT_SEED = 1;

/** Gathers checks into a results file. */
export function collectResults(
  checks: readonly CheckResult[],
  run: { seed: number; profile?: string } = { seed: DEFAULT_SEED },
): Results {
  const summary = { pass: 0, fail: 0, inconclusive: 0, measured: 0 };
  for (const { verdict } of checks) summary[verdict]++;
  const versions = {
    adrbench: VERSION,
    deno: Deno.version.deno,
    v8: Deno.version.v8,
    target: Deno.build.target,
  };
  return { format: 1, versions, ...run, digest: digestOf(checks), summary, checks };
}

/** A hash of everything that was computed. The order of the checks and of keys does not matter. */
export function digestOf(checks: readonly CheckResult[]): string {
  const hash = createHash("sha256");
  for (const check of checks.toSorted((a, b) => a.id < b.id ? -1 : 1)) {
    const studies = check.studies?.map((study) => (
      { ...study, levels: study.levels.map((level) => ({ ...level, seconds: undefined })) }
    ));
    hash.update(
      toJson({ ...check, studies, seconds: undefined, command: undefined }, { canonical: true }),
    );
  }
  return hash.digest("hex");
}

/** Several results files as one. */
import { InputError, quote } from "../input/error.ts";
import { range } from "../math/vector.ts";
import { type CheckResult, collectResults, digestOf, type Results } from "./results.ts";

/** A results file, and its name in messages. */
export interface Part {
  readonly label: string;
  readonly results: Results;
}

/** What all parts must share. */
const SHARED: Readonly<Record<string, (results: Results) => unknown>> = {
  "number of shards": ({ shard }) => shard?.count,
  "seed": ({ seed }) => seed,
  "version of adrbench": ({ versions }) => versions.adrbench,
  "version of Deno": ({ versions }) => versions.deno,
};

/** What the shards of one run share besides. */
const OF_A_RUN: typeof SHARED = {
  "profile": ({ profile }) => profile,
  "source code": ({ versions }) => versions.source,
  "configuration": ({ versions }) => versions.config,
  "baseline": ({ baseline }) => baseline?.digest,
  "number of chosen checks": ({ shard }) => shard!.ids.length,
};

/** Joins all the shards of one run, or else files that have no check in common. */
export function mergeResults(parts: readonly Part[]): Results {
  const [{ label: firstLabel, results: first }] = parts;
  for (const [what, pick] of Object.entries({ ...SHARED, ...first.shard && OF_A_RUN })) {
    const other = parts.find(({ results }) => pick(results) !== pick(first));
    if (!other) continue;
    throw new InputError(
      `${other.label} does not match ${firstLabel}: its ${what} is ${
        pick(other.results) ?? "none"
      }, not ${pick(first) ?? "none"}`,
    );
  }
  if (first.shard) requireAllShards(parts);

  const found = new Map<string, { label: string; check: CheckResult }>();
  for (const { label, results } of parts) {
    for (const check of results.checks) {
      const earlier = found.get(check.id)?.label;
      if (earlier) {
        throw new InputError(`${label}: the check ${quote(check.id)} is also in ${earlier}`);
      }
      found.set(check.id, { label, check });
    }
  }
  const ids = first.shard?.ids ?? [...found.keys()], missing = ids.find((id) => !found.has(id));
  if (missing) throw new InputError(`no shard has the check ${quote(missing)}`);
  const profiles = new Set(parts.flatMap(({ results }) => results.profile ?? []));
  if (profiles.size > 1) {
    throw new InputError(`the files are of different profiles: ${[...profiles].join(", ")}`);
  }
  return collectResults(ids.map((id) => found.get(id)!.check), {
    versions: first.versions,
    seed: first.seed,
    profile: [...profiles][0],
    filters: parts.every(({ results }) => results.filters)
      ? [...new Set(parts.flatMap(({ results }) => results.filters!))]
      : undefined,
  });
}

function requireAllShards(parts: readonly Part[]): void {
  const [{ label: firstLabel, results: { shard } }] = parts, { count, ids } = shard!;
  const owners = new Map<number, string>();
  for (const { label, results } of parts) {
    const { index, ids: own } = results.shard!;
    if (own.some((id, k) => id !== ids[k])) {
      throw new InputError(`${label} does not match ${firstLabel}: it was run with other filters`);
    }
    if (owners.has(index)) {
      throw new InputError(
        `shard ${index}/${count} is given twice: ${owners.get(index)} and ${label}`,
      );
    }
    if (digestOf(results.checks) !== results.digest) {
      throw new InputError(
        `${label}: its checks do not match its digest, so it was changed or damaged`,
      );
    }
    owners.set(index, label);
  }
  const missing = range(count).map((k) => k + 1).filter((index) => !owners.has(index));
  if (missing.length > 0) {
    throw new InputError(
      `missing: shard ${missing.slice(0, 20).map((index) => `${index}/${count}`).join(", ")}`,
    );
  }
}

/** Seeded faults. Each is put into a temporary copy of one module, and the suite is run on that. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Outcome } from "../../lib/results/results.ts";
import { holds } from "../../lib/study/verdict.ts";
import type { Check } from "../check.ts";
import { type Fault, FAULTS } from "./catalogue.ts";

const ROOT = new URL("../../", import.meta.url);

/** The text of a module with a fault in it, which imports what the true one does. */
export function withFault({ file, change: [from, to] }: Fault): string {
  const url = new URL(`lib/${file}`, ROOT), parts = Deno.readTextFileSync(url).split(from);
  if (parts.length !== 2) {
    throw new Error(`${file} has ${JSON.stringify(from)} ${parts.length - 1} times, not once`);
  }
  return parts.join(to).replace(/(?<=from ")\.[^"]+/g, (path) => new URL(path, url).href);
}

/** The first of some checks to fail with a fault in place. */
function firstToFail(
  fault: Fault,
  ids: readonly string[],
  seed: number,
): { id: string; reason: string } | undefined {
  const folder = Deno.makeTempDirSync({ prefix: "adrbench-fault-" });
  try {
    const [copy, map] = ["module.ts", "map.json"].map((name) => join(folder, name));
    Deno.writeTextFileSync(copy, withFault(fault));
    const imports = {
      ...JSON.parse(Deno.readTextFileSync(new URL("deno.json", ROOT))).imports,
      [new URL(`lib/${fault.file}`, ROOT).href]: pathToFileURL(copy).href,
    };
    Deno.writeTextFileSync(map, JSON.stringify({ imports }));
    const [settings, hunt] = ["deno.json", "verify/faults/hunt.ts"].map((path) =>
      fileURLToPath(new URL(path, ROOT))
    );
    const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
      args: [
        "run",
        "--quiet",
        "--allow-read",
        "--ignore-env",
        "--config",
        settings,
        "--import-map",
        map,
        hunt,
        String(seed),
        ...ids,
      ],
    }).outputSync();
    if (!success) throw new Error(new TextDecoder().decode(stderr).slice(0, 500));
    return stdout.length > 0 ? JSON.parse(new TextDecoder().decode(stdout)) : undefined;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** The quick checks and the audits that bear on a solver or on the steppers: the general ones first, and then the cheap. */
function suspectsOf(subject: string, checks: readonly Check[]): string[] {
  const isAbout = (id: string): boolean =>
    subject === "steppers"
      ? /^(?:integrator|doan|audit)\//.test(id)
      : id.split("/").slice(0, 2).includes(subject);
  const rank = (id: string): number =>
    ["property", "integrator", "order", "audit"].indexOf(id.split("/")[0]) >>> 0;
  return checks.filter(({ id, profile }) =>
    isAbout(id) && (profile !== "full" || id.startsWith("audit/"))
  )
    .toSorted((a, b) => rank(a.id) - rank(b.id) || (a.cost ?? 0) - (b.cost ?? 0)).map(({ id }) =>
      id
    );
}

/** A check for each fault, that one of `checks` catches it. A package has no TypeScript to put them in, and so has none. */
export function faultChecks(checks: readonly Check[]): Check[] {
  if (ROOT.protocol !== "file:" || !existsSync(new URL("deno.json", ROOT))) return [];
  return Object.entries(FAULTS).flatMap(([subject, faults]) =>
    faults.map((fault): Check => ({
      id: `fault/${subject}/${fault.id}`,
      title: `The suite notices if ${fault.says}.`,
      profile: "full",
      cost: ["nodal-dg", "spectral"].includes(subject) ? 25 : 6,
      run({ seed }): Outcome {
        const ids = suspectsOf(subject, checks), caught = firstToFail(fault, ids, seed);
        const catcher = checks.find(({ id }) => id === caught?.id);
        if (catcher && !holds(catcher.run({ profile: "quick", seed }).verdict)) {
          return {
            verdict: "inconclusive",
            reason: `${catcher.id} does not hold even without the fault. Mend that first.`,
          };
        }
        const record = {
          subject,
          says: fault.says,
          file: `lib/${fault.file}`,
          caughtBy: caught?.id ?? null,
        };
        return caught
          ? {
            verdict: "pass",
            reason: `Caught by ${caught.id}: ${caught.reason.slice(0, 300)}`,
            fault: record,
          }
          : {
            verdict: "fail",
            reason: `It survives ${ids.length} checks. Add one that it fails.`,
            fault: record,
          };
      },
    }))
  );
}

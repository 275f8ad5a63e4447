import { join } from "node:path";
import { toJson } from "../lib/results/json.ts";
import { collectResults } from "../lib/results/results.ts";
import { ensureFolder } from "../lib/results/write_file.ts";
import { study } from "../lib/study/study.ts";
import { holds } from "../lib/study/verdict.ts";
import { studyCaption, studyTable, tableText } from "../reports/tables.ts";
import { writeReport } from "../reports/write.ts";
import { entriesOf, listFlag, numberFlag, type OutputFlags } from "./flags.ts";
import { loadSubject, type SubjectFlags } from "./subject.ts";
import { callerPath, print, status } from "./terminal.ts";

interface StudyFlags extends SubjectFlags, OutputFlags {
  readonly degree?: string;
  readonly cells?: string;
  readonly dt?: string;
  readonly expectOrder?: string;
}

/** Runs a convergence study, and returns whether it held. */
export async function studyCommand(name: string, flags: StudyFlags): Promise<boolean> {
  const options = {
    ...await loadSubject(name, flags),
    degree: listFlag("--degree", flags.degree),
    cells: listFlag("--cells", flags.cells),
    dt: flags.dt === undefined ? undefined : entriesOf(flags.dt),
    expectOrder: numberFlag("--expect-order", flags.expectOrder),
  };
  const out = callerPath(flags.out);
  ensureFolder(out);
  const began = performance.now();
  let level = 1;
  status(`Solving level ${level}`);
  const result = study({ ...options, onLevel: () => status(`Solving level ${++level}`) });
  const { verdict, reason } = result;
  const results = collectResults([{
    id: `study/${result.case}`,
    title: studyCaption(result),
    verdict,
    reason,
    studies: [result],
    command: Deno.args,
    seconds: (performance.now() - began) / 1000,
  }]);
  await writeReport(out, results);
  if (flags.json) print(toJson(result));
  else {
    print(`${studyCaption(result)}\n\n${tableText(studyTable(result))}\n`);
    print(`${verdict}: ${reason}\nReport: ${join(flags.out, "index.html")}`);
  }
  return holds(verdict);
}

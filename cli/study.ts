import { toJson } from "../lib/results/json.ts";
import { recordCase } from "../lib/study/case_record.ts";
import type { Snapshot } from "../lib/study/engine.ts";
import { study } from "../lib/study/study.ts";
import { holds } from "../lib/study/verdict.ts";
import { studyCaption, studyTable, tableText } from "../reports/tables.ts";
import { entriesOf, listFlag, numberFlag, type OutputFlags } from "./flags.ts";
import { Output } from "./output.ts";
import { loadSubject, type SubjectFlags } from "./subject.ts";
import { print, status } from "./terminal.ts";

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
  const output = new Output(flags);
  let [level, finest] = [1, undefined as Snapshot | undefined];
  status(`Solving level ${level}`);
  const result = study({
    ...options,
    onLevel({ failure }, solution) {
      status(`Solving level ${++level}`);
      if (!failure) finest = solution;
    },
  });
  const { verdict, reason } = result;
  await output.writeOne({
    id: `study/${result.case}/${
      options.case.problem.domain.length > 0 ? result.solver : result.integrator
    }`,
    title: studyCaption(result),
    verdict,
    reason,
    studies: [result],
    problem: recordCase(options.case, finest),
  });
  if (flags.json) print(toJson(result));
  else {
    print(`${studyCaption(result)}\n\n${tableText(studyTable(result))}\n`);
    print(`${verdict}: ${reason}\nReport: ${output.page}`);
  }
  return holds(verdict);
}

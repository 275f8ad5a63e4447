import { loadCase } from "../cases/mod.ts";
import { solvers } from "../lib/solvers/registry.ts";
import type { Solver } from "../lib/solvers/solver.ts";
import { study, type StudyOptions } from "../lib/study/study.ts";
import { worst } from "../lib/study/verdict.ts";
import type { Check, Profile } from "./check.ts";
import { acceptedDegrees } from "./properties/accepted.ts";

/** Cases from no paper, which reach the terms and boundaries that the papers' examples leave out. */
const CASES = ["mixed-boundaries", "viscous-burgers"];

function studyCheck(
  id: string,
  title: string,
  studies: (profile: Profile) => StudyOptions[],
): Check {
  return {
    id: `order/${id}`,
    title,
    cost: 1,
    run({ profile }) {
      const results = studies(profile).map(study);
      const { verdict, reason, levels } = worst(results);
      return {
        verdict,
        reason: results.length > 1 ? `Degree ${levels[0].degree}: ${reason}` : reason,
        studies: results,
      };
    },
  };
}

function checksOf(solver: Solver): Check[] {
  const inSpace = CASES.map((name) =>
    studyCheck(
      `${solver.name}/${name}`,
      `${solver.name} reaches its order in space on ${name}.`,
      (profile) => {
        const subject = { case: loadCase(name), solver };
        const degrees = acceptedDegrees(solver, subject.case.problem).filter((degree) =>
          degree <= 4
        );
        return degrees.filter((degree) => profile === "full" || degree === 1 || degree === 2)
          .map((degree) => ({ ...subject, degree }));
      },
    )
  );
  const inDegree = studyCheck(
    `${solver.name}/degree`,
    `${solver.name} converges exponentially in the degree.`,
    () => [
      { case: loadCase(CASES[0]), solver, cells: 2, degree: [2, 4, 6, 8, 10] },
    ],
  );
  return [...inSpace, inDegree];
}

/** Each solver reaches the order that it declares. */
export const orderChecks: readonly Check[] = solvers.flatMap(checksOf);

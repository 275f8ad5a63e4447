import type { ClaimVerdict, Outcome } from "../lib/results/results.ts";
import type { Check, Context } from "./check.ts";

/** A source of claims. */
export interface Paper {
  /** The first part of its checks' ids. */
  readonly id: string;
  /** Its method, in a few words. */
  readonly topic: string;
  readonly citation: string;
}

/** The verdict that a computation supports, if any, with what was computed. */
export interface Support extends Pick<Outcome, "reason" | "tables" | "studies" | "pictures"> {
  readonly derived: ClaimVerdict | null;
}

/** A computation that bears on a claim. It is told the verdict on record. */
export type Evidence = (context: Context, recorded: ClaimVerdict) => Support;

/** A published statement, the verdict on record, and how to derive it again. */
export interface Claim extends Pick<Check, "profile" | "cost" | "fullCost"> {
  /** The rest of the check's id, after the paper's. */
  readonly id: string;
  readonly source: { readonly paper: Paper; readonly item: string };
  readonly says: string;
  readonly verdict: ClaimVerdict;
  /** For an erratum, what the paper should say. */
  readonly correction?: string;
  /** Choices of ours, inferences and cautions. */
  readonly remarks?: string;
  readonly evidence: Evidence;
}

/** The caution that goes with an erratum of one character or so. */
export const MAY_BE_OUR_COPY = "This may be a fault of the text copy that we read.";

/** A check that passes when the evidence gives the verdict on record. */
export function claim(
  { id, source, says, verdict, correction, remarks, evidence, ...rest }: Claim,
): Check {
  return {
    ...rest,
    id: `${source.paper.id}/${id}`,
    title: says,
    run(context) {
      const { derived, reason, ...shown } = evidence(context, verdict);
      const change = `The verdict on record is "${verdict}", but this run gives ${
        derived ? `"${derived}"` : "none"
      }.`;
      return {
        verdict: derived === verdict ? "pass" : "fail",
        reason: derived === verdict ? reason : `${change} ${reason}`,
        claim: {
          paper: source.paper.citation,
          topic: source.paper.topic,
          item: source.item,
          verdict,
          derived,
          correction,
          remarks,
        },
        ...shown,
      };
    },
  };
}

/** A claim that corrects the paper. It is `refuted`, unless it says otherwise. */
export function erratum(
  definition: Omit<Claim, "verdict"> & {
    readonly correction: string;
    readonly verdict?: ClaimVerdict;
  },
): Check {
  return claim({ verdict: "refuted", ...definition, id: `erratum/${definition.id}` });
}

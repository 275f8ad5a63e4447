import type { z } from "zod";
import {
  chosen,
  expression,
  expressions,
  isMapping,
  keyed,
  named,
  text,
  word,
} from "../input/schema.ts";
import type { BoundaryKind, Side } from "./problem.ts";

/** A number, or an expression as text. */
export type Quantity = number | string;

/** A boundary kind alone, or with its data. */
export type ConditionDefinition = BoundaryKind | { dirichlet: Quantity } | { neumann: Quantity };

/** One condition for every side, or conditions by direction (`x`, `y`) or side. */
export type BoundaryDefinition =
  | ConditionDefinition
  | Partial<Record<Side | "x" | "y", ConditionDefinition>>;

/** A field of a case file. It needs exactly one of `exact`, `manufactured` and `initial`. */
export interface FieldDefinition {
  /** One entry per direction. */
  flux?: Quantity[];
  /** The diffusion coefficient. */
  diffusion?: Quantity;
  /** The reaction term. */
  reaction?: Quantity;
  /** A further reaction term, which split integrators treat implicitly. */
  stiff?: Quantity;
  /** A given source; not with `manufactured`. */
  source?: Quantity;
  /** A solution of the equation as it stands. */
  exact?: Quantity;
  /** A function that a derived source makes the solution. */
  manufactured?: Quantity;
  /** The initial value, where no solution is known. */
  initial?: Quantity;
  /** Conditions that override the case's for this field. */
  boundary?: BoundaryDefinition;
}

/** The content of a case file. */
export interface CaseDefinition {
  /** The name in reports. */
  name?: string;
  /** A sentence or two about the case. */
  description?: string;
  /** Named constants; each may use those before it. */
  parameters?: Record<string, Quantity>;
  /** The bounds in each direction; none makes an ODE. */
  domain?: { x: Quantity[]; y?: Quantity[] };
  /** The start and end times. */
  time: Quantity[];
  /** The conditions of every field. */
  boundary?: BoundaryDefinition;
  /** The equations, by the name of their field. */
  fields: Record<string, FieldDefinition>;
}

/** A condition as read from a file. */
export interface GivenCondition {
  kind: BoundaryKind;
  value?: string;
}

/** Conditions as read from a file, by where they apply. */
export type GivenBoundary = Partial<Record<Side | "x" | "y" | "all", GivenCondition>>;

const KINDS = ["dirichlet", "neumann", "periodic"] as const;

const conditionWithData = keyed({
  dirichlet: expression.optional(),
  neumann: expression.optional(),
})
  .refine((data) => Object.keys(data).length === 1, "give exactly one of dirichlet and neumann")
  .transform(({ dirichlet, neumann }): GivenCondition =>
    dirichlet ? { kind: "dirichlet", value: dirichlet } : { kind: "neumann", value: neumann }
  );

const condition = chosen<GivenCondition>((value) =>
  isMapping(value) ? conditionWithData : word("boundary", KINDS).transform((kind) => ({ kind }))
);

const bySide = keyed(Object.fromEntries(
  ["left", "right", "bottom", "top", "x", "y"].map((side) => [side, condition.optional()]),
));

const boundary = chosen<GivenBoundary>((value) =>
  isMapping(value) && !Object.keys(value).some((key) => /^(dirichlet|neumann)$/i.test(key))
    ? bySide
    : condition.transform((all) => ({ all }))
);

const bounds = expressions.refine((pair) => pair.length === 2, "give two bounds, such as [0, 1]");

const field = keyed({
  flux: chosen<string[]>((value) =>
    Array.isArray(value) ? expressions : expression.transform((entry) => [entry])
  ).optional(),
  diffusion: expression.optional(),
  reaction: expression.optional(),
  stiff: expression.optional(),
  source: expression.optional(),
  exact: expression.optional(),
  manufactured: expression.optional(),
  initial: expression.optional(),
  boundary: boundary.optional(),
});

/** A field as read from a file. */
export type GivenField = z.output<typeof field>;

/** The shape of a case file. */
export const caseSchema = keyed({
  name: text.optional(),
  description: text.optional(),
  parameters: named(expression, "names with values, such as { a: 1 }").optional(),
  domain: keyed({ x: bounds, y: bounds.optional() }).optional(),
  time: bounds,
  boundary: boundary.optional(),
  fields: named(field, "the equations, by the name of their field")
    .refine((fields) => Object.keys(fields).length > 0, "give at least one field"),
});

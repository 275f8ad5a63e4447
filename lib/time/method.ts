/** A square table of coefficients. */
export type Square<T = number> = readonly (readonly T[])[];

/** The weights that end a step. */
export interface Weights<T = number> {
  /** The weights of the method. */
  readonly b: readonly T[];
  /** The weights of a second solution, whose distance from the first estimates the error. */
  readonly embedded?: readonly T[];
}

/** A Butcher table. Its nodes are the row sums. */
export interface Tableau<T = number> extends Weights<T> {
  /** The stage coefficients. */
  readonly A: Square<T>;
}

/** One table for the stiff part and one for the rest. */
export interface Pair<Part> {
  /** For the stiff part. */
  readonly implicit: Part;
  /** For the nonstiff part. */
  readonly explicit: Part;
}

/**
 * `sum_j alpha[j] u_(n+1-j) = h sum_j (implicit[j] stiff_(n+1-j) + explicit[j] nonstiff_(n+1-j))`.
 */
export interface Multistep<T = number> extends Pair<readonly T[]> {
  /** The coefficients of the states, newest first. */
  readonly alpha: readonly T[];
  /** The additive method that takes the first steps. */
  readonly start: Pair<Tableau<T>>;
}

/** The coefficients of a method, by family. */
export type Scheme<T = number> =
  | { readonly family: "runge-kutta" } & Tableau<T>
  | { readonly family: "additive" } & Pair<Tableau<T>>
  | { readonly family: "multistep" } & Multistep<T>;

/** A time integrator, as read from a method file. */
export interface Method {
  /** The name in reports. */
  readonly name: string;
  /** The method file's description. */
  readonly description: string;
  /** The values that the parameters took. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The order that the file claims. */
  readonly order?: number;
  /** The order that the file claims for the embedded weights. */
  readonly embeddedOrder?: number;
  /** The coefficients. */
  readonly scheme: Scheme;
}

/** Whether every entry is zero from `offset` places right of the diagonal on. */
export function isLowerTriangular(A: Square, offset: 0 | 1 = 1): boolean {
  return A.every((row, i) => row.every((entry, j) => j < i + offset || entry === 0));
}

/** Whether a method solves no equations. */
export function isExplicit({ scheme }: Method): boolean {
  return scheme.family === "runge-kutta" && isLowerTriangular(scheme.A, 0);
}

/** Whether a method treats the two parts of a split ODE differently. */
export function isSplit({ scheme }: Method): boolean {
  return "implicit" in scheme;
}

/** Whether a method brings its own error estimate. */
export function hasEmbedded({ scheme }: Method): boolean {
  if (scheme.family === "multistep") return false;
  return ("implicit" in scheme ? scheme.implicit : scheme).embedded !== undefined;
}

/** Bad input or usage. The command line prints its message alone and exits with code 2. */
export class InputError extends Error {
  /** Tells this error from a fault of the program. */
  override name = "InputError";
}

/** Runs `action`, and puts `place` in front of any input error that it throws. */
export function within<T>(place: string | (() => string), action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${typeof place === "string" ? place : place()}: ${error.message}`);
  }
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The first place in the stack of anything thrown, as in ", at mine.ts:12". */
export function placeOf(error: unknown): string {
  const [, place] = String((error as Error)?.stack).match(/\n\s+at .*?([^/\\]+:\d+):\d+/) ?? [];
  return place ? `, at ${place}` : "";
}

/** Quotes a user's text for a message: on one line, and cut when it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

/** A message for a name that is not among `known`, with the likely intended one. */
export function unknownName(kind: string, name: string, known: readonly string[]): string {
  if (known.length === 0) return `unknown ${kind} ${quote(name)}; there are none`;
  const distances = known.map((other) => editDistance(name.slice(0, 80), other));
  const least = Math.min(...distances);
  const guess = least <= Math.min(2, Math.floor(name.length / 3))
    ? ` (did you mean ${quote(known[distances.indexOf(least)])}?)`
    : "";
  return `unknown ${kind} ${quote(name)}${guess}; known: ${known.join(", ")}`;
}

/** Edits between two names, blind to case, counting a swap of neighbours as one. */
function editDistance(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const d = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  for (let j = 1; j <= b.length; j++) {
    d[0][j] = j;
    for (let i = 1; i <= a.length; i++) {
      const replace = d[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? d[i - 2][j - 2] + 1 : Infinity;
      d[i][j] = Math.min(d[i - 1][j] + 1, d[i][j - 1] + 1, replace, swap);
    }
  }
  return d[a.length][b.length];
}

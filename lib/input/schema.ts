/** Building blocks for the schemas of users' files, with messages that name the cause. */
import { z } from "zod";
import { quote, unknownName } from "./error.ts";

/** A plain object. */
export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function expected(what: string, input: unknown): string {
  if (input === undefined) return `is missing; give ${what}`;
  if (input === null || input === "") return `is empty; give ${what}`;
  const found = Array.isArray(input)
    ? "a list"
    : isMapping(input)
    ? "keys with values"
    : quote(String(input));
  return `expected ${what}, not ${found}`;
}

function scalar(what: string): z.ZodType<string> {
  const error = ({ input }: { input?: unknown }): string => expected(what, input);
  return z.preprocess(
    (value) => typeof value === "number" ? String(value) : value,
    z.string({ error }).trim().min(1, { error }),
  );
}

/** Free text. */
export const text: z.ZodType<string> = z.string("expected text").trim();

/** A number or an expression, kept as text. */
export const expression: z.ZodType<string> = scalar("a number or an expression");

/** One of a few words, in any letter case. */
export function word<const Word extends string>(
  kind: string,
  words: readonly Word[],
): z.ZodType<Word> {
  return z.preprocess(
    (value) => typeof value === "string" ? value.trim().toLowerCase() : value,
    z.enum(words, {
      error: ({ input }) =>
        typeof input === "string" && input !== ""
          ? unknownName(kind, input, words)
          : expected(`one of ${words.join(", ")}`, input),
    }),
  );
}

/** A list of anything. */
export function list<T>(item: z.ZodType<T>, what: string): z.ZodType<T[]> {
  return z.array(item, { error: ({ input }) => expected(what, input) });
}

/** A list of expressions. YAML cuts `[max(u, 0)]` at the comma, so such pieces are joined again. */
export const expressions: z.ZodType<string[]> = z.preprocess((value) => {
  if (!Array.isArray(value)) return value;
  const items: unknown[] = [];
  for (const item of value) {
    const last = items.at(-1);
    const open = typeof last === "string" && last.split("(").length > last.split(")").length;
    if (open && typeof item === "string") items[items.length - 1] = `${last}, ${item}`;
    else items.push(item);
  }
  return items;
}, list(expression, "a list such as [0, 1]"));

/** Names of the user's choosing, each with a value. */
export function named<T>(value: z.ZodType<T>, what: string): z.ZodType<Record<string, T>> {
  return z.preprocess((input, context) => {
    // zod would drop this key without a word.
    if (isMapping(input) && Object.hasOwn(input, "__proto__")) {
      context.addIssue({ code: "custom", path: ["__proto__"], message: "is not a valid name" });
    }
    return input === "" ? {} : input;
  }, z.record(z.string(), value, { error: ({ input }) => expected(what, input) }));
}

/** Fixed keys, in any letter case. Any other key is an error. */
export function keyed<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const keys = Object.keys(shape);
  const strict = z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? unknownName("key", issue.keys[0], keys)
        : expected(`keys from ${keys.join(", ")}`, issue.input),
  });
  return z.preprocess((value, context) => {
    if (!isMapping(value)) return value;
    const entries = new Map<string, unknown>();
    for (const [given, entry] of Object.entries(value)) {
      const key = keys.find((known) => known.toLowerCase() === given.toLowerCase()) ?? given;
      if (entries.has(key)) {
        context.addIssue({ code: "custom", path: [given], message: `repeats the key "${key}"` });
      }
      entries.set(key, entry);
    }
    return Object.fromEntries(entries);
  }, strict);
}

/** The schema that `choose` picks for a value. Unlike a union, it keeps that schema's messages. */
export function chosen<T>(choose: (value: unknown) => z.ZodType<T>): z.ZodType<T> {
  return z.unknown().transform((value, context) => {
    const result = choose(value).safeParse(value);
    if (result.success) return result.data;
    context.issues.push(...result.error.issues.map((issue) => ({ ...issue, input: undefined })));
    return z.NEVER;
  });
}

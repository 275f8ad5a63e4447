import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Range,
  visit,
} from "yaml";
import type { z } from "zod";
import { InputError, messageOf, within } from "./error.ts";

/** Keys and list indices from a document's root to one of its values. */
export type Path = readonly PropertyKey[];

/** A path as in `explicit.A[5][3]`, counted from 1. */
export function pathText(path: Path): string {
  return path.map((key) => typeof key === "number" ? `[${key + 1}]` : `.${String(key)}`).join("")
    .replace(/^\./, "");
}

/** Parsed input that can say where each of its values stands. */
export class Document {
  readonly #label: string;
  readonly #data: unknown;
  readonly #position: (path: Path) => string;

  /** Wraps data that came from a program, and so has no line numbers. */
  constructor(label: string, data: unknown, position: (path: Path) => string = () => "") {
    this.#label = label;
    this.#data = data;
    this.#position = position;
  }

  /** Parses YAML or JSON. Scalars stay text, so that a number keeps every digit it was given. */
  static parse(label: string, text: string): Document {
    requireModest(label, text);
    const lines = new LineCounter();
    const parsed = parseDocument(withoutWrapping(text), {
      schema: "failsafe",
      lineCounter: lines,
      prettyErrors: false,
      logLevel: "error",
      // Its own test takes quadratic time.
      uniqueKeys: false,
    });
    const position = (offset: number): string => {
      const { line, col } = lines.linePos(offset);
      return `:${line}:${col}`;
    };
    const [problem] = [...parsed.errors, ...parsed.warnings];
    if (problem) {
      const cause = SYNTAX_CAUSES[problem.code] ?? problem.message;
      throw new InputError(`${label}${position(problem.pos[0])}: ${cause}`);
    }
    visit(parsed, {
      Map(_, { items }) {
        const seen = new Set<unknown>();
        for (const { key } of items) {
          if (!isScalar(key) || seen.size < seen.add(key.value).size) continue;
          throw new InputError(`${label}${position(key.range![0])}: Map keys must be unique`);
        }
      },
    });
    let data: unknown;
    try {
      data = parsed.toJS({ maxAliasCount: 1000 });
    } catch (error) {
      throw new InputError(`${label}: ${messageOf(error)}`);
    }
    if (data === null) throw new InputError(`${label}: the file is empty`);
    return new Document(label, data, (path) => position(offsetOf(parsed.contents, path)));
  }

  /** The data, checked against a schema. */
  read<T>(schema: z.ZodType<T>): T {
    const result = schema.safeParse(this.#data);
    if (result.success) return result.data;
    // A misspelt key also leaves the right one missing; the misspelling is the cause.
    const { issues } = result.error;
    const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
    const key = issue.code === "unrecognized_keys" ? [issue.keys[0]] : [];
    return this.fail([...issue.path, ...key], issue.message);
  }

  /** Refuses the value at `path`. */
  fail(path: Path, cause: string): never {
    throw new InputError(`${this.#place(path)}: ${cause}`);
  }

  /** Runs `action`, and blames the value at `path` for any input error. */
  at<T>(path: Path, action: () => T): T {
    return within(() => this.#place(path), action);
  }

  #place(path: Path): string {
    const file = this.#label + this.#position(path);
    return path.length > 0 ? `${file}: ${pathText(path)}` : file;
  }
}

const [MAX_NESTING, MAX_ENTRIES] = [64, 100_000];

/** Refuses at once what the parser would take minutes to refuse. */
function requireModest(label: string, text: string): void {
  let [line, depth, entries] = [1, 0, 0];
  for (const [sign] of text.matchAll(/[[\]{},\n]|(?:[-?:] +){1,65}/g)) {
    if (sign === "\n") line++;
    depth = Math.max(0, depth + Number("[{".includes(sign)) - Number("]}".includes(sign)));
    if (Math.max(depth, sign.trim().split(/ +/).length) > MAX_NESTING) {
      throw new InputError(
        `${label}:${line}: the file is nested too deeply; the limit is ${MAX_NESTING} levels`,
      );
    }
    if (++entries > MAX_ENTRIES) {
      throw new InputError(`${label}:${line}: the file has more than ${MAX_ENTRIES} entries`);
    }
  }
}

/** Turns a Markdown fence and `//` comment lines into YAML comments, keeping the line numbers. */
function withoutWrapping(text: string): string {
  return text.replace(/^```\w*[ \t]*$/gm, "#").replace(/^([ \t]*)\/\//gm, "$1# ");
}

const SYNTAX_CAUSES: Record<string, string> = {
  BLOCK_AS_IMPLICIT_KEY:
    'a second ": " within one value; check the indentation, or put the value in quotes',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value", with a space after the colon',
  MULTIPLE_DOCS: "the file holds more than one document",
  RESOURCE_EXHAUSTION: "the file is nested too deeply",
};

/** Where the deepest existing part of `path` starts. */
function offsetOf(root: unknown, path: Path): number {
  let node = root;
  let range: Range | null | undefined = isNode(root) ? root.range : undefined;
  for (const key of path) {
    if (isMap(node)) {
      const names = node.items.map((pair) => isScalar(pair.key) ? String(pair.key.value) : "");
      const exact = names.indexOf(String(key));
      const loose = names.findIndex((name) => name.toLowerCase() === String(key).toLowerCase());
      const pair = node.items[exact >= 0 ? exact : loose];
      if (!pair || !isNode(pair.key)) break;
      [range, node] = [pair.key.range, pair.value];
    } else if (isSeq(node) && typeof key === "number") {
      node = node.items[key];
      if (isNode(node)) range = node.range;
    } else break;
  }
  return range?.[0] ?? 0;
}

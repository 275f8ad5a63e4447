import { registerHooks } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf, placeOf } from "../input/error.ts";
import { readSolver } from "./define.ts";
import { type ProgramOptions, programSolver, splitCommand } from "./external/mod.ts";
import { findSolver } from "./registry.ts";
import type { AnySolver } from "./solver.ts";

const imported = new Set<string>();

/** A user's module. Its code runs, so its path may come only from the command line. */
export async function importModule(path: string, folder: string): Promise<Record<string, unknown>> {
  const file = resolve(folder, path),
    hooks = import.meta.url.endsWith(".js") ? linkPackage() : undefined;
  try {
    Deno.statSync(file);
    imported.add(pathToFileURL(file).href);
    return await import(pathToFileURL(file).href);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      throw new InputError(`${path}: cannot be read: no such file`);
    }
    const place = error instanceof InputError ? "" : ownPlace(error, file);
    throw new InputError(`${path}${place}: ${messageOf(error)}`);
  } finally {
    hooks?.deregister();
  }
}

/** An installed tarball has no import map, so a user's module is led to this package by a hook. */
function linkPackage(): { deregister(): void } {
  const url = new URL("../../mod.js", import.meta.url).href;
  return registerHooks({
    resolve: (name, context, next) =>
      name === "@adrbench/adrbench" ? { url, shortCircuit: true } : next(name, context),
    // Without this one, Deno resolves the module's imports before it asks.
    load: (address, context, next) => next(address, context),
  });
}

/** The line and column at which an error left a file, as in ":12:5". */
function ownPlace(error: unknown, file: string): string {
  return String((error as Error)?.stack).split(pathToFileURL(file).href)[1]?.match(/^:\d+:\d+/)
    ?.[0] ?? "";
}

/** The solver that a command line names: a built-in, a TypeScript file, or `exec:COMMAND`. */
export async function loadSolver(
  name: string,
  options: ProgramOptions & { folder: string },
): Promise<AnySolver> {
  if (/^exec:/i.test(name)) return programSolver(splitCommand(name.slice(5)), options);
  if (/\.(py|jl|m|r|sh|c|cpp|f90|exe)$/i.test(name)) {
    throw new InputError(
      `${name} is not TypeScript; give the command that runs it, as in 'exec:python3 solver.py'`,
    );
  }
  if (!/\.[cm]?[jt]s$/i.test(name)) return findSolver(name);
  const exports = await importModule(name, options.folder);
  const [only, ...others] = Object.values(exports);
  const given = exports.default ?? (others.length === 0 ? only : undefined);
  if (given === undefined) throw new InputError(`${name}: export the solver as its default`);
  return readSolver(name, given);
}

/** What a solver threw, and the first place in its stack. */
export function describeFault(error: unknown): string {
  return `The solver threw ${error instanceof Error ? `${error.name}: ` : ""}${messageOf(error)}${
    placeOf(error)
  }.`;
}

/** Whether a stack passes through a module that a user gave. */
export function isUsersFault(error: unknown): boolean {
  return [...imported].some((url) => String((error as Error)?.stack).includes(url));
}

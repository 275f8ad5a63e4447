import { dirname } from "node:path";
import { InputError, messageOf } from "../input/error.ts";

/** Makes a folder, so that a run can learn before it starts that it could not save its results. */
export function ensureFolder(path: string): void {
  try {
    Deno.mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`${path}: cannot be used as a folder: ${messageOf(error)}`);
  }
}

/** Writes a file whole or not at all. */
export function writeFile(path: string, text: string): void {
  ensureFolder(dirname(path));
  const draft = `${path}.${Deno.pid}.part`;
  try {
    Deno.writeTextFileSync(draft, text);
    Deno.renameSync(draft, path);
  } catch (error) {
    try {
      Deno.removeSync(draft);
    } catch {
      // The draft was never made.
    }
    throw new InputError(`${path}: cannot be written: ${messageOf(error)}`);
  }
}

import { loadChecks } from "./registry.ts";
import { serveChecks } from "./serve.ts";

/** This module. Importing its address keeps it in a package, where it is JavaScript. */
export const CHECK_WORKER: string = import.meta.url;

if (import.meta.main) serveChecks(loadChecks);

/** The version of adrbench. A package has no `deno.json` to read it from; a test keeps the two alike. */
export const VERSION = "0.1.0";

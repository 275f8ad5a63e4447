import { checks } from "./registry.ts";
import { serveChecks } from "./serve.ts";

serveChecks(checks);

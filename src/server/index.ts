export type { ServeOptions, ServerLimits } from "./options.ts";
export type { QueryLogEntry } from "./query-log.ts";
export { type FlightServer, serve } from "./serve.ts";

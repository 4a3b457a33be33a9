import type { Dialect } from "../dialect.ts";
import { call, type Sql } from "../fragment.ts";

/** Ends the query with this message, if it is evaluated. */
export function fail(message: string, dialect: Dialect): Sql {
  return call(dialect.errorFunction, dialect.text(message));
}

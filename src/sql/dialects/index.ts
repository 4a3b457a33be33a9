import { usageError } from "../../errors.ts";
import type { Dialect } from "../dialect.ts";
import { duckdb } from "./duckdb.ts";
import { spark } from "./spark.ts";

const DIALECTS = { duckdb, spark } as const;

export type DialectName = keyof typeof DIALECTS;

export function dialectNamed(name: string | undefined): Dialect {
  if (name !== undefined && Object.hasOwn(DIALECTS, name)) return DIALECTS[name as DialectName];
  const reason = name === undefined ? "SQL needs a dialect" : `unknown dialect ${JSON.stringify(name)}`;
  throw usageError(reason, { hint: `Choose ${Object.keys(DIALECTS).join(" or ")}.` });
}

import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { graphToSql } from "../../src/api/write-sql.ts";
import type { Document } from "../../src/plan/graph.ts";
import { duckdb } from "../../src/sql/dialects/duckdb.ts";
import { typeName } from "../../src/sql/types.ts";
import { ticksPerDay } from "../../src/types/calendar.ts";
import { itemTypeOf, valueClassOf } from "../../src/types/classes.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { parseValue } from "../../src/types/parse-value.ts";
import type { Type } from "../../src/types/type.ts";
import type { Value } from "../../src/types/value.ts";
import type { Table } from "../differential/generate/tables.ts";

export async function openDuckDb(): Promise<DuckDBConnection> {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  await connection.run("SET TimeZone = 'UTC'");
  return connection;
}

/** A query's rows as values of these types. It throws if DuckDB's own types are of another class or scale. */
async function duckDbRows(connection: DuckDBConnection, sql: string, types: readonly Type[]): Promise<Value[][]> {
  const rows = (await connection.runAndReadAll(sql)).getRows();
  return rows.map((row) => types.map((type, i) => valueFrom(row[i], type)));
}

function valueFrom(value: any, type: Type): Value {
  if (value === null) return null;
  const ticks = (microseconds: bigint) => {
    const tick = ticksPerDay(6) / ticksPerDay((type as any).precision);
    return microseconds % tick === 0n ? microseconds / tick : mismatch(value, type);
  };
  switch (type.kind) {
    case "decimal":
      return value.scale === type.scale && value.width === type.precision ? value.value : mismatch(value, type);
    case "date":
      return value.days ?? mismatch(value, type);
    case "precision_time":
    case "precision_timestamp":
    case "precision_timestamp_tz":
      return ticks(value.micros);
    case "interval_year":
      return value.months;
    case "interval_day":
      return ticks(BigInt(value.days) * ticksPerDay(6) + value.micros);
    case "binary":
    case "fixedbinary":
      return new Uint8Array(value.bytes);
    case "uuid":
      return parseValue(type, String(value))!;
    case "struct":
      return Object.values(value.entries).map((field, i) => valueFrom(field, type.fields[i].type));
    case "list":
      return value.items.map((item) => valueFrom(item, itemTypeOf(type)));
    case "map":
      return value.entries.map((entry) => [valueFrom(entry.key, type.key), valueFrom(entry.value, type.value)]);
    default:
      return typeof value === valueClassOf(type).replace("text", "string") ? value : mismatch(value, type);
  }
}

function mismatch(value: unknown, type: Type): never {
  throw new TypeError(`DuckDB gave ${value}, which is not in the form of ${JSON.stringify(type)}`);
}

/** Creates a table. Values go in as parameters, so that no quoting of ours is trusted. */
export async function createTable(connection: DuckDBConnection, { name, fields, rows }: Table): Promise<void> {
  const quoted = (identifier: string) => `"${identifier.replaceAll('"', '""')}"`;
  const types = fields.map(({ type }) => typeName(type, duckdb));
  await connection.run(
    `CREATE OR REPLACE TABLE ${quoted(name)} (${fields.map((field, i) => `${quoted(field.name)} ${types[i]}`)})`,
  );
  if (rows.length === 0) return;
  const tuple = `(${types.map((type) => (type === "BLOB" ? "unhex(?::VARCHAR)" : `?::VARCHAR::${type}`))})`;
  const cells = rows.flatMap((row) =>
    row.map((value, i) => (value === null ? null : formatValue(fields[i].type, value))),
  );
  await connection.run(`INSERT INTO ${quoted(name)} VALUES ${rows.map(() => tuple)}`, cells);
}

/** The rows of a plan, by way of its SQL. */
export function runInDuckDb(
  connection: DuckDBConnection,
  document: Document,
  tables: readonly Table[],
): Promise<Value[][]> {
  const graph = document.graph(
    (source) => tables.find(({ name }) => source.kind === "table" && source.names[0] === name)?.fields,
  );
  const types = graph.trees.at(-1)!.output!.map(({ type }) => type);
  return duckDbRows(connection, graphToSql(graph, { dialect: "duckdb" }), types);
}

// What Flight SQL lets a client ask about the server and its tables.
import { encodeText } from "../columns/bytes.ts";
import { vectorFromValues } from "../columns/values.ts";
import { matcherFor, parseLike } from "../functions/text/like-pattern.ts";
import type * as sql from "../gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import { FileStorage } from "../io/storage/file-storage.ts";
import { nodeEnvironment } from "../node/environment.ts";
import { type Field, simpleType } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import { encodeSchema, resultMessages, unframe } from "./messages.ts";
import type { Pool } from "./pool.ts";
import type { Offer } from "./queries.ts";
import { unreadableFolder } from "./runner/failure.ts";
import type { RunnerSettings } from "./runner/protocol.ts";
import { encodeFacts, type Facts, serverFacts } from "./sql-info.ts";

export type MetadataCommand =
  | sql.CommandGetSqlInfo
  | sql.CommandGetCatalogs
  | sql.CommandGetDbSchemas
  | sql.CommandGetTables
  | sql.CommandGetTableTypes;

/** Tools expect tables to have a catalog and a schema. Plans may give these, others or none. */
const CATALOG = "substrait";
const SCHEMA = "main";
const TABLE_TYPE = "TABLE";

/** About the most that a command's filters can hold. */
const OFFER_BYTES = 2 ** 14;

const text = (name: string, nullable = false): Field => ({ name, type: simpleType("string", nullable) });

const SCHEMA_FIELDS = [text("catalog_name", true), text("db_schema_name")];
const TABLE_FIELDS = [text("catalog_name", true), text("db_schema_name", true), text("table_name"), text("table_type")];
const TABLE_SCHEMA_FIELD: Field = { name: "table_schema", type: simpleType("binary") };

export class ServerMetadata {
  readonly #facts: Facts;
  readonly #storage: FileStorage;

  constructor(
    { data, allowWrite }: RunnerSettings,
    private readonly pool: Pool,
  ) {
    this.#facts = serverFacts(allowWrite);
    this.#storage = new FileStorage(nodeEnvironment, { folder: data });
  }

  offer(command: MetadataCommand): Offer {
    switch (command.$typeName) {
      case "arrow.flight.protocol.sql.CommandGetSqlInfo": {
        const { schema, batch } = encodeFacts(this.#facts, command.info);
        return {
          schema,
          size: schema.length + batch.length,
          deliver: (call) => call.send(unframe(schema)).then(() => call.send(unframe(batch))),
        };
      }
      case "arrow.flight.protocol.sql.CommandGetCatalogs":
        return offerRows([text("catalog_name")], async () => [[CATALOG]]);
      case "arrow.flight.protocol.sql.CommandGetDbSchemas":
        return offerRows(SCHEMA_FIELDS, async () => (selectsSchema(command) ? [[CATALOG, SCHEMA]] : []));
      case "arrow.flight.protocol.sql.CommandGetTables": {
        const fields = command.includeSchema ? [...TABLE_FIELDS, TABLE_SCHEMA_FIELD] : TABLE_FIELDS;
        return offerRows(fields, (signal) => this.#tables(command, signal));
      }
      case "arrow.flight.protocol.sql.CommandGetTableTypes":
        return offerRows([text("table_type")], async () => [[TABLE_TYPE]]);
    }
  }

  async #tables(command: sql.CommandGetTables, signal: AbortSignal): Promise<Value[][]> {
    const { tableNameFilterPattern, tableTypes, includeSchema } = command;
    if (!selectsSchema(command) || (tableTypes.length > 0 && !tableTypes.includes(TABLE_TYPE))) return [];
    const names = await this.#storage.tableNames().catch((cause) => Promise.reject(unreadableFolder(cause)));
    const tables = names.filter(like(tableNameFilterPattern));
    const rows = tables.map((name) => [CATALOG, SCHEMA, name, TABLE_TYPE]);
    if (!includeSchema) return rows;
    const schemas = await this.pool.collect({ kind: "schemas", tables }, signal);
    return rows.map((row, i) => [...row, schemas[i]]);
  }
}

function offerRows(fields: readonly Field[], find: (signal: AbortSignal) => Promise<Value[][]>): Offer {
  return {
    schema: encodeSchema({ fields }),
    size: OFFER_BYTES,
    async deliver(call) {
      const rows = await find(call.signal);
      const valuesAt = (column: number): Value[] => rows.map((row) => row[column]);
      const columns = fields.map(({ type }, i) => vectorFromValues(type, valuesAt(i)));
      for await (const message of resultMessages({ fields }, [{ length: rows.length, columns }]))
        await call.send(message);
    },
  };
}

function selectsSchema({ catalog, dbSchemaFilterPattern }: sql.CommandGetDbSchemas | sql.CommandGetTables): boolean {
  return (catalog ?? CATALOG) === CATALOG && like(dbSchemaFilterPattern)(SCHEMA);
}

function like(pattern = "%"): (name: string) => boolean {
  const matches = matcherFor(parseLike(pattern, "\\", (part) => part));
  return (name) => {
    const bytes = encodeText(name);
    return matches(bytes, 0, bytes.length);
  };
}

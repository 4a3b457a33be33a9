// Flight SQL's commands, which Flight carries as bytes.
import {
  create,
  type DescMessage,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from "@bufbuild/protobuf";
import { AnySchema, anyPack } from "@bufbuild/protobuf/wkt";
import { limitError, SubstraitError, unsupported } from "../errors.ts";
import {
  type FlightDescriptor,
  FlightDescriptor_DescriptorType,
} from "../gen/proto/arrow/flight/protocol/flight_pb.ts";
import * as sql from "../gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import type { Statement } from "./runner/protocol.ts";

const COMMANDS = [
  sql.CommandStatementSubstraitPlanSchema,
  sql.CommandPreparedStatementQuerySchema,
  sql.CommandPreparedStatementUpdateSchema,
  sql.CommandGetSqlInfoSchema,
  sql.CommandGetCatalogsSchema,
  sql.CommandGetDbSchemasSchema,
  sql.CommandGetTablesSchema,
  sql.CommandGetTableTypesSchema,
] as const;

export type Command = MessageShape<(typeof COMMANDS)[number]>;

const SQL_PACKAGE = "arrow.flight.protocol.sql";

const SQL_TEXT: ReadonlySet<string> = new Set(["CommandStatementQuery", "CommandStatementUpdate"]);

const WHAT_WE_TAKE =
  "This server takes Substrait plans: send CommandStatementSubstraitPlan or CreatePreparedSubstraitPlan. With ADBC, pass the plan's bytes to execute.";

/** The other commands have lists and patterns, which the server's own thread works through. */
const MOST_BYTES_WITHOUT_PLAN = 2 ** 14;

export function commandOf(descriptor: FlightDescriptor | undefined): Command {
  if (descriptor?.type !== FlightDescriptor_DescriptorType.CMD) throw notTaken("a descriptor that is no command");
  const { typeName, value } = unwrap(descriptor.cmd);
  const schema = COMMANDS.find((command) => command.typeName === typeName);
  const name = typeName.replace(`${SQL_PACKAGE}.`, "");
  if (!schema) throw notTaken(SQL_TEXT.has(name) ? "SQL text" : `the command ${JSON.stringify(name)}`);
  if (schema !== sql.CommandStatementSubstraitPlanSchema && value.length > MOST_BYTES_WITHOUT_PLAN)
    throw limitError(`${name} is larger than the limit of ${MOST_BYTES_WITHOUT_PLAN} bytes`);
  return decode(schema, value);
}

export function statementOf({
  plan,
  transactionId,
}: sql.CommandStatementSubstraitPlan | sql.ActionCreatePreparedSubstraitPlanRequest): Statement {
  if (transactionId.length > 0) throw unsupported("a transaction", { hint: "Turn autocommit on." });
  // A copy, since a view would keep the whole request alive.
  return { plan: new Uint8Array(plan?.plan ?? []) };
}

export function notTaken(what: string): SubstraitError {
  return unsupported(what, { hint: WHAT_WE_TAKE });
}

/** Unknown fields are skipped, since keeping them takes many times their size. */
export function decode<Schema extends DescMessage>(schema: Schema, bytes: Uint8Array): MessageShape<Schema> {
  try {
    return fromBinary(schema, bytes, { readUnknownFields: false });
  } catch (cause) {
    throw new SubstraitError("usage", `the request is not a valid ${schema.typeName}`, { cause });
  }
}

export function encode<Schema extends DescMessage>(schema: Schema, message: MessageInitShape<Schema>): Uint8Array {
  return toBinary(schema, create(schema, message));
}

/** Decodes what an Any holds. */
export function unpack<Schema extends DescMessage>(schema: Schema, bytes: Uint8Array): MessageShape<Schema> {
  const { typeName, value } = unwrap(bytes);
  if (typeName === schema.typeName) return decode(schema, value);
  throw new SubstraitError("usage", `the request holds ${JSON.stringify(typeName)} instead of ${schema.typeName}`);
}

export function pack<Schema extends DescMessage>(schema: Schema, message: MessageInitShape<Schema>): Uint8Array {
  return toBinary(AnySchema, anyPack(schema, create(schema, message)));
}

function unwrap(bytes: Uint8Array): { typeName: string; value: Uint8Array } {
  const { typeUrl, value } = decode(AnySchema, bytes);
  return { typeName: typeUrl.slice(typeUrl.lastIndexOf("/") + 1), value };
}

// The answer to GetSqlInfo. It has a union column, which the engine's vectors do not, so apache-arrow encodes it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import * as arrow from "apache-arrow";
import { SqlInfo } from "../gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import { END_OF_STREAM, metadataRange } from "../io/ipc/message.ts";
import { NEWEST_RELEASE } from "../producer/releases.ts";

export type Facts = ReadonlyMap<number, string | boolean | number>;

const NO_TRANSACTIONS = 0;

const listOf = (type: arrow.DataType): arrow.List => new arrow.List(new arrow.Field("item", type, true));

const MAP_ENTRY = new arrow.Struct<{ key: arrow.Int32; value: arrow.List }>([
  new arrow.Field("key", new arrow.Int32(), false),
  new arrow.Field("value", listOf(new arrow.Int32()), true),
]);

/** The members of the union in order, each with the JavaScript type of the facts that go into it. */
const MEMBERS: readonly (readonly [name: string, type: arrow.DataType, holds?: string])[] = [
  ["string_value", new arrow.Utf8(), "string"],
  ["bool_value", new arrow.Bool(), "boolean"],
  ["bigint_value", new arrow.Int64()],
  ["int32_bitmask", new arrow.Int32(), "number"],
  ["string_list", listOf(new arrow.Utf8())],
  ["int32_to_int32_list_map", new arrow.Map_(new arrow.Field("entries", MAP_ENTRY, false))],
];

export function serverFacts(allowWrite: boolean): Facts {
  return new Map<number, string | boolean | number>([
    [SqlInfo.FLIGHT_SQL_SERVER_NAME, "substrait-ts"],
    [SqlInfo.FLIGHT_SQL_SERVER_VERSION, packageVersion()],
    [SqlInfo.FLIGHT_SQL_SERVER_READ_ONLY, !allowWrite],
    [SqlInfo.FLIGHT_SQL_SERVER_SQL, false],
    [SqlInfo.FLIGHT_SQL_SERVER_SUBSTRAIT, true],
    [SqlInfo.FLIGHT_SQL_SERVER_SUBSTRAIT_MIN_VERSION, "0.1.0"],
    [SqlInfo.FLIGHT_SQL_SERVER_SUBSTRAIT_MAX_VERSION, `0.${NEWEST_RELEASE}.0`],
    [SqlInfo.FLIGHT_SQL_SERVER_TRANSACTION, NO_TRANSACTIONS],
    [SqlInfo.FLIGHT_SQL_SERVER_CANCEL, true],
    [SqlInfo.FLIGHT_SQL_SERVER_BULK_INGESTION, false],
  ]);
}

/** The two IPC messages for the facts that are asked for, or for all if none is. */
export function encodeFacts(facts: Facts, asked: readonly number[]): { schema: Uint8Array; batch: Uint8Array } {
  const chosen = [...facts].filter(([id]) => asked.length === 0 || asked.includes(id));
  const columns = [
    arrow.makeData({ type: new arrow.Uint32(), data: Uint32Array.from(chosen, ([id]) => id) }),
    unionOf(chosen.map(([, value]) => value)),
  ];
  const fields = ["info_name", "value"].map((name, i) => new arrow.Field(name, columns[i].type, false));
  const rows = arrow.makeData({ type: new arrow.Struct(fields), length: chosen.length, children: columns });
  const stream = arrow.tableToIPC(new arrow.Table(new arrow.RecordBatch(new arrow.Schema(fields), rows)), "stream");
  const { end } = metadataRange(stream);
  return { schema: stream.subarray(0, end), batch: stream.subarray(end, -END_OF_STREAM.length) };
}

function unionOf(values: readonly unknown[]): arrow.Data {
  const members: unknown[][] = MEMBERS.map(() => []);
  const typeIds = Int8Array.from(values, (value) => MEMBERS.findIndex(([, , holds]) => holds === typeof value));
  const valueOffsets = Int32Array.from(values, (value, i) => members[typeIds[i]].push(value) - 1);
  const fields = MEMBERS.map(([name, type]) => new arrow.Field(name, type, false));
  const children = MEMBERS.map(([, type], i) => arrow.vectorFromArray(members[i], type).data[0]);
  const type = new arrow.DenseUnion([...MEMBERS.keys()], fields);
  return arrow.makeData({ type, length: values.length, typeIds, valueOffsets, children });
}

/** Found from a file whose place in the package is the same however this module was bundled. */
function packageVersion(): string {
  const runner = createRequire(import.meta.url).resolve("#server-runner");
  return JSON.parse(readFileSync(join(runner, "../../package.json"), "utf8")).version;
}

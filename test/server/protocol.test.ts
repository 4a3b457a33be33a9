import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableFromArrays, tableFromIPC } from "apache-arrow";
import { describe, expect, test } from "vitest";
import * as flight from "../../src/gen/proto/arrow/flight/protocol/flight_pb.ts";
import * as sql from "../../src/gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import { HealthCheckResponse_ServingStatus as Serving } from "../../src/gen/proto/grpc/health/v1/health_pb.ts";
import { readPlan, writePlan } from "../../src/index.ts";
import { callStreaming } from "../../src/node/grpc.ts";
import { decode, encode, pack, unpack } from "../../src/server/commands.ts";
import { scratchFolder } from "../support/scratch.ts";
import { all, preparedQuery, refusal, rowsOf, statement } from "./client.ts";
import {
  BIRD_ROWS,
  BIRDS,
  COPY_BIRDS,
  ENDLESS_ROWS,
  expectAnswers,
  HEAVIER_THAN,
  plan,
  TABLES,
  testServer,
} from "./support.ts";

const columnsOf = ({ fields }: { fields: readonly unknown[] }) => fields.map(String);

describe("a plan", () => {
  test("runs in each of its forms, with the schema that was announced", async () => {
    const { client } = await testServer();
    const typed = readPlan(plan({ read: { table: "birds", columns: { name: "string", grams: "i64" } } }));
    for (const form of [BIRDS, writePlan(typed), writePlan(typed, { format: "json" })]) {
      const info = await client.info(statement(form));
      const table = await client.fetch(info);
      expect(rowsOf(table)).toEqual(BIRD_ROWS);
      expect(columnsOf(table.schema)).toEqual(["name: Utf8", "grams: Int64"]);
      expect(tableFromIPC(info.schema).schema).toEqual(table.schema);
      expect(await client.schema(statement(form))).toEqual(table.schema);
    }
    const none = await client.table(statement(plan({ read: "birds" }, { filter: "grams < 0" })));
    expect([none.numRows, none.numCols]).toEqual([0, 2]);
  });

  test("fails with the status of its error's code, and its message", async () => {
    const { client } = await testServer();
    const failures = [
      [Uint8Array.of(1, 2, 3), /^INVALID_ARGUMENT: /],
      [plan({ read: "birds" }, { filter: "gram > 1" }), /^INVALID_ARGUMENT: .*"gram"[\s\S]*where: 1:\d+[\s\S]*"grams"/],
      [plan({ read: "bird" }), /^FAILED_PRECONDITION: there is no table "bird"[\s\S]*Did you mean "birds"\?$/],
      [plan({ read: "birds" }, { select: [{ n: "cast(name as i32)" }] }), /^FAILED_PRECONDITION: cannot cast/],
      [plan({ read: { iceberg: { metadata: "x" } } }), /^UNIMPLEMENTED: unsupported: an Iceberg table/],
      [plan({ read: "é".repeat(50_000) }), /^FAILED_PRECONDITION: there is no table "é+.* \.\.\. .*é+"/],
    ] as const;
    for (const [bad, message] of failures) expect(await refusal(client.run(bad))).toMatch(message);
    const error = await client.run(plan({ read: "bird" })).catch((error) => error);
    expect(error.metadata.get("substrait-error-code")).toEqual(["data"]);
    await expectAnswers(client);
  });

  test("gets no rows of other types than its ticket promised", async () => {
    const { client, data } = await testServer();
    const info = await client.info(statement(BIRDS));
    writeFileSync(join(data, "birds.csv"), "name,grams\nwren,light\n");
    expect(await refusal(client.fetch(info))).toMatch(/^FAILED_PRECONDITION: the columns of a table changed/);
  });

  test("reads the data folder as it is now, even if that was replaced", async () => {
    const root = scratchFolder({ "data/birds.csv": TABLES["birds.csv"], "next/birds.csv": "name\nrook\n" });
    const { client, data } = await testServer({ data: join(root, "data") });
    await expectAnswers(client);
    renameSync(data, join(root, "old"));
    for (const command of [statement(BIRDS), pack(sql.CommandGetTablesSchema, {})])
      expect(await refusal(client.table(command))).toBe("FAILED_PRECONDITION: the server cannot read its data folder");
    renameSync(join(root, "next"), data);
    expect(await client.run(BIRDS)).toEqual([["rook"]]);
  });

  test("writes through DoGet and through DoPut", async () => {
    const { client } = await testServer({ allowWrite: true });
    await client.run(COPY_BIRDS);
    const insert = (...steps: object[]) =>
      plan({ read: "birds" }, ...steps, { write: { table: "copy", operation: "insert" } });
    const answer = await client.put(statement(insert()), [], { keepOpen: true });
    expect(decode(sql.DoPutUpdateResultSchema, answer).recordCount).toBe(-1n);

    const { preparedStatementHandle } = await client.prepare(insert({ filter: "grams = $1::i32" }));
    const update = pack(sql.CommandPreparedStatementUpdateSchema, { preparedStatementHandle });
    await client.put(update, tableFromArrays({ grams: Int32Array.of(9, 9, 18) }));
    expect(await refusal(client.put(update, tableFromArrays({ grams: [9, 0.5] })))).toMatch(/^INVALID_ARGUMENT/);
    const counts = plan({ read: "copy" }, { aggregate: { by: ["name"], measures: { n: "count()" } } }, { sort: "n" });
    expect((await client.run(counts)).join(" ")).toBe("raven,2 robin,3 wren,4");
  });
});

describe("a prepared plan", () => {
  test("runs for each row of its parameters until it is closed", async () => {
    const { client } = await testServer();
    const { preparedStatementHandle: handle, datasetSchema, parameterSchema } = await client.prepare(HEAVIER_THAN);
    expect(columnsOf(tableFromIPC(datasetSchema).schema)).toEqual(["name: Utf8"]);
    expect(columnsOf(tableFromIPC(parameterSchema).schema)).toEqual(["$1: Int32"]);
    expect(await refusal(client.info(preparedQuery(handle)))).toMatch(/^INVALID_ARGUMENT: parameter 1 has no value/);

    expect(await client.runPrepared(handle, tableFromArrays({ x: BigInt64Array.of(10n) }))).toEqual([
      ["robin"],
      ["raven"],
    ]);
    const earlier = await client.info(preparedQuery(handle));
    expect((await client.runPrepared(handle, tableFromArrays({ x: ["100", "9999", "9"] }))).flat()).toEqual([
      "raven",
      "robin",
      "raven",
    ]);
    expect(rowsOf(await client.fetch(earlier))).toEqual([["robin"], ["raven"]]);

    await client.release(handle);
    await client.release(handle);
    expect(await refusal(client.info(preparedQuery(handle)))).toMatch(/^NOT_FOUND: the prepared plan/);
  });

  test("takes parameters in the order of their anchors, or by name, and never rounds one", async () => {
    const { client } = await testServer();
    const difference = plan({ read: "birds" }, { limit: 1 }, { select: [{ d: "$10::i32 - $2::i32" }] });
    const { preparedStatementHandle: handle } = await client.prepare(difference);
    const run = (columns: Record<string, unknown[]>) => client.runPrepared(handle, tableFromArrays(columns));
    expect(await run({ a: [1], b: [5] })).toEqual([[4]]);
    expect(await run({ $10: [1], $2: [5] })).toEqual([[-4]]);
    expect(await refusal(run({ a: [1] }))).toMatch(/^INVALID_ARGUMENT: the plan has the parameters \(\$2, \$10\)/);
    expect(await refusal(run({ $10: [1], $3: [5] }))).toMatch(/but \(\$10, \$3\) are bound/);
    expect(await refusal(run({ a: [1.5], b: [5] }))).toMatch(/^INVALID_ARGUMENT: the value of \$2 is not a i32/);
    expect(await refusal(run({ a: [null], b: [5] }))).toMatch(/^INVALID_ARGUMENT: parameter 2 cannot be null/);
    await client.put(preparedQuery(handle), [{ dataHeader: Buffer.from("no Arrow here"), dataBody: Buffer.alloc(0) }]);
    expect(await refusal(client.info(preparedQuery(handle)))).toMatch(/^FAILED_PRECONDITION: the parameters: /);
  });
});

test("a query is cancelled before or while it runs, in either way of asking", async () => {
  const { client } = await testServer({ limits: { maxRunning: 1 } });
  const cancel = async (info: flight.FlightInfo) => {
    const answer = await client.act("CancelFlightInfo", encode(flight.CancelFlightInfoRequestSchema, { info }));
    return decode(flight.CancelFlightInfoResultSchema, answer).status;
  };
  const cancelOldWay = async (info: flight.FlightInfo) => {
    const request = pack(sql.ActionCancelQueryRequestSchema, { info: encode(flight.FlightInfoSchema, info) });
    return unpack(sql.ActionCancelQueryResultSchema, await client.act("CancelQuery", request)).result;
  };
  for (const stop of [cancel, cancelOldWay]) {
    const unused = await client.info(statement(BIRDS));
    expect(await stop(unused)).toBe(1);
    expect(await refusal(client.fetch(unused))).toMatch(/^NOT_FOUND/);
    expect(await refusal(stop(unused))).toMatch(/^NOT_FOUND/);

    const info = await client.info(statement(ENDLESS_ROWS));
    const stream = client.stream(info);
    await stream.next();
    expect(await stop(info)).toBe(1);
    expect(await refusal(all(stream))).toBe("CANCELLED: the query was cancelled");
  }
  await expectAnswers(client);
});

describe("metadata", () => {
  test("GetSqlInfo says that we take Substrait and no SQL", async () => {
    const { client } = await testServer();
    const ask = async (...info: number[]) => rowsOf(await client.table(pack(sql.CommandGetSqlInfoSchema, { info })));
    expect(Object.fromEntries(await ask())).toMatchObject({
      0: "substrait-ts",
      3: true,
      4: false,
      5: true,
      8: 0,
      9: true,
    });
    expect(await ask(6, 7, 12345)).toEqual([
      [6, "0.1.0"],
      [7, expect.stringMatching(/^0\.1\d\d\.0$/)],
    ]);
    expect(await ask(12345)).toEqual([]);
  });

  test("the tables are listed, filtered and described, a damaged one too", async () => {
    const data = scratchFolder({ ...TABLES, "b_ad.parquet": "not Parquet", ".hidden.csv": "a\n1\n", "key.pem": "" });
    const { client } = await testServer({ data });
    const tables = async (filter: object) => rowsOf(await client.table(pack(sql.CommandGetTablesSchema, filter)));
    const names = async (filter: object) => (await tables(filter)).map((row) => row[2]);
    expect(rowsOf(await client.table(pack(sql.CommandGetCatalogsSchema, {})))).toEqual([["substrait"]]);
    expect(rowsOf(await client.table(pack(sql.CommandGetDbSchemasSchema, {})))).toEqual([["substrait", "main"]]);
    expect(rowsOf(await client.table(pack(sql.CommandGetTableTypesSchema, {})))).toEqual([["TABLE"]]);
    expect(await names({ catalog: "substrait", dbSchemaFilterPattern: "m%" })).toEqual(["b_ad", "birds", "numbers"]);
    expect(await names({ tableNameFilterPattern: "b_%", tableTypes: ["VIEW", "TABLE"] })).toEqual(["b_ad", "birds"]);
    expect(await names({ tableNameFilterPattern: "b\\_%" })).toEqual(["b_ad"]);
    for (const filter of [{ catalog: "" }, { dbSchemaFilterPattern: "x" }, { tableTypes: ["VIEW"] }])
      expect(await names(filter)).toEqual([]);
    const schemas = (await tables({ includeSchema: true })).map((row) =>
      columnsOf(tableFromIPC(row[4].slice()).schema),
    );
    expect(schemas).toEqual([[], ["name: Utf8", "grams: Int64"], ["n: Int64"]]);
    expect(await client.run(plan({ read: { table: ["substrait", "main", "birds"] } }))).toEqual(BIRD_ROWS);
  });
});

test("what the server does not speak is refused, with what it does", async () => {
  const { client } = await testServer();
  const sqlText = pack(
    { ...sql.CommandGetCatalogsSchema, typeName: "arrow.flight.protocol.sql.CommandStatementQuery" },
    {},
  );
  for (const call of [
    () => client.info(sqlText),
    () => client.put(sqlText),
    () => client.act("CreatePreparedStatement"),
  ])
    expect(await refusal(call())).toMatch(/^UNIMPLEMENTED: unsupported: SQL text\n.*takes Substrait plans/);
  const inTransaction = pack(sql.CommandStatementSubstraitPlanSchema, { transactionId: Uint8Array.of(1) });
  expect(await refusal(client.info(inTransaction))).toMatch(/^UNIMPLEMENTED: unsupported: a transaction/);
  expect(await refusal(client.act("BeginTransaction"))).toMatch(/^UNIMPLEMENTED: .*"BeginTransaction"/);
  expect(await refusal(client.info(Uint8Array.of(255)))).toMatch(/^INVALID_ARGUMENT: the request is not a valid/);

  const { metadata, grpc } = client;
  const actions = await all(callStreaming(grpc, flight.FlightService.method.listActions, {}, { metadata }));
  expect(actions.map(({ type }) => type)).toContain("CreatePreparedSubstraitPlan");
  expect(decode(flight.CloseSessionResultSchema, await client.act("CloseSession")).status).toBe(1);
});

test("the health check follows the server's life", async () => {
  const { client, server } = await testServer();
  expect(await client.health()).toBe(Serving.SERVING);
  expect(await client.health("arrow.flight.protocol.FlightService")).toBe(Serving.SERVING);
  expect(await refusal(client.health("other"))).toMatch(/^NOT_FOUND/);
  const reports = client.watchHealth();
  expect((await reports.next()).value.status).toBe(Serving.SERVING);
  await server.close();
  expect((await all(reports)).map(({ status }) => status)).toEqual([Serving.NOT_SERVING]);
});

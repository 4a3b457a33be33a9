import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { credentials } from "@grpc/grpc-js";
import { describe, expect, test } from "vitest";
import * as sql from "../../src/gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import { pack } from "../../src/server/commands.ts";
import { refusal, statement } from "../server/client.ts";
import {
  BIRD_ROWS,
  BIRDS,
  COPY_BIRDS,
  connect,
  eventually,
  expectAnswers,
  plan,
  serveCommand,
  TABLES,
  testServer,
} from "../server/support.ts";
import { substrait } from "../support/cli.ts";
import { reply, serve as serveHttp } from "../support/loopback.ts";
import { filesIn, scratchFolder } from "../support/scratch.ts";
import { selfSigned } from "./support/certificate.ts";

const TOKEN = "a-token-that-is-long-enough";

describe("the token", () => {
  test("is needed for every Flight method, but not for the health check", async () => {
    const { server } = await testServer({ token: TOKEN });
    const member = connect(server.url, { authorization: `bearer ${TOKEN}` });
    const info = await member.info(statement(BIRDS));
    for (const authorization of [
      undefined,
      "Bearer",
      TOKEN,
      `Basic ${TOKEN}`,
      `Bearer ${TOKEN}x`,
      `Bearer ${TOKEN.slice(0, -1)}`,
    ]) {
      const stranger = connect(server.url, { authorization });
      const calls = [
        stranger.info(statement(BIRDS)),
        stranger.schema(statement(BIRDS)),
        stranger.fetch(info),
        stranger.put(statement(BIRDS)),
        stranger.prepare(BIRDS),
      ];
      for (const message of await Promise.all(calls.map(refusal)))
        expect(message).toMatch(/^UNAUTHENTICATED: the token is missing or wrong/);
      expect(await stranger.health()).toBe(1);
    }
    expect((await member.fetch(info)).numRows).toBe(3);
  });

  test("comes from a file or the environment, and stays out of the log", async () => {
    const data = scratchFolder(TABLES);
    const file = join(scratchFolder({ token: `${TOKEN}\n` }), "token");
    for (const [args, env] of [[["--token-file", file]], [[], { SUBSTRAIT_TOKEN: TOKEN }]] as const) {
      const { url, errors } = await serveCommand(["--data", data, ...args], env);
      expect(await refusal(connect(url).run(BIRDS))).toMatch(/^UNAUTHENTICATED/);
      const client = connect(url, { authorization: `Bearer ${TOKEN}` });
      await refusal(client.run(plan({ read: "a-private-name" })));
      await expectAnswers(client);
      const common = {
        time: expect.any(String),
        peer: expect.stringContaining("127.0.0.1"),
        plan: expect.stringMatching(/^[\da-f]{16}$/),
        milliseconds: expect.any(Number),
      };
      await eventually(() => errors.map((line) => JSON.parse(line))).toEqual([
        { ...common, method: "GetFlightInfo", status: "FAILED_PRECONDITION", code: "data", rows: 0, bytes: 0 },
        { ...common, method: "DoGet", status: "OK", rows: 3, bytes: expect.any(Number) },
      ]);
    }
  });

  test("is needed for an address that is not loopback", async () => {
    // Without a data folder the server cannot listen, even if this guard should ever fail.
    const data = join(scratchFolder(), "missing");
    const { status, stderr } = await substrait(["serve", "--data", data, "--host", "0.0.0.0"]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining("0.0.0.0 is not a loopback address, and there is no token"),
    ]);
  });

  test("cannot be empty by mistake", async () => {
    const data = join(scratchFolder(), "missing");
    const { status, stderr } = await substrait(["serve", "--data", data], { env: { SUBSTRAIT_TOKEN: "" } });
    expect([status, stderr]).toEqual([2, expect.stringContaining("the token must be at least 16")]);
  });
});

test("with TLS, a client in the clear is turned away", async () => {
  const { cert, key } = await selfSigned();
  const args = ["--data", scratchFolder(TABLES), "--tls-cert", cert];
  expect((await substrait(["serve", ...args])).stderr).toContain("TLS needs both");
  const { url } = await serveCommand([...args, "--tls-key", key]);
  expect(url).toMatch(/^grpc\+tls:/);
  expect(await refusal(connect(url).run(BIRDS))).toMatch(/^UNAVAILABLE/);
  await expectAnswers(connect(url, { tls: credentials.createSsl(readFileSync(cert)) }));
});

describe("a plan", () => {
  const SECRET = "name,grams\nsecret,1\n";
  const readFile = (item: object) =>
    plan({
      read: { files: [{ ...item, format: { text: { skip_lines: 1 } } }], columns: { name: "string", grams: "i64" } },
    });

  async function serverWithSecrets(allowWrite = false) {
    const root = scratchFolder({
      "data/birds.csv": TABLES["birds.csv"],
      "data/flock/part.csv": TABLES["birds.csv"],
      "data/flock/.notes.csv": SECRET,
      "data/mixed/part.csv": TABLES["birds.csv"],
      "data/.private.csv": SECRET,
      "data/key.pem": SECRET,
      "data/damaged.parquet": "not Parquet",
      "data-old/secret.csv": SECRET,
    });
    const [data, secret] = [join(root, "data"), join(root, "data-old/secret.csv")];
    symlinkSync(secret, join(data, "linked.csv"));
    symlinkSync(secret, join(data, "mixed/linked.csv"));
    symlinkSync(join(root, "data-old"), join(data, "elsewhere"));
    return { root, secret, ...(await testServer({ data, allowWrite })) };
  }

  test("may name the files of the tables, and no others", async () => {
    const { client, data, secret } = await serverWithSecrets();
    const web = await serveHttp(reply(200, SECRET));
    const files = [
      ...[
        secret,
        pathToFileURL(secret).href,
        `${secret}.missing`,
        "../data-old/secret.csv",
        `${data}/../data-old/secret.csv`,
      ],
      ...[`file://${data}/%2e%2e/data-old/secret.csv`, "../data/birds.csv", "linked.csv", "elsewhere/secret.csv"],
      ...[".private.csv", "flock/.notes.csv", "key.pem", `${web.url}/secret.csv`],
    ];
    const items = [
      ...files.map((file) => ({ file })),
      { folder: "mixed" },
      { glob: "../*/*.csv" },
      { glob: "*.pem" },
      { glob: "e*/*.csv" },
    ];
    for (const item of items)
      expect(await refusal(client.run(readFile(item))), JSON.stringify(item)).toMatch(
        /^PERMISSION_DENIED: the plan may not open/,
      );
    expect(web.requests).toEqual([]);
    for (const item of [
      { file: "birds.csv" },
      { file: pathToFileURL(join(data, "birds.csv")).href },
      { folder: "flock" },
      { glob: "bi*.csv" },
    ])
      expect(await client.run(readFile(item))).toEqual(BIRD_ROWS);
  });

  test("reaches nothing else by a table's name, and learns no path from errors", async () => {
    const { client, root } = await serverWithSecrets();
    const outcomes = {
      linked: "PERMISSION_DENIED",
      elsewhere: "PERMISSION_DENIED",
      mixed: "PERMISSION_DENIED",
      "../data-old/secret": "FAILED_PRECONDITION: there is no table",
      ".private": "FAILED_PRECONDITION: there is no table",
      damaged: "FAILED_PRECONDITION: ./damaged.parquet",
    };
    for (const [table, outcome] of Object.entries(outcomes)) {
      const message = await refusal(client.run(plan({ read: { table: [table] } })));
      expect(message).toContain(outcome);
      expect(message).not.toContain(root);
    }
    await expectAnswers(client);
  });

  test("writes nothing unless that is allowed", async () => {
    const { client, data } = await testServer();
    const drop = plan({ ddl: { table: "birds", operation: "drop", object: "table" } });
    const update = plan({ update: { table: "birds", set: { grams: "0" } } });
    for (const write of [COPY_BIRDS, drop, update])
      for (const call of [() => client.run(write), () => client.prepare(write), () => client.put(statement(write))])
        expect(await refusal(call())).toMatch(/^PERMISSION_DENIED: .* this server is read-only/);
    expect(filesIn(data)).toEqual(Object.keys(TABLES));
    await expectAnswers(client);
  });

  test("that may write stays in the data folder", async () => {
    const { client, root, secret } = await serverWithSecrets(true);
    const before = filesIn(root);
    for (const table of ["../outside", "linked", "elsewhere", ".private"]) {
      const write = plan({ read: "birds" }, { write: { table: [table], operation: "ctas", if_exists: "replace" } });
      expect(await refusal(client.run(write))).toMatch(/^PERMISSION_DENIED/);
    }
    expect([filesIn(root), readFileSync(secret, "utf8")]).toEqual([before, SECRET]);
    await expectAnswers(client);
  });
});

test("a ticket is random, and good once", async () => {
  const { client } = await testServer();
  const [first, second] = [
    await client.info(statement(BIRDS)),
    await client.info(pack(sql.CommandGetCatalogsSchema, {})),
  ];
  const [a, b] = [first, second].map(({ endpoint }) => endpoint!.ticket!.ticket);
  expect(a.filter((byte, i) => byte !== b[i]).length).toBeGreaterThanOrEqual(16);
  await client.fetch(first);
  b[0] ^= 1;
  for (const info of [first, second]) expect(await refusal(client.fetch(info))).toMatch(/^NOT_FOUND: the ticket/);
  await expectAnswers(client);
});

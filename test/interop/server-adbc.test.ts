import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPlan, writePlan } from "../../src/index.ts";
import { COPY_BIRDS, plan, serveCommand, TABLES, tuples } from "../server/support.ts";
import { scratchFolder } from "../support/scratch.ts";
import { DATAFUSION, PYARROW, peer } from "./peers/index.ts";
import { selfSigned } from "./support/certificate.ts";
import { run } from "./support/process.ts";
import { askPython, pythonWith } from "./support/python.ts";

const ADBC = ["adbc-driver-flightsql==1.13.0", ...PYARROW];

const SIGHTINGS = "bird,day,seen,fee\nwren,2024-02-29,3,1.10\nwren,2024-03-01,4,2.25\nraven,2024-03-01,,0.05\n";
const DDL = [
  "CREATE TABLE birds (name VARCHAR, grams BIGINT)",
  "CREATE TABLE sightings (bird VARCHAR, day DATE, seen INT, fee DECIMAL(6, 2))",
  "CREATE TABLE fish (name VARCHAR)",
];

const adbc = (url: string, steps: unknown[][], options?: object) =>
  askPython(ADBC, peer("adbc_client.py"), { url, steps, options });
const server = (...args: string[]) =>
  serveCommand(["--data", scratchFolder({ ...TABLES, "sightings.csv": SIGHTINGS }), ...args]);
const file = (content: string | Uint8Array) => join(scratchFolder({ plan: content }), "plan");

async function dataFusionPlans(...queries: string[]) {
  const paths = queries.map(() => file(""));
  const request = { tables: DDL, queries: Object.fromEntries(paths.map((path, i) => [path, queries[i]])) };
  await askPython(DATAFUSION, peer("datafusion_produce.py"), request);
  return paths;
}

test("ADBC runs DataFusion's plans", async () => {
  const answers = {
    "SELECT upper(name), grams * 2 FROM birds WHERE grams > 10 ORDER BY grams DESC": [
      ["RAVEN", 2400],
      ["ROBIN", 36],
    ],
    "SELECT name, sum(seen), sum(fee), max(day) FROM birds LEFT JOIN sightings ON name = bird GROUP BY name ORDER BY name":
      [
        ["raven", null, "0.05", "2024-03-01"],
        ["robin", null, null, null],
        ["wren", 7, "3.35", "2024-03-01"],
      ],
    "SELECT name FROM birds WHERE NOT EXISTS (SELECT 1 FROM sightings WHERE bird = name)": [["robin"]],
    "SELECT name, rank() OVER (ORDER BY grams DESC) FROM birds ORDER BY name LIMIT 2": [
      ["raven", 1],
      ["robin", 2],
    ],
    "SELECT name FROM birds WHERE grams < 0": [],
  };
  const plans = await dataFusionPlans(...Object.keys(answers));
  const { url, errors } = await server();
  expect(
    await adbc(
      url,
      plans.map((path) => ["execute", path]),
    ),
  ).toEqual(Object.values(answers));
  expect(errors.map((line) => JSON.parse(line).rows)).toEqual(Object.values(answers).map((rows) => rows.length));
});

test("ADBC binds parameters", async () => {
  const read = { read: { table: "birds", columns: { name: "string", grams: "i32" } } };
  const path = file(
    writePlan(readPlan(plan(read, { filter: "grams > $1::i32 and name <> $2::string" }, { select: ["name"] }))),
  );
  const steps = [
    [10, "raven"],
    [0, "robin"],
    [100, "wren"],
    ["heavy", "wren"],
  ].map((values) => ["execute", path, values]);
  expect(await adbc((await server()).url, steps)).toEqual([
    [["robin"]],
    [["wren"], ["raven"]],
    [["raven"]],
    expect.stringMatching(/^ProgrammingError: .*the value of \$1 is not a i32/),
  ]);
});

test("ADBC lists the tables and describes the server", async () => {
  const steps = [
    ["tables"],
    ["table_types"],
    ["table_schema", "birds"],
    ["result_schema", file(plan({ read: "numbers" }))],
    ["info"],
  ];
  expect(await adbc((await server()).url, steps)).toEqual([
    {
      "substrait.main.birds": ["name", "grams"],
      "substrait.main.numbers": ["n"],
      "substrait.main.sightings": ["bird", "day", "seen", "fee"],
    },
    ["TABLE"],
    ["name: string", "grams: int64"],
    ["n: int64"],
    expect.objectContaining({ vendor_name: "substrait-ts" }),
  ]);
});

test("ADBC raises readable exceptions, and goes on", async () => {
  const [missing, failing, good] = await dataFusionPlans(
    "SELECT name FROM fish",
    "SELECT grams / (grams - 9) FROM birds",
    "SELECT count(*) FROM birds",
  );
  const cut = file(readFileSync(good).subarray(0, 40));
  const steps = [
    ["execute", missing],
    ["execute", cut],
    ["execute", failing],
    ["sql", "SELECT 1"],
    ["execute", good],
  ];
  expect(await adbc((await server()).url, steps)).toEqual([
    expect.stringMatching(
      /^\w+Error: .*there is no table "fish"\n {2}where: relations\[0\].*\n {2}hint: Choose from: birds/,
    ),
    expect.stringMatching(/^ProgrammingError: INVALID_ARGUMENT: .*not a whole binary Plan/),
    expect.stringMatching(/^\w+Error: .*by zero/),
    expect.stringMatching(/^NotSupportedError: .*SQL text\n.*This server takes Substrait plans/),
    [[3]],
  ]);
});

test("ADBC gets wide rows under gRPC's default message size, with TLS and a token", async () => {
  const [{ cert, key }, token] = [await selfSigned(), "a-token-that-is-long-enough"];
  const { url } = await server("--tls-cert", cert, "--tls-key", key, "--token-file", file(token));
  const wide = file(
    plan(...tuples(2), { limit: 20_000 }, { select: [{ text: "repeat(cast(a + b as string), 1000)" }] }),
  );
  const options = {
    "adbc.flight.sql.client_option.tls_root_certs": readFileSync(cert, "utf8"),
    "adbc.flight.sql.client_option.with_max_msg_size": String(4 * 2 ** 20),
  };
  const authorized = { ...options, "adbc.flight.sql.authorization_header": `Bearer ${token}` };
  expect(await adbc(url, [["count", wide]], options)).toEqual([
    expect.stringContaining("the token is missing or wrong"),
  ]);
  expect(await adbc(url, [["count", wide]], authorized)).toEqual([20_000]);
});

test("a write is done when ADBC's execute returns, without a fetch", async () => {
  const write = ["execute", file(COPY_BIRDS), null, false];
  expect(
    await adbc((await server("--allow-write")).url, [write, ["count", file(plan({ read: "copy" }))], write]),
  ).toEqual([null, 3, expect.stringContaining("exists already")]);
});

test("the client in the manual runs", async () => {
  const manual = readFileSync(new URL("../../docs/server.md", import.meta.url), "utf8");
  const script = /```python\n([^`]*)```/
    .exec(manual)![1]
    .replace("grpc://127.0.0.1:31337", (await server()).url)
    .replace("plan.pb", (await dataFusionPlans("SELECT max(name) FROM birds"))[0]);
  expect(await run(await pythonWith(ADBC), ["-c", script])).toContain('[["wren"]]');
});

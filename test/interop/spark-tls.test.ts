import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ServerCredentials } from "@grpc/grpc-js";
import { expect, test } from "vitest";
import { COMPLETE, fakeSpark, PLAN, rows, sending } from "../spark/fake-server.ts";
import { substrait } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { run } from "./support/process.ts";

test("the Spark client speaks TLS, and only to a server that it trusts", async () => {
  const folder = scratchFolder();
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(folder, name));
  await run("openssl", [
    "req",
    "-x509",
    "-newkey",
    "rsa:2048",
    "-nodes",
    "-subj",
    "/CN=localhost",
    "-keyout",
    key,
    "-out",
    certificate,
  ]);
  const security = ServerCredentials.createSsl(null, [
    { private_key: readFileSync(key), cert_chain: readFileSync(certificate) },
  ]);
  const server = await fakeSpark(sending(rows(0, 1), COMPLETE), { security });
  const trusting = { NODE_EXTRA_CA_CERTS: certificate, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: "" };
  const args = ["run", "-", "--format", "csv", "--engine", `sc://localhost:${server.port}/;use_ssl=true;token=abc`];
  expect(await substrait(args, { input: PLAN })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot reach Spark"),
  });
  expect(server.calls).toEqual([]);
  expect(await substrait(args, { input: PLAN, env: trusting })).toMatchObject({
    status: 0,
    stderr: "",
    stdout: "n\n0\n",
  });
});

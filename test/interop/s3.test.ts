import { spawn } from "node:child_process";
import { once } from "node:events";
import { request as forward } from "node:http";
import { createInterface } from "node:readline";
import { beforeAll, expect, test } from "vitest";
import { writeChunks } from "../../src/io/chunks.ts";
import type { FileSystem } from "../../src/io/file-system.ts";
import { remoteFileSystem } from "../../src/io/remote/index.ts";
import { substrait } from "../support/cli.ts";
import { serve } from "../support/loopback.ts";
import { scratchFolder } from "../support/scratch.ts";
import { peer } from "./peers/index.ts";
import { pythonWith } from "./support/python.ts";

let moto: { endpoint: string; credentials: { accessKeyId: string; secretAccessKey: string } };
let direct: FileSystem;

beforeAll(async () => {
  const child = spawn(await pythonWith(["moto[server]==5.2.7"]), [peer("moto_store.py")], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const [line] = await once(createInterface(child.stdout), "line");
  moto = JSON.parse(line);
  direct = await remoteFileSystem("s3://data", { s3: moto });
  return () => void child.stdin.end();
});

/** Settings that reach moto through a proxy which spoils three requests in five. */
async function flaky() {
  const faults = { refused: 0, dropped: 0, cut: 0 };
  const attempts = new Map<string, number>();
  let count = 0;
  const { url } = await serve((request, response) => {
    const { method, headers } = request;
    const key = `${method} ${request.url} ${headers.range}`;
    attempts.set(key, (attempts.get(key) ?? 0) + 1);
    // Requests that run side by side must not meet faults for ever.
    const fault = attempts.get(key)! % 4 === 0 ? undefined : (["refused", "dropped", "cut"] as const)[count++ % 5];
    if (fault) faults[fault]++;
    if (fault === "refused") return response.writeHead(503).end("<Error><Code>SlowDown</Code></Error>");
    if (fault === "dropped") return request.socket.destroy();
    return forward(moto.endpoint + request.url, { method, headers }, async (answer) => {
      const body = Buffer.concat(await answer.toArray());
      if (fault === "cut" && body.length === 0) return request.socket.destroy();
      response.writeHead(answer.statusCode!, answer.headers);
      return fault
        ? response.write(body.subarray(0, body.length >> 1), () => request.socket.destroy())
        : response.end(body);
    }).end(request.body);
  });
  return { s3: { ...moto, endpoint: url }, faults };
}

const put = async (fileSystem: FileSystem, path: string, ...chunks: Uint8Array[]) =>
  writeChunks(await fileSystem.create(path), chunks);

async function get(fileSystem: FileSystem, path: string) {
  const file = (await fileSystem.stat(path))!;
  return Buffer.from(await fileSystem.open(file).read(0, file.size));
}

test("files with awkward names are written, listed, read and removed", async () => {
  const paths = ["007", "a b+c", "city=S%C3%A3o/é", "x&y<z>", "what?#"].sort().map((name) => `s3://data/names/${name}`);
  for (const path of paths) await put(direct, path, Buffer.from(path));
  const listed = await direct.list("s3://data/names");
  expect(listed.map(({ path }) => path)).toEqual(paths);
  for (const file of listed)
    expect(Buffer.from(await direct.open(file).read(5, file.size)).toString()).toBe(file.path.slice(5));
  expect(await direct.children!("s3://data/names")).toContainEqual({
    path: "s3://data/names/city=S%C3%A3o",
    kind: "folder",
    size: 0,
  });
  expect(await direct.stat("s3://data/names")).toMatchObject({ kind: "folder" });
  for (const path of paths) await direct.remove(path);
  expect(await direct.stat("s3://data/names")).toBeUndefined();
});

test("a wrong secret and a missing bucket are named", async () => {
  const wrong = await remoteFileSystem("s3://data", {
    s3: { ...moto, credentials: { ...moto.credentials, secretAccessKey: "no" } },
  });
  await expect(wrong.list("s3://data")).rejects.toThrow("SignatureDoesNotMatch");
  await expect(direct.stat("s3://nothing/here")).rejects.toThrow("NoSuchBucket");
});

test("over a thousand keys are listed, through faults", async () => {
  const paths = Array.from({ length: 1050 }, (_, i) => `s3://data/many/${String(i).padStart(4, "0")}`);
  await Promise.all(paths.map((path) => put(direct, path)));
  const { s3, faults } = await flaky();
  const listed = await (await remoteFileSystem("s3://data", { s3 })).list("s3://data/many");
  expect(listed.map(({ path }) => path)).toEqual(paths);
  expect(faults).toEqual({ refused: 1, dropped: 1, cut: 1 });
});

test("a file of several parts goes up and comes down, through faults", async () => {
  const { s3, faults } = await flaky();
  const fileSystem = await remoteFileSystem("s3://data", { s3 });
  const chunks = Array.from({ length: 7 }, (_, i) => Buffer.alloc(3_000_001, `chunk ${i}`));
  await put(fileSystem, "s3://data/large", ...chunks);
  expect((await direct.stat("s3://data/large"))?.version).toMatch(/-3"$/);
  expect((await get(fileSystem, "s3://data/large")).equals(Buffer.concat(chunks))).toBe(true);
  expect(Math.min(...Object.values(faults))).toBeGreaterThan(1);
});

test("an upload is unseen until its commit, and an aborted one leaves the old file", async () => {
  await put(direct, "s3://data/kept", Buffer.from("old"));
  const writer = await direct.create("s3://data/kept");
  await writer.write(new Uint8Array(9 * 2 ** 20));
  await writer.seal!();
  expect(String(await get(direct, "s3://data/kept"))).toBe("old");
  await writer.abort();
  expect(String(await get(direct, "s3://data/kept"))).toBe("old");
});

test("a file that is replaced between two reads is an error", async () => {
  await put(direct, "s3://data/changing", Buffer.from("one"));
  const file = direct.open((await direct.stat("s3://data/changing"))!);
  await put(direct, "s3://data/changing", Buffer.from("two"));
  await expect(file.read(0, 1)).rejects.toThrow("changed while it was being read");
});

test("the command writes to the store and reads from it, through faults", async () => {
  const cwd = await scratchFolder({ "plan.yaml": "format: 1\nplan:\n  - read: t\n", "t.csv": "n,s\n1,a\n2,b\n" });
  const env = {
    AWS_ENDPOINT_URL_S3: (await flaky()).s3.endpoint,
    AWS_ACCESS_KEY_ID: moto.credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: moto.credentials.secretAccessKey,
    AWS_SESSION_TOKEN: "",
    AWS_PROFILE: "",
    AWS_CONFIG_FILE: "none",
    AWS_SHARED_CREDENTIALS_FILE: "none",
  };
  const run = (...args: string[]) => substrait(["run", "plan.yaml", ...args], { cwd, env });
  expect(await run("--data", ".", "-o", "s3://data/tables/t/year=2024/a.parquet")).toMatchObject({ status: 0 });
  expect(await run("--data", "s3://data/tables", "--format", "csv")).toMatchObject({
    stdout: "n,s,year\n1,a,2024\n2,b,2024\n",
  });
});

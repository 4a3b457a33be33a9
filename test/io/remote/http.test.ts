import { expect, test } from "vitest";
import { SubstraitError } from "../../../src/errors.ts";
import { remoteFileSystem } from "../../../src/io/remote/index.ts";
import { type Handler, hangUp, inTurn, ranges, reply, serve } from "../../support/loopback.ts";

const TEXT = Buffer.from("0123456789");
const file = ranges(TEXT, { etag: '"1"' });

async function readMiddle(url: string, options = {}, context = {}, signal?: AbortSignal) {
  const fileSystem = await remoteFileSystem(url, options, context);
  const info = await fileSystem.stat(url, signal);
  return Buffer.from(await fileSystem.open(info!, signal).read(2, 5)).toString();
}

test("only the wanted bytes are asked for", async () => {
  const { url, requests } = await serve(file);
  expect(await readMiddle(url)).toBe("234");
  expect(requests.map(({ headers }) => headers.range)).toEqual(["bytes=0-0", "bytes=2-4"]);
});

test("a server without ranges is asked once", async () => {
  const { url, requests } = await serve(reply(200, "0123456789"));
  expect(await readMiddle(url)).toBe("234");
  expect(requests).toHaveLength(1);
});

test("a server without ranges is refused before it sends a huge file", async () => {
  const { url } = await serve((_, response) => response.writeHead(200, { "content-length": 2 ** 40 }).write("x"));
  await expect(readMiddle(url)).rejects.toMatchObject({ code: "limit" });
});

test("missing and empty files", async () => {
  const { url } = await serve(inTurn(reply(404), ranges(new Uint8Array(0))));
  const fileSystem = await remoteFileSystem(url);
  expect(await fileSystem.stat(url)).toBeUndefined();
  expect(await fileSystem.stat(url)).toMatchObject({ kind: "file", size: 0 });
});

const cutShort: Handler = (request, response) =>
  response.writeHead(206, { "content-length": 3 }).write("2", () => request.socket.destroy());
const stall: Handler = () => {};

test.each([
  ["503", reply(503)],
  ["429", reply(429)],
  ["a hang-up", hangUp],
  ["a cut body", cutShort],
  ["silence", stall],
])("%s is tried again", async (_, fault) => {
  const { url } = await serve(inTurn(file, fault, file));
  expect(await readMiddle(url, { timeout: 1000 })).toBe("234");
});

test("retries end, and a refusal has none", async () => {
  const { url, requests } = await serve(inTurn(reply(503), reply(503), reply(403)));
  await expect(readMiddle(url, { retries: 1 })).rejects.toThrow("HTTP status 503, after 2 attempts");
  await expect(readMiddle(url)).rejects.toThrow("HTTP status 403");
  expect(requests).toHaveLength(3);
});

test("an abort ends the wait for a reply", async () => {
  const controller = new AbortController();
  const { url } = await serve(() => controller.abort(new Error("enough")));
  await expect(readMiddle(url, {}, {}, controller.signal)).rejects.toThrow("enough");
});

test.each([
  ["another version", ranges(TEXT, { etag: '"2"' })],
  ["another size", ranges(Buffer.from("0123456"))],
  ["none", reply(404)],
])("a file that becomes %s is an error", async (_, later) => {
  const { url } = await serve(inTurn(file, later));
  await expect(readMiddle(url)).rejects.toThrow("changed while it was being read");
});

test("bytes from the wrong place are an error", async () => {
  const { url } = await serve(inTurn(file, reply(206, "012", { "content-range": "bytes 0-2/10" })));
  await expect(readMiddle(url)).rejects.toThrow("other bytes than were asked for");
});

test("a login is sent, and no secret reaches a message", async () => {
  const { url, requests } = await serve(reply(403));
  const error = await readMiddle(`${url.replace("//", "//ann:hunter2@")}/t.csv?signature=hunter2`).catch(
    (error) => error,
  );
  expect(error.reason).toBe(`cannot read ${url}/t.csv: HTTP status 403`);
  expect(requests[0].headers.authorization).toBe(`Basic ${btoa("ann:hunter2")}`);
});

test("headers do not follow a redirect to another origin", async () => {
  const target = await serve(file);
  const { url, requests } = await serve(reply(302, "", { location: target.url }));
  expect(await readMiddle(url, { headers: { "x-key": "secret" } })).toBe("234");
  expect([requests[0], target.requests[0]].map(({ headers }) => headers["x-key"])).toEqual(["secret", undefined]);
});

test("a redirect goes only where the guard allows, and not for ever", async () => {
  const target = await serve(file);
  const { url } = await serve(inTurn(reply(302, "", { location: target.url }), reply(302, "", { location: "/again" })));
  const guard = () => Promise.reject(new SubstraitError("denied", "no"));
  await expect(readMiddle(url, {}, { guard })).rejects.toMatchObject({ code: "denied" });
  expect(target.requests).toEqual([]);
  await expect(readMiddle(url)).rejects.toThrow("redirects are endless");
});

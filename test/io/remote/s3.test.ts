// Replies that a real store gives too seldom to wait for. test/interop/s3.test.ts has the ordinary ones.
import { describe, expect, test } from "vitest";
import { remoteFileSystem } from "../../../src/io/remote/index.ts";
import { objectUrl, parseS3Path } from "../../../src/io/remote/s3-address.ts";
import { type Handler, hangUp, inTurn, reply, serve } from "../../support/loopback.ts";

async function store(...handlers: Handler[]) {
  const { url, requests } = await serve(inTurn(...handlers));
  const s3 = { endpoint: url, credentials: { accessKeyId: "id", secretAccessKey: "secret" } };
  const log = () => requests.map(({ method, url }) => `${method} ${url}`);
  return { fileSystem: await remoteFileSystem("s3://b", { s3 }), requests, log };
}

const error = (status: number, code: string) =>
  reply(status, `<Error><Code>${code}</Code><Message>Sorry</Message></Error>`);
const listing = (inner: string) => reply(200, `<?xml version="1.0"?>\n<ListBucketResult>${inner}</ListBucketResult>`);
const entry = (key: string) => `<Contents><Key>${key}</Key><Size>1</Size><ETag>&#34;t&quot;</ETag></Contents>`;
const more = (token: string) =>
  `<IsTruncated>true</IsTruncated><NextContinuationToken>${token}</NextContinuationToken>`;

test.each([
  ["s3://data/a b+c%/é(1)", {}, "https://data.s3.eu-west-1.amazonaws.com/a%20b%2Bc%25/%C3%A9%281%29"],
  ["s3://my.data/k?", {}, "https://s3.eu-west-1.amazonaws.com/my.data/k%3F"],
  ["s3a://data", { endpoint: "http://localhost:9000/base/" }, "http://localhost:9000/base/data"],
  ["s3://data/k", { endpoint: "https://store.example", addressing: "host" as const }, "https://data.store.example/k"],
])("the URL of %s", (path, options, url) => {
  expect(objectUrl(parseS3Path(path), "eu-west-1", options).href).toBe(url);
});

test("names cannot lead to another key or host", () => {
  expect(() => objectUrl(parseS3Path("s3://data/a/../b"), "x", {})).toThrow("cannot be put in a URL");
  expect(() => parseS3Path("s3://other.example#/k")).toThrow("names no bucket");
  expect(() => objectUrl(parseS3Path("s3://data/k"), "other.example/", {})).toThrow("not the name of a region");
});

test("a listing follows its pages, and keeps keys as they are", async () => {
  const encoded = `<EncodingType>url</EncodingType>${entry("a+b%2B")}${entry("folder/")}`;
  const { fileSystem, log } = await store(
    listing(entry("007") + entry("x&amp;y ") + more("t/=")),
    listing(more("u")),
    listing(encoded),
  );
  const files = await fileSystem.list("s3://b");
  expect(files.map(({ path }) => path)).toEqual(["s3://b/007", "s3://b/a b+", "s3://b/x&y "]);
  expect(files[0].version).toBe('"t"');
  expect(log()[1]).toContain("continuation-token=t%2F%3D");
});

test.each([
  listing("<IsTruncated>true</IsTruncated>"),
  listing(more("same")),
  reply(200, "<ListBucketResult><Contents>"),
  reply(200, "hello"),
])("a listing that cannot be finished is an error (%#)", async (handler) => {
  await expect((await store(handler)).fileSystem.list("s3://b")).rejects.toThrow("not one of S3's");
});

test("a refusal gives the store's reason", async () => {
  const { fileSystem } = await store(error(403, "AccessDenied"));
  await expect(fileSystem.list("s3://b/t")).rejects.toThrow("cannot list s3://b/t: AccessDenied (Sorry)");
});

test("a bucket's true region is learnt", async () => {
  const { fileSystem, requests } = await store(
    reply(301, "", { "x-amz-bucket-region": "eu-west-1" }),
    listing(entry("k")),
  );
  await fileSystem.list("s3://b");
  await fileSystem.list("s3://b");
  expect(requests.map(({ headers }) => headers.authorization!.split("/")[2])).toEqual([
    "us-east-1",
    "eu-west-1",
    "eu-west-1",
  ]);
});

test("a bucket is never made or removed", async () => {
  const { fileSystem, requests } = await store(reply(200));
  await fileSystem.remove("s3://b/");
  await expect(fileSystem.create("s3://b")).rejects.toThrow("names no file");
  expect(requests).toEqual([]);
});

describe("a multipart upload", () => {
  const begun = reply(200, "<InitiateMultipartUploadResult><UploadId>7</UploadId></InitiateMultipartUploadResult>");
  const part = reply(200, "", { etag: '"p"' });

  async function sealed(...handlers: Handler[]) {
    const { fileSystem, ...rest } = await store(begun, part, ...handlers);
    const writer = await fileSystem.create("s3://b/k");
    await writer.write(new Uint8Array(100_000));
    await writer.seal!();
    return { writer, ...rest };
  }

  test("is completed again after an error that came with status 200", async () => {
    const { writer, log } = await sealed(error(200, "InternalError"), reply(200, "<CompleteMultipartUploadResult/>"));
    await writer.commit();
    expect(log()).toEqual([
      "POST /b/k?uploads=",
      "PUT /b/k?partNumber=1&uploadId=7",
      "POST /b/k?uploadId=7",
      "POST /b/k?uploadId=7",
    ]);
  });

  test("has succeeded if only the reply to its completion was lost", async () => {
    const ours: Handler = (_, response) =>
      response.writeHead(200, { "x-amz-meta-upload": requests[0].headers["x-amz-meta-upload"] }).end();
    const { writer, requests } = await sealed(hangUp, error(404, "NoSuchUpload"), ours);
    await expect(writer.commit()).resolves.toBeUndefined();
  });

  test("has failed if the object is another's, and is then removed", async () => {
    const { writer, log } = await sealed(error(200, "InvalidPart"), reply(200));
    await expect(writer.commit()).rejects.toThrow("InvalidPart");
    await writer.abort();
    expect(log().at(-1)).toBe("DELETE /b/k?uploadId=7");
  });
});

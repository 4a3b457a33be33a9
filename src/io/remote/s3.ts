import type { FileInfo, FileSystem, RandomAccess } from "../file-system.ts";
import { byPath, joinPath } from "../paths.ts";
import type { RemoteOptions } from "./options.ts";
import { isGone, rangedFile } from "./ranges.ts";
import { parseS3Path } from "./s3-address.ts";
import { notS3, S3Client } from "./s3-client.ts";
import { S3Upload } from "./s3-upload.ts";
import { documentOf } from "./s3-xml.ts";

/** A folder is a prefix that ends in a slash, and is there as long as some key has it. */
export function s3FileSystem(options: RemoteOptions): FileSystem {
  const client = new S3Client(options);

  async function list(folder: string, delimiter: string | undefined, signal?: AbortSignal): Promise<FileInfo[]> {
    const found: FileInfo[] = [];
    for await (const page of listPages(client, folder, { delimiter }, signal)) found.push(...page);
    // Consoles make an empty key that ends in a slash, to stand for a folder.
    return found.filter(({ path }) => !path.endsWith("/")).sort(byPath);
  }

  return {
    async stat(path: string, signal?: AbortSignal): Promise<FileInfo | undefined> {
      const object = parseS3Path(path);
      if (object.key !== "" && !object.key.endsWith("/")) {
        const { status, headers } = await client.request({
          verb: "read",
          method: "HEAD",
          object,
          expects: isGone,
          signal,
        });
        if (status < 300 && !headers.has("content-length")) throw notS3(path);
        const version = headers.get("etag") ?? undefined;
        if (status < 300) return { path, kind: "file", size: Number(headers.get("content-length")), version };
      }
      const folder = { path, kind: "folder", size: 0 } as const;
      for await (const page of listPages(client, path, { "max-keys": "1" }, signal)) if (page.length > 0) return folder;
      return object.key === "" ? folder : undefined;
    },

    list: (folder, signal) => list(folder, undefined, signal),
    children: (folder) => list(folder, "/"),

    open(file: FileInfo, signal?: AbortSignal): RandomAccess {
      const object = parseS3Path(file.path);
      return rangedFile(file, file.path, (range, maxBytes) =>
        client.request({ verb: "read", method: "GET", object, headers: { range }, maxBytes, expects: isGone, signal }),
      );
    },

    create: async (path, signal) => new S3Upload(client, parseS3Path(path), signal),

    async remove(path: string): Promise<void> {
      const object = parseS3Path(path);
      // Without a key, this request would delete the bucket.
      if (object.key !== "") await client.request({ verb: "remove", method: "DELETE", object, expects: isGone });
    },
  };
}

async function* listPages(
  client: S3Client,
  folder: string,
  settings: Record<string, string | undefined>,
  signal?: AbortSignal,
): AsyncGenerator<FileInfo[]> {
  const { root, bucket, key } = parseS3Path(folder);
  const object = { root, bucket, key: "" };
  let token: string | undefined;
  do {
    const query = {
      "list-type": "2",
      "encoding-type": "url",
      prefix: joinPath(key, ""),
      "continuation-token": token,
      ...settings,
    };
    const page = documentOf(
      await client.request({ verb: "list", method: "GET", object, subject: folder, query, signal }),
    ).ListBucketResult;
    const hasMore = page?.IsTruncated === "true";
    // Stopping early would lose rows without a word.
    if (!page || (hasMore && (page.NextContinuationToken || token) === token)) throw notS3(folder);
    const pathOf = (name: string): string =>
      root + (page.EncodingType === "url" ? decodeURIComponent(name.replaceAll("+", " ")) : name);
    const { Contents = [], CommonPrefixes = [] } = page;
    yield [
      ...Contents.map(
        ({ Key, Size, ETag }): FileInfo => ({ path: pathOf(Key), kind: "file", size: Number(Size), version: ETag }),
      ),
      ...CommonPrefixes.map(({ Prefix }): FileInfo => ({ path: pathOf(Prefix).slice(0, -1), kind: "folder", size: 0 })),
    ];
    token = hasMore ? page.NextContinuationToken : undefined;
  } while (token !== undefined);
}

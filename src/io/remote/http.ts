import { encodeText } from "../../columns/bytes.ts";
import { ioError, type SubstraitError, unsupported, usageError } from "../../errors.ts";
import { toBase64 } from "../../types/base64.ts";
import { checkRange } from "../chunks.ts";
import type { FileInfo, FileSystem, RandomAccess } from "../file-system.ts";
import { withoutSecrets } from "../paths.ts";
import type { RemoteContext } from "./index.ts";
import type { RemoteOptions } from "./options.ts";
import { contentRange, isGone, rangedFile } from "./ranges.ts";
import { type Reply, Transport } from "./transport.ts";

/** The most that is held of a file whose server ignores range requests. */
const MAX_WHOLE_FILE_BYTES = 512 * 2 ** 20;
const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/** Reads single files from web servers. */
export function httpFileSystem(options: RemoteOptions, guard?: RemoteContext["guard"]): FileSystem {
  const transport = new Transport(options);
  const wholeFiles = new Map<string, Uint8Array>();

  async function request(
    path: string,
    method: string,
    range: string | undefined,
    maxBytes: number,
    signal?: AbortSignal,
  ): Promise<Reply> {
    const action = `read ${withoutSecrets(path)}`;
    const { url, headers } = addressOf(path, options);
    const send = (signal: AbortSignal): Promise<Response> => follow(url, { method, signal }, range, headers, guard);
    const reply = await transport.exchange({ action, send, maxBytes, signal });
    if (reply.status < 300 || isGone(reply)) return reply;
    const hint =
      reply.status === 401 || reply.status === 403
        ? "Check the credentials in the URL or the headers."
        : "Check the URL.";
    throw ioError(`cannot ${action}: HTTP status ${reply.status}`, { hint });
  }

  return {
    // A GET, because a URL that is signed for one is not signed for a HEAD.
    async stat(path: string, signal?: AbortSignal): Promise<FileInfo | undefined> {
      const reply = await request(path, "GET", "bytes=0-0", MAX_WHOLE_FILE_BYTES, signal);
      const file = { path, kind: "file", version: reply.headers.get("etag") ?? undefined } as const;
      if (isGone(reply)) return reply.status === 416 ? { ...file, size: 0 } : undefined;
      if (reply.status !== 206) {
        wholeFiles.set(path, reply.body);
        return { ...file, size: reply.body.length };
      }
      const size =
        contentRange(reply).total ?? (await request(path, "HEAD", undefined, 0, signal)).headers.get("content-length");
      if (size !== null) return { ...file, size: Number(size) };
      throw ioError(`the server does not tell the size of ${withoutSecrets(path)}`, {
        hint: "Download it first.",
      });
    },

    open(file: FileInfo, signal?: AbortSignal): RandomAccess {
      const name = withoutSecrets(file.path);
      const whole = wholeFiles.get(file.path);
      if (!whole) return rangedFile(file, name, (range, size) => request(file.path, "GET", range, size, signal));
      const access = {
        path: name,
        size: whole.length,
        async read(start: number, end: number): Promise<Uint8Array> {
          checkRange(access, start, end);
          return whole.subarray(start, end);
        },
      };
      return access;
    },

    list: (folder) =>
      Promise.reject(unsupported(`listing ${withoutSecrets(folder)}`, { hint: "Give the URL of each file." })),
    create: (path) => Promise.reject(readOnly(path)),
    remove: (path) => Promise.reject(readOnly(path)),
  };
}

function readOnly(path: string): SubstraitError {
  return unsupported(`writing to ${withoutSecrets(path)}`, { hint: "Write to a path or an s3: URL." });
}

/** `fetch` refuses a URL with a user name, so that becomes a header. */
function addressOf(path: string, options: RemoteOptions): { url: URL; headers: Headers } {
  try {
    const url = new URL(path);
    const headers = new Headers(options.headers);
    const login = encodeText(decodeURIComponent(`${url.username}:${url.password}`));
    if (login.length > 1) headers.set("authorization", `Basic ${toBase64(login)}`);
    url.username = url.password = "";
    return { url, headers };
  } catch {
    throw usageError(`${withoutSecrets(path)} is not a valid URL, or a header for it is not valid`);
  }
}

/** Follows redirects itself, so that each is checked and the caller's headers stay with the first origin. */
async function follow(
  start: URL,
  init: RequestInit,
  range: string | undefined,
  own: Headers,
  guard: RemoteContext["guard"],
): Promise<Response> {
  let url = start;
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const headers = new Headers(url.origin === start.origin ? own : undefined);
    if (range) headers.set("range", range);
    const response = await fetch(url, { ...init, headers, redirect: "manual" });
    // A browser hides where a redirect leads.
    if (response.type === "opaqueredirect" && !guard) return fetch(url, { ...init, headers: range ? { range } : {} });
    if (response.type === "opaqueredirect") break;
    const location = REDIRECTS.includes(response.status) && response.headers.get("location");
    if (!location) return response;
    await response.body?.cancel();
    url = new URL(location, url);
    if (url.protocol !== "https:" && url.protocol !== start.protocol) break;
    await guard?.(withoutSecrets(url.href));
  }
  throw ioError(`cannot read ${withoutSecrets(start.href)}: its redirects are endless, insecure or hidden`, {
    hint: "Give the file's final URL.",
  });
}

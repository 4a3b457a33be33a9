import { ioError } from "../../errors.ts";
import { checkRange } from "../chunks.ts";
import type { FileInfo, RandomAccess } from "../file-system.ts";
import type { Reply } from "./transport.ts";

/** Gets the bytes that a `Range` header names. `size` is how many that is. */
export type RangeRequest = (range: string, size: number) => Promise<Reply>;

/** `name` is the file's location without secrets. */
export function rangedFile(file: FileInfo, name: string, request: RangeRequest): RandomAccess {
  const access = {
    path: name,
    size: file.size,
    async read(start: number, end: number): Promise<Uint8Array> {
      checkRange(access, start, end);
      if (start === end) return new Uint8Array(0);
      const reply = await request(`bytes=${start}-${end - 1}`, end - start);
      const { first = reply.status === 206 ? start : 0, total = file.size } = contentRange(reply);
      const version = reply.headers.get("etag");
      // Bytes of two versions would decode to rows of neither.
      if (reply.status >= 400 || total !== file.size || (version && file.version && version !== file.version))
        throw ioError(`${name} changed while it was being read`, { hint: "Run the plan again." });
      if (first === start && reply.body.length === end - start && !isEncoded(reply)) return reply.body;
      throw ioError(`cannot read ${name}: the server sent other bytes than were asked for`, {
        hint: "Serve the file as it is, without a Content-Encoding, or download it first.",
      });
    },
  };
  return access;
}

/** Statuses that mean, for a file that was there, that it is gone or shorter now. */
export function isGone({ status }: Reply): boolean {
  return status === 404 || status === 410 || status === 416;
}

/** A browser may be denied this header. */
export function contentRange({ headers }: Reply): { first?: number; total?: number } {
  const match = /^bytes (\d+)-\d+\/(\d+|\*)$/.exec(headers.get("content-range") ?? "");
  return match ? { first: Number(match[1]), total: match[2] === "*" ? undefined : Number(match[2]) } : {};
}

function isEncoded({ headers }: Reply): boolean {
  return /gzip|deflate|br|zstd/i.test(headers.get("content-encoding") ?? "");
}

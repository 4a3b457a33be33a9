import { encodeText } from "../../columns/bytes.ts";
import { usageError } from "../../errors.ts";
import { concatChunks } from "../chunks.ts";
import type { FileWriter } from "../file-system.ts";
import { handled } from "../promises.ts";
import { isGone } from "./ranges.ts";
import type { S3Object } from "./s3-address.ts";
import { notS3, type S3Client, type S3Request } from "./s3-client.ts";
import { documentOf, escapeXml } from "./s3-xml.ts";
import type { Reply } from "./transport.ts";

const FIRST_PART_BYTES = 8 * 2 ** 20;
/** An upload may have 10,000 parts, so they double in size after each this many. */
const PARTS_PER_SIZE = 1000;
/** A sealed file this small waits in memory, which spares two requests. */
const KEPT_BYTES = 32 * 1024;
const MARK_HEADER = "x-amz-meta-upload";

/** One PUT for a small file and a multipart upload for a large one. Either way the object appears whole or not at all. */
export class S3Upload implements FileWriter {
  private readonly client: S3Client;
  private readonly object: S3Object;
  private readonly signal: AbortSignal | undefined;
  private readonly mark = crypto.randomUUID();
  private buffered: Uint8Array[] = [];
  private bufferedBytes = 0;
  private uploadId: string | undefined;
  /** The tag of each part. The last may still be on its way while the next one fills. */
  private readonly tags: Promise<string>[] = [];

  constructor(client: S3Client, object: S3Object, signal?: AbortSignal) {
    // Without a key, a PUT would create a bucket.
    if (object.key === "") throw usageError(`${object.root} names no file`, { hint: "Add a key." });
    this.client = client;
    this.object = object;
    this.signal = signal;
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.buffered.push(bytes);
    this.bufferedBytes += bytes.length;
    while (this.bufferedBytes >= this.partSize()) await this.startPart(this.partSize());
  }

  async seal(): Promise<void> {
    if (this.bufferedBytes > (this.uploadId ? 0 : KEPT_BYTES)) await this.startPart(this.bufferedBytes);
    await this.tags.at(-1);
  }

  async commit(): Promise<void> {
    if (!this.uploadId) {
      await this.request({ method: "PUT", body: this.take(this.bufferedBytes) });
      return;
    }
    await this.seal();
    await this.complete(await Promise.all(this.tags));
    this.uploadId = undefined;
  }

  async abort(): Promise<void> {
    const { uploadId } = this;
    this.uploadId = undefined;
    this.take(this.bufferedBytes);
    await Promise.allSettled(this.tags);
    // Parts that stay behind are invisible to readers, and the error that led here matters more.
    if (uploadId) await this.request({ method: "DELETE", query: { uploadId }, signal: undefined }).catch(() => {});
  }

  private partSize(): number {
    return FIRST_PART_BYTES * 2 ** Math.floor(this.tags.length / PARTS_PER_SIZE);
  }

  private take(size: number): Uint8Array {
    const all = this.buffered.length === 1 ? this.buffered[0] : concatChunks(this.buffered);
    this.buffered = size < all.length ? [all.subarray(size)] : [];
    this.bufferedBytes -= size;
    return all.subarray(0, size);
  }

  private async startPart(size: number): Promise<void> {
    this.uploadId ??= await this.begin();
    await this.tags.at(-1);
    const query = { partNumber: String(this.tags.length + 1), uploadId: this.uploadId };
    const sent = this.request({ method: "PUT", query, body: this.take(size) });
    this.tags.push(handled(sent.then(({ headers }) => this.required(headers.get("etag")))));
  }

  private async begin(): Promise<string> {
    const reply = await this.request({ method: "POST", query: { uploads: "" }, headers: { [MARK_HEADER]: this.mark } });
    return this.required(documentOf(reply).InitiateMultipartUploadResult?.UploadId);
  }

  private async complete(tags: readonly string[]): Promise<void> {
    const parts = tags.map((tag, i) => `<Part><PartNumber>${i + 1}</PartNumber><ETag>${escapeXml(tag)}</ETag></Part>`);
    const body = encodeText(`<CompleteMultipartUpload>${parts.join("")}</CompleteMultipartUpload>`);
    try {
      await this.request({ method: "POST", query: { uploadId: this.uploadId }, body });
    } catch (error) {
      // If an attempt succeeded and only its reply was lost, the next is told that there is no such upload.
      const stored = await this.request({ method: "HEAD", expects: isGone, signal: undefined }).catch(() => undefined);
      if (stored?.headers.get(MARK_HEADER) !== this.mark) throw error;
    }
  }

  private request(request: Omit<S3Request, "verb" | "object">): Promise<Reply> {
    return this.client.request({ verb: "write", object: this.object, signal: this.signal, ...request });
  }

  private required(text: string | null | undefined): string {
    if (!text) throw notS3(this.object.root + this.object.key);
    return text;
  }
}

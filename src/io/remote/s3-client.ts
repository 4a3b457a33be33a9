import { AwsV4Signer } from "aws4fetch";
import { ioError, type SubstraitError, usageError } from "../../errors.ts";
import type { RemoteOptions, S3Options } from "./options.ts";
import { escapeStrictly, objectUrl, type S3Object } from "./s3-address.ts";
import { documentOf } from "./s3-xml.ts";
import { type Reply, Transport } from "./transport.ts";

const DEFAULT_REGION = "us-east-1";
const MAX_DOCUMENT_BYTES = 32 * 2 ** 20;
/** S3 sends these with a status that does not say to try again, even with 200. */
const PASSING_CODES = ["InternalError", "RequestTimeout", "SlowDown"];

export interface S3Request {
  /** For messages: "read", "list" and so on. */
  readonly verb: string;
  readonly method: "GET" | "HEAD" | "PUT" | "POST" | "DELETE";
  readonly object: S3Object;
  /** The path to name in messages, if not the object's. */
  readonly subject?: string;
  readonly query?: Readonly<Record<string, string | undefined>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: Uint8Array;
  readonly maxBytes?: number;
  /** Refusals that the caller will deal with. */
  expects?(reply: Reply): boolean;
  readonly signal?: AbortSignal;
}

export class S3Client {
  private readonly options: S3Options;
  private readonly transport: Transport;
  private readonly signingKeys = new Map<string, ArrayBuffer>();
  /** Where buckets turned out to be. */
  private readonly regions = new Map<string, string>();

  constructor(options: RemoteOptions) {
    this.options = options.s3 ?? {};
    this.transport = new Transport(options);
  }

  async request(request: S3Request): Promise<Reply> {
    const { bucket } = request.object;
    const region = this.regions.get(bucket) ?? this.options.region ?? DEFAULT_REGION;
    let reply = await this.exchange(request, region);
    const trueRegion = reply.headers.get("x-amz-bucket-region");
    if (reply.status >= 300 && trueRegion && trueRegion !== region) {
      this.regions.set(bucket, trueRegion);
      reply = await this.exchange(request, trueRegion);
    }
    if ((reply.status >= 200 && reply.status < 300 && !errorOf(request, reply)) || request.expects?.(reply))
      return reply;
    throw this.refusal(request, reply);
  }

  private async exchange(request: S3Request, region: string): Promise<Reply> {
    const { method, body, query = {}, maxBytes = MAX_DOCUMENT_BYTES } = request;
    const url = objectUrl(request.object, region, this.options);
    const pairs = Object.entries(query).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${escapeStrictly(value)}`,
    );
    url.search = pairs.join("&");
    const headers = { ...request.headers, ...(body && { "x-amz-content-sha256": await sha256(body) }) };
    return this.transport.exchange({
      action: actionOf(request),
      send: async (signal) => {
        const signed = await this.sign(method, url, headers, region);
        return fetch(url, { method, headers: signed, body: body as BodyInit | undefined, redirect: "manual", signal });
      },
      passingFault: (reply) => PASSING_CODES.find((code) => code === errorOf(request, reply)?.Code),
      maxBytes,
      uploadBytes: body?.length,
      signal: request.signal,
    });
  }

  private async sign(method: string, url: URL, headers: Record<string, string>, region: string): Promise<HeadersInit> {
    const { credentials } = this.options;
    if (typeof credentials !== "object") return headers;
    try {
      const signer = new AwsV4Signer({
        ...credentials,
        method,
        url: url.href,
        headers,
        region,
        service: "s3",
        cache: this.signingKeys,
      });
      return (await signer.sign()).headers;
    } catch {
      // The cause would quote the credentials.
      throw usageError("the S3 credentials are incomplete, or hold characters that a header cannot");
    }
  }

  private refusal(request: S3Request, reply: Reply): SubstraitError {
    const { Code = `HTTP status ${reply.status}`, Message } = errorOf(request, reply) ?? {};
    const aboutAccess =
      typeof this.options.credentials === "object"
        ? "Check the credentials and what they are allowed to do."
        : "No credentials were found. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or name a profile.";
    const hint =
      reply.status === 401 || reply.status === 403 ? aboutAccess : "Check the bucket, the region and the endpoint.";
    return ioError(`cannot ${actionOf(request)}: ${Code}${Message ? ` (${Message})` : ""}`, { hint });
  }
}

function actionOf({ verb, object, subject = object.root + object.key }: S3Request): string {
  return `${verb} ${subject}`;
}

/** Only a POST can fail after its status has said that all is well. */
function errorOf({ method }: S3Request, reply: Reply): { Code?: string; Message?: string } | undefined {
  return reply.status >= 300 || method === "POST" ? documentOf(reply).Error : undefined;
}

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function notS3(path: string): SubstraitError {
  return ioError(`the reply about ${path} is not one of S3's`, { hint: "Check the endpoint." });
}

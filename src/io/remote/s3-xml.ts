import { XMLParser } from "fast-xml-parser";
import { decodeText } from "../../columns/bytes.ts";
import type { Reply } from "./transport.ts";

/** The elements of S3's replies that we read. */
export interface S3Document {
  readonly Error?: { readonly Code?: string; readonly Message?: string };
  readonly InitiateMultipartUploadResult?: { readonly UploadId?: string };
  readonly ListBucketResult?: {
    readonly EncodingType?: string;
    readonly IsTruncated?: string;
    readonly NextContinuationToken?: string;
    readonly Contents?: readonly { readonly Key: string; readonly Size: string; readonly ETag?: string }[];
    readonly CommonPrefixes?: readonly { readonly Prefix: string }[];
  };
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

// Keys such as "007" and " a" must stay as they are. The library's own entities include those a document declares.
const parser = new XMLParser({
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  tagValueProcessor: (_, text) => text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);/gi, (_, name) => entity(name)),
  isArray: (name) => name === "Contents" || name === "CommonPrefixes",
});

function entity(name: string): string {
  return ENTITIES[name] ?? String.fromCodePoint(Number(name.replace("#", "0")));
}

/** Empty if the body is not well-formed XML. */
export function documentOf({ body }: Reply): S3Document {
  try {
    return parser.parse(decodeText(body, 0, body.length).trim(), true);
  } catch {
    return {};
  }
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

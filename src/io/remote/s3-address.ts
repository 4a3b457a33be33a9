import { ioError, usageError } from "../../errors.ts";
import type { S3Options } from "./options.ts";

export interface S3Object {
  /** Such as `s3://bucket/`. With the key, it makes the path. */
  readonly root: string;
  readonly bucket: string;
  /** As the AWS tools take it: not percent-encoded. */
  readonly key: string;
}

export function parseS3Path(path: string): S3Object {
  const match = /^(s3a?:\/\/([a-z\d][\w.-]*))(?:\/(.*))?$/is.exec(path);
  if (!match) throw usageError(`${path} names no bucket`, { hint: "Write it as s3://bucket/key." });
  return { root: `${match[1]}/`, bucket: match[2], key: match[3] ?? "" };
}

export function objectUrl({ root, bucket, key }: S3Object, region: string, { endpoint, addressing }: S3Options): URL {
  const parts = key.split("/");
  // URLs resolve these, however they are escaped, and the request would go to another key.
  if (parts.includes(".") || parts.includes("..") || /\p{Surrogate}/u.test(key))
    throw ioError(`the key of ${root}${key} cannot be put in a URL`, {
      hint: "Leave . and .. out of keys.",
    });
  const url = endpointUrl(endpoint, region);
  // A dot in the name would not match the store's certificate.
  const inHost = addressing ? addressing === "host" : !endpoint && /^[a-z\d-]+$/.test(bucket);
  if (inHost) url.hostname = `${bucket}.${url.hostname}`;
  const path = inHost ? parts : key === "" ? [bucket] : [bucket, ...parts];
  url.pathname = [url.pathname.replace(/\/$/, ""), ...path.map(escapeStrictly)].join("/");
  return url;
}

function endpointUrl(endpoint: string | undefined, region: string): URL {
  if (!/^[\w-]+$/.test(region)) throw usageError(`${JSON.stringify(region)} is not the name of a region`);
  if (!endpoint) return new URL(`https://s3.${region}.amazonaws.com${region.startsWith("cn-") ? ".cn" : ""}`);
  if (/^https?:\/\/[^@]*$/i.test(endpoint) && URL.canParse(endpoint)) return new URL(endpoint);
  throw usageError("the S3 endpoint is not an http: or https: URL without a login", {
    hint: "Write it like https://host:9000.",
  });
}

/** As the signature spells it, since some stores check that against the bytes of the request. */
export function escapeStrictly(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

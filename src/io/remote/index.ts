import { unsupported } from "../../errors.ts";
import type { FileSystem } from "../file-system.ts";
import { checkRules, count, oneOf } from "../option-rules.ts";
import { schemeOf } from "../paths.ts";
import type { RemoteOptions, S3Options } from "./options.ts";

export interface RemoteContext {
  /** Throws unless a web server may redirect to this URL. */
  readonly guard?: (url: string) => Promise<void>;
  /** Fills in the S3 settings that the caller left out. */
  readonly completeS3Options?: (options: S3Options) => Promise<S3Options>;
}

/** The file system that takes URLs of this one's scheme as its paths. */
export async function remoteFileSystem(
  url: string,
  options: RemoteOptions = {},
  context: RemoteContext = {},
): Promise<FileSystem> {
  const { s3 = {} } = options;
  checkRules(options, { retries: count(0), timeout: count(1) }, "usage");
  checkRules(s3, { addressing: oneOf("host", "path") }, "usage");
  const scheme = schemeOf(url);
  if (scheme === "http" || scheme === "https")
    return (await import("./http.ts")).httpFileSystem(options, context.guard);
  if (scheme !== "s3" && scheme !== "s3a")
    throw unsupported(`locations that start with ${scheme}:`, { hint: "Use a path, or an http:, https: or s3: URL." });
  const { s3FileSystem } = await import("./s3.ts");
  return s3FileSystem({ ...options, s3: (await context.completeS3Options?.(s3)) ?? s3 });
}

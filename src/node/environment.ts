import { realpath } from "node:fs/promises";
import { basename, dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { ioError } from "../errors.ts";
import type { Disk, Environment } from "../io/locations.ts";
import { schemeOf } from "../io/paths.ts";
import { localFileSystem } from "./local-file-system.ts";
import { useNativeCodecs } from "./native-codecs.ts";

useNativeCodecs();

export const disk: Disk = {
  fileSystem: localFileSystem,
  pathOf: (location) => withSlashes(schemeOf(location) === "file" ? fromUrl(location) : location),
  realPath: async (path) => withSlashes(await resolveLinks(path)),
  completeS3Options: async (options) => (await import("./s3-settings.ts")).completeS3Options(options),
};

export const nodeEnvironment: Environment = { disk };

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

function fromUrl(url: string): string {
  try {
    // Producers leave these unescaped, and a file has neither a query nor a fragment.
    return fileURLToPath(url.replace(/[?#]|%(?![\da-f]{2})/gi, encodeURIComponent));
  } catch (cause) {
    const hint = "Write it as file:///absolute/path, or as a plain path.";
    throw ioError(`${url} names no file on this machine`, { hint, cause });
  }
}

async function resolveLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(await resolveLinks(parent), basename(path));
  }
}

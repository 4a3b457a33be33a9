import { SubstraitError, unsupported } from "../errors.ts";
import type { FileSystem } from "./file-system.ts";
import { joinPath, schemeOf, withoutSecrets } from "./paths.ts";
import type { RemoteOptions, S3Options } from "./remote/options.ts";

/** This machine's files, which a browser does not have. */
export interface Disk {
  readonly fileSystem: FileSystem;
  /** A path or a `file:` URL as a path that `fileSystem` takes. */
  pathOf(location: string): string;
  /** The absolute path, with links and `..` resolved as far as it exists. */
  realPath(path: string): Promise<string>;
  /** Fills in what the caller left out, from this machine's environment and profile files. */
  completeS3Options?(options: S3Options): Promise<S3Options>;
}

export interface Environment {
  readonly disk?: Disk;
  readonly remote?: RemoteOptions;
}

export interface Place {
  readonly fileSystem: FileSystem;
  readonly path: string;
  /** Whether any thread can open it by its path. */
  readonly isLocal?: boolean;
}

/** Throws unless a path or URL may be opened. */
export type Guard = (location: string) => Promise<void>;

/** `guard` is asked about each redirect. */
export async function locate(location: string, environment: Environment, guard?: Guard): Promise<Place> {
  if (isRemote(location)) {
    const { remoteFileSystem } = await import("./remote/index.ts");
    const context = { guard, completeS3Options: environment.disk?.completeS3Options };
    return { fileSystem: await remoteFileSystem(location, environment.remote, context), path: location };
  }
  const disk = requireDisk(location, environment);
  return { fileSystem: disk.fileSystem, path: disk.pathOf(location), isLocal: true };
}

/** Lets through what is, or lies below, one of these files, folders or URLs. */
export function confineTo(allowed: readonly string[], environment: Environment): Guard {
  let roots: Promise<string[]> | undefined;
  return async (location) => {
    roots ??= Promise.all(allowed.map((root) => canonical(root, environment)));
    const [allowedRoots, target] = await Promise.all([roots, canonical(location, environment)]);
    const isBelow = (root: string): boolean => joinPath(target, "").startsWith(joinPath(root, ""));
    if (allowedRoots.some(isBelow) && !(isRemote(location) && mayClimb(location))) return;
    throw new SubstraitError("denied", `the plan may not open ${withoutSecrets(location)}`, {
      hint: "Bind the data as a table, or add its location to those that plans are allowed to open.",
    });
  };
}

function isRemote(location: string): boolean {
  return (schemeOf(location) ?? "file") !== "file";
}

async function canonical(location: string, environment: Environment): Promise<string> {
  if (isRemote(location)) return URL.canParse(location) ? new URL(location).href : location;
  const disk = requireDisk(location, environment);
  return disk.realPath(disk.pathOf(location));
}

/** Servers differ in which spellings of `..` they follow, so none is let through. */
function mayClimb(url: string): boolean {
  return /(?:^|\/|%2f)(?:\.|%2e){2}(?:$|[/;?#]|%)|\\|%5c|\p{Cc}/iu.test(url);
}

function requireDisk(location: string, { disk }: Environment): Disk {
  if (disk) return disk;
  throw unsupported(`the path ${location} outside Node`, { hint: "Pass the file's bytes, a Blob or a full URL." });
}

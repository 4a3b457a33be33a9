// The library's way to files. None of the code for them is loaded before it is needed.
import type { TableProvider } from "../columns/table-source.ts";
import type { Storage } from "../engine/storage.ts";
import type { Disk, Environment } from "../io/locations.ts";
import type { RemoteOptions } from "../io/remote/options.ts";

export interface FileAccess extends RemoteOptions {
  /** A folder that offers each `NAME.ext` or `NAME/` in it as the table `NAME`. */
  readonly data?: string;
  /** The files, folders and URLs below which a plan may name files of its own. Beside `data`, there are none by default. */
  readonly allow?: readonly string[];
  /** Whether the plan may create, change and drop the tables of `data`. */
  readonly allowWrite?: boolean;
}

let loadDisk: (() => Promise<Disk>) | undefined;

/** @internal A platform's entry point gives paths their meaning. */
export function installDisk(load: () => Promise<Disk>): void {
  loadDisk = load;
}

/** @internal */
export async function environment(remote: RemoteOptions): Promise<Environment> {
  return { disk: await loadDisk?.(), remote };
}

/** @internal */
export async function libraryStorage(tables: ReadonlyMap<string, TableProvider>, access: FileAccess): Promise<Storage> {
  const { FileStorage } = await import("../io/storage/file-storage.ts");
  const { data: folder, allow = [], allowWrite } = access;
  // Whatever an untyped caller passes for `allow`, it is a list of locations and never a mode.
  return new FileStorage(await environment(access), { tables, folder, allow: [allow].flat(), allowWrite });
}

import type { Command } from "commander";
import type { TableProvider } from "../columns/table-source.ts";
import { openDataset } from "../io/dataset/open.ts";
import type { DatasetOptions } from "../io/dataset/options.ts";
import { FileStorage } from "../io/storage/file-storage.ts";
import { nodeEnvironment } from "../node/environment.ts";
import { assignments } from "./flags.ts";
import { addReadingOptions, type ReadingFlags, readingOptions } from "./reading.ts";

export interface TableFlags extends ReadingFlags {
  readonly data?: string;
  readonly table?: ReadonlyMap<string, string>;
  readonly allowWrite?: boolean;
}

export function addTableOptions(command: Command): Command {
  return addReadingOptions(
    command
      .option("--data <dir>", "offer each DIR/NAME.ext or DIR/NAME/ as the table NAME")
      .option("--table <name=path>", "bind a table to a file, folder, pattern or URL; repeatable", assignments),
  );
}

/** A plan that the user runs may name any file that the user can read. */
export async function storageFor(flags: TableFlags): Promise<FileStorage> {
  const reading = readingOptions(flags);
  const tables = new Map([...(flags.table ?? [])].map(([name, location]) => [name, tableAt(location, reading)]));
  const { data: folder, allowWrite } = flags;
  return new FileStorage(nodeEnvironment, { tables, folder, allow: "anything", allowWrite, reading });
}

export function tableAt(location: string, options: DatasetOptions): TableProvider {
  return { open: (signal, declared) => openDataset([location], nodeEnvironment, declared, { options, signal }) };
}

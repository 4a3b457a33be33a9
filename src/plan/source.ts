import type { Payload } from "../types/value.ts";
import type { AdvancedExtension } from "./annotations.ts";

export interface NamedTable {
  readonly kind: "table";
  readonly names: readonly string[];
  readonly extension?: AdvancedExtension;
}

export interface ExtensionTable {
  readonly kind: "extension";
  readonly detail?: Payload;
}

export interface DelimitedText {
  readonly kind: "text";
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  readonly skipLines: bigint;
  readonly maxLineSize: bigint;
  readonly nullValue?: string;
}

export type FileFormat =
  | { readonly kind: "parquet" | "arrow" | "orc" | "dwrf" }
  | { readonly kind: "extension"; readonly detail: Payload }
  | DelimitedText;

export interface FileItem {
  readonly kind: "path" | "glob" | "file" | "folder";
  readonly uri: string;
  readonly format?: FileFormat;
  readonly partitionIndex: bigint;
  /** A byte range. A length of 0 means to the end. */
  readonly start: bigint;
  readonly length: bigint;
}

export interface LocalFiles {
  readonly kind: "files";
  readonly items: readonly FileItem[];
  readonly extension?: AdvancedExtension;
}

export interface IcebergTable {
  readonly kind: "iceberg";
  readonly metadataUri: string;
  readonly snapshotId?: string;
  readonly snapshotTimestamp?: bigint;
}

export type Source = NamedTable | LocalFiles | ExtensionTable | IcebergTable;

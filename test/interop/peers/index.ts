import { fileURLToPath } from "node:url";

export const PYARROW = ["pyarrow==26.0.1"];
export const DATAFUSION = ["datafusion==55.0.0", ...PYARROW];
export const DUCKDB_1_1 = ["duckdb==1.1.3", "duckdb-extension-substrait==1.1.3", ...PYARROW];
export const ISTHMUS = ["io.substrait:isthmus:0.89.1"];
export const SUBSTRAIT_JAVA = ["io.substrait:core:0.89.1"];

/** The path of one of the programs in this folder, each of which drives somebody else's library. */
export function peer(file: string): string {
  return fileURLToPath(new URL(file, import.meta.url));
}

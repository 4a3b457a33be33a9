import { findName } from "../types/names.ts";
import type { NamedTable } from "./source.ts";

/** Which of these names a plan means: its whole dotted name, or else that without some of its first parts. */
export function resolveName(names: readonly string[], table: NamedTable): string | undefined {
  const indices = table.names.map((_, first) => findName(names, table.names.slice(first).join(".")));
  return names[indices.find((index) => index >= 0) ?? -1];
}

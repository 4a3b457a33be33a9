import type { TableProvider } from "../columns/table-source.ts";
import { nameOf } from "../engine/open-tables.ts";
import type { Storage } from "../engine/storage.ts";
import { dataError, unsupported } from "../errors.ts";
import { findName, suggestName } from "../types/names.ts";

/** The tables that a library caller offers. A qualified name matches whole, or else by its last part. */
export function libraryStorage(tables: ReadonlyMap<string, TableProvider>): Storage {
  const [names, providers] = [[...tables.keys()], [...tables.values()]];
  return {
    async open(source, declared, signal) {
      if (source.kind !== "table") throw unsupported(`reading ${nameOf(source)}`, { hint: "Read a named table." });
      const name = source.names.join(".");
      const provider = providers[findName(names, name)] ?? providers[findName(names, source.names.at(-1) ?? "")];
      if (provider) return provider.open(signal, declared);
      throw dataError(`there is no ${nameOf(source)}`, { hint: `Pass it in \`tables\`. ${suggestName(name, names)}` });
    },
  };
}

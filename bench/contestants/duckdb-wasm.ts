import { createRequire } from "node:module";
import { tableToIPC } from "apache-arrow";
import { type Engine, filesIn, type Setup } from "./contestant.ts";
import { loadTable } from "./substrait.ts";

const require = createRequire(import.meta.url);

/** Always on its own tables and one thread: its Parquet reader is a download, and its threads need a browser. */
export async function start({ data }: Setup): Promise<Engine> {
  const duckdb = require("@duckdb/duckdb-wasm/blocking");
  const bundle = { mainModule: require.resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm"), mainWorker: "" };
  const database = await duckdb.createDuckDB({ mvp: bundle, eh: bundle }, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME);
  await database.instantiate();
  const connection = database.connect();
  connection.query("SET autoinstall_known_extensions = false; SET autoload_known_extensions = false");
  for (const [name, file] of filesIn(data)) {
    const table = await loadTable(file);
    for (let start = 0; start < table.numRows; start += 500_000) {
      connection.insertArrowFromIPCStream(tableToIPC(table.slice(start, start + 500_000)), {
        name,
        create: start === 0,
      });
    }
  }
  return {
    async run({ sql }) {
      connection.query(sql);
      return () => {
        const asText = connection.query(`SELECT COLUMNS(*)::VARCHAR FROM (${sql})`);
        return asText.toArray().map((row: { toArray(): (string | null)[] }) => row.toArray());
      };
    },
  };
}

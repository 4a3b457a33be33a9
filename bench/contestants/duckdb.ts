import { DuckDBInstance } from "@duckdb/node-api";
import { type Engine, filesIn, type Setup } from "./contestant.ts";

export async function start({ data, inMemory, threads }: Setup): Promise<Engine> {
  const instance = await DuckDBInstance.create(":memory:", {
    threads: String(threads),
    autoinstall_known_extensions: "false",
  });
  const connection = await instance.connect();
  for (const [name, file] of filesIn(data)) {
    await connection.run(`CREATE ${inMemory ? "TABLE" : "VIEW"} ${name} AS FROM '${file.replaceAll("'", "''")}'`);
  }
  return {
    async run({ sql }) {
      const result = await connection.runAndReadAll(sql);
      return () => result.getRows().map((row) => row.map((value) => (value === null ? null : String(value))));
    },
  };
}

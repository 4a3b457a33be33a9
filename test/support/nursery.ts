import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A plant nursery's tables, queries on them, and the plans that real producers made of those. */
const fixture = (file: string) => fileURLToPath(new URL(`../fixtures/producers/${file}`, import.meta.url));

function statementsOf(file: string): string[] {
  const statements = readFileSync(fixture(file), "utf8").split(";");
  return statements.map((statement) => statement.trim()).filter(Boolean);
}

export const PRODUCERS = ["datafusion", "isthmus"];
export const TABLE_DEFINITIONS = statementsOf("schema.sql");

export const QUERIES = statementsOf("queries.sql").map((statement) => {
  const [, name, sql] = /^-- (\S+)\n(.*)$/s.exec(statement)!;
  return { name, sql, ordered: /ORDER BY [^()]*$/.test(sql) };
});

export const planPath = (producer: string, query: string) => fixture(`${producer}/${query}.pb`);

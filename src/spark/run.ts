import type { Rows } from "../api/result.ts";
import { type Bindings, runnableTree } from "../api/runnable.ts";
import type { Batch } from "../columns/vector.ts";
import { locate } from "../errors.ts";
import type { WriteOptions } from "../io/write/write.ts";
import type { Document, Tree } from "../plan/graph.ts";
import type { Read } from "../plan/rel.ts";
import { visitAllRels } from "../plan/traverse-rel.ts";
import type { Dialect } from "../sql/dialect.ts";
import { backticked, spark } from "../sql/dialects/spark.ts";
import { resultFields, writeSql } from "../sql/write.ts";
import { configurationFor } from "./configuration.ts";
import { parseConnectionString } from "./connection-string.ts";
import { queryBatches, wireFields } from "./results.ts";
import { Session } from "./session.ts";
import { ClusterTables, checkSource, type TableBindings } from "./tables.ts";
import { folderWriter } from "./write-folder.ts";

export interface SparkRunOptions extends TableBindings, Bindings {
  /** A connection string. */
  readonly url: string;
  readonly signal?: AbortSignal;
}

/** Our session does not substitute variables, so every name can be written. */
const DIALECT: Dialect = { ...spark, identifier: backticked };

/** Spark is not asked anything before the batches are pulled, unless the plan leaves its types to the data. */
export async function runOnSpark(document: Document, options: SparkRunOptions): Promise<Rows> {
  const { session, tables, signal } = connect(document, options);
  try {
    const tree = await typedTree(document, tables, options);
    const fields = resultFields(tree);
    const output = wireFields(fields);
    const sql = checkedSql({ ...tree, output }, tables);
    async function* batches(): AsyncGenerator<Batch> {
      try {
        yield* queryBatches(session, await sql(), output, signal);
      } finally {
        await session.close();
      }
    }
    return { fields, batches: batches() };
  } catch (error) {
    await session.close();
    throw error;
  }
}

/** Has the cluster write the result to a folder of its own. */
export async function writeOnSpark(
  document: Document,
  folder: string,
  options: SparkRunOptions,
  writing: WriteOptions,
): Promise<void> {
  const { session, tables } = connect(document, options);
  try {
    const tree = await typedTree(document, tables, options);
    const write = folderWriter(folder, resultFields(tree), writing);
    await write(session, await checkedSql(tree, tables)());
  } finally {
    await session.close();
  }
}

function connect(
  document: Document,
  options: SparkRunOptions,
): { session: Session; tables: ClusterTables; signal: AbortSignal } {
  const { url, signal = new AbortController().signal } = options;
  const session = new Session(parseConnectionString(url), configurationFor(document), signal);
  return { session, tables: new ClusterTables(session, options, signal), signal };
}

async function typedTree(document: Document, tables: ClusterTables, bindings: Bindings): Promise<Tree> {
  await Promise.all(document.untypedSources.map((source) => tables.open(source)));
  return runnableTree(
    document.graph((source) => tables.get(source)?.fields),
    bindings,
  );
}

/** Refuses at once what Spark cannot honour. The function that it gives opens the tables and writes SQL for them. */
function checkedSql(tree: Tree, tables: ClusterTables): () => Promise<string> {
  const reads: Read[] = [];
  visitAllRels(tree.rel, (rel) => rel.kind === "read" && reads.push(rel));
  writeSql(tree, DIALECT, ({ source }) => {
    checkSource(source);
    return { from: "unopened" };
  });
  return async () => {
    const open = ({ source, schema, path }: Read): Promise<void> =>
      tables.open(source, schema).catch((error) => Promise.reject(locate(error, { path })));
    await Promise.all(reads.map(open));
    return writeSql(tree, DIALECT, ({ source }) => tables.get(source));
  };
}
